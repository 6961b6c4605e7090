import type { Place } from '../../model/InputError.ts';

/** Users' scripts match on these, so none is ever renamed. */
export const CODES = [
  'project-unreadable',
  'compile-error',
  'import-unavailable',
  'export-unknown',
  'object-unknown',
  'field-unknown',
  'label-unknown',
  'resource-unknown',
  'apex-unknown',
  'graphql-invalid',
  'apex-wire-not-cacheable',
  'apex-wire-input-unknown',
  'apex-wire-input-changes',
  'apex-wire-object-unknown',
  'apex-imperative',
  'object-not-in-briefcase',
  'image-not-primed',
  'action-component-missing',
  'action-target-missing',
  'link-refused',
  'lookup-filter-too-deep',
  'lookup-filter-unsupported',
  'seed-invalid',
  'seed-breaks-filter',
  'bundle-metadata-invalid',
  'bundle-manifest-invalid',
  'bundle-output-missing',
  'trusted-site-invalid',
  'origin-not-trusted',
] as const;

export type Code = (typeof CODES)[number];

/** What is wrong, wherever that is. */
export interface Verdict {
  /** An error is certain to fail, with a network or without. */
  severity: 'error' | 'warning';
  code: Code;
  /** The cause, then the fix. */
  message: string;
}

export interface Finding extends Verdict {
  /** Relative to the project, with forward slashes. */
  file: string;
  line: number;
}

/** What is about a whole file is on its first line. */
export const findingAt = (
  { file, line = 1 }: Place,
  { severity, code, message }: Verdict,
): Finding => ({
  file,
  line,
  severity,
  code,
  message,
});

export const errorAt = (place: Place, code: Code, message: string) =>
  findingAt(place, { severity: 'error', code, message });

export const warningAt = (place: Place, code: Code, message: string) =>
  findingAt(place, { severity: 'warning', code, message });

/** By file and line, each once. */
export const inOrder = (findings: Finding[]): Finding[] =>
  [...new Map(findings.map((each) => [JSON.stringify(each), each])).values()].sort(
    (a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line,
  );
