import type { Place } from '../../model/InputError.ts';

/**
 * Every code, and whether a warning with it keeps an action from being ready offline, as any error
 * does. Users' scripts match on these names, so none is ever renamed.
 */
export const CODES = {
  'project-unreadable': false,
  'compile-error': false,
  'import-unavailable': false,
  'export-unknown': false,
  'object-unknown': false,
  'field-unknown': false,
  'label-unknown': false,
  'resource-unknown': true,
  'apex-unknown': false,
  'graphql-invalid': false,
  'apex-wire-not-cacheable': true,
  'apex-wire-input-unknown': true,
  'apex-wire-input-changes': true,
  'apex-wire-object-unknown': true,
  'apex-imperative': true,
  'object-not-in-briefcase': true,
  'image-not-primed': true,
  'action-component-missing': false,
  'action-target-missing': false,
  'link-refused': false,
  'lookup-filter-too-deep': false,
  'lookup-filter-unsupported': false,
  'seed-invalid': false,
  'seed-breaks-filter': false,
};

export type Code = keyof typeof CODES;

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

export const stopsOfflineUse = ({ severity, code }: Finding) => severity === 'error' || CODES[code];

/** By file and line, each once. */
export const inOrder = (findings: Finding[]): Finding[] =>
  [...new Map(findings.map((each) => [JSON.stringify(each), each])).values()].sort(
    (a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line,
  );
