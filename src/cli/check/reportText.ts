import path from 'node:path';
import type { Report } from '../../build/check/checkProject.ts';
import type { Finding } from '../../build/check/findings.ts';
import type { Readiness } from '../../build/check/readiness.ts';
import { count } from '../report.ts';

const findingLine = ({ severity, file, line, message, code }: Finding) =>
  `${severity}: ${file}:${line}: ${message} [${code}]`;

function summaryOf({ findings, actions }: Report): string {
  if (findings.length === 0) return 'No problems found.';
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const counts = `${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}.`;
  return actions ? counts : `${counts} The rest is checked once the project can be read.`;
}

/** Each code once, at its first place. */
function reasonsOf(findings: Finding[]): string[] {
  return findings.flatMap((finding) => {
    const [first, ...others] = findings.filter(({ code }) => code === finding.code);
    const more = others.length > 0 ? ` and ${others.length} more` : '';
    const { code, file, line } = finding;
    return finding === first ? `${code} at ${path.posix.basename(file)}:${line}${more}` : [];
  });
}

function actionLine({ action, obstacles, findings }: Readiness): string {
  const reasons = [...obstacles, ...reasonsOf(findings)];
  return `${action}: ${reasons.length > 0 ? `not ready: ${reasons.join('; ')}` : 'ready offline'}`;
}

/** The findings, their count, and last a line for each action. */
export function reportText(report: Report): string {
  return [
    report.findings.map(findingLine),
    [summaryOf(report)],
    report.actions?.map(actionLine) ?? [],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
