import { execFile } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { InputError } from '../../model/InputError.ts';
import { findSf } from './findSf.ts';

const MAX_OUTPUT_BYTES = 256 * 2 ** 20;
const TOKEN = /00D\w{12,15}(!|%21)[\w.]+|eyJ[\w-]+\.[\w.-]+/g;

interface Output {
  status?: number;
  result?: Record<string, unknown>;
  name?: string;
  message?: string;
  data?: unknown;
}

/** One file, record or assignment that the org refused. Each command has its own keys. */
interface Refusal {
  filePath?: string;
  lineNumber?: number;
  ReferenceId?: string;
  error?: string;
  message?: string;
  Message?: string;
}

const listOf = (value: unknown) => (Array.isArray(value) ? (value as (Refusal | null)[]) : []);

/** A command that the org refused in part has its reasons in its result, and may have no message. */
function reasonsOf({ result, data }: Output): string[] {
  return [result?.files, result?.failures, data].flatMap(listOf).flatMap((refusal) => {
    const reason = refusal?.error ?? refusal?.message ?? refusal?.Message;
    const where = [refusal?.filePath ?? refusal?.ReferenceId, refusal?.lineNumber].filter(Boolean);
    return reason ? [where.length > 0 ? `${where.join(':')}: ${reason}` : reason] : [];
  });
}

const printable = (text: string) => text.replace(TOKEN, '[token]').replace(/\s+/g, ' ').trim();

/** A failure that the CLI reported. `code` is its name for it, such as `NamedOrgNotFoundError`. */
export class SfError extends InputError {
  readonly code: string | undefined;
  readonly reasons: string[];

  constructor(command: string, output: Output) {
    const { status, errorMessage } = output.result ?? {};
    const reasons = reasonsOf(output).map(printable);
    const state = typeof status === 'string' ? `Its status is ${status}.` : undefined;
    const usual = reasons.length > 0 ? 'The org refused it.' : 'It gave no reason.';
    const summary = output.message ?? (errorMessage as string | undefined) ?? state ?? usual;
    super([`"${command}" failed: ${printable(summary)}`, ...reasons].join('\n  '));
    this.code = output.name;
    this.reasons = reasons;
  }
}

/** Notices may come before the JSON. A parser's error would quote the text, which has secrets. */
function parseOutput(stdout: string): Output | undefined {
  const text = stripVTControlCharacters(stdout);
  try {
    return JSON.parse(text.slice(text.search(/^\{/m))) as Output;
  } catch {
    return undefined;
  }
}

/** Runs a command of the Salesforce CLI, with no shell, and gives the `result` of its JSON. */
export function runSf(
  args: string[],
  options: { cwd: string; timeout?: number },
): Promise<Record<string, unknown>> {
  const command = ['sf', ...args].join(' ');
  return new Promise((resolve, reject) => {
    const [program, ...first] = findSf() ?? [];
    if (!program) {
      throw new InputError(
        'The Salesforce CLI (sf) is not on the PATH. Install it with "npm install --global @salesforce/cli".',
      );
    }
    const settings = { ...options, maxBuffer: MAX_OUTPUT_BYTES, windowsHide: true };
    const child = execFile(program, [...first, ...args, '--json'], settings, (error, stdout) => {
      const output = parseOutput(stdout);
      if (!error && output?.result) return resolve(output.result);
      if (output?.status) return reject(new SfError(command, output));
      const fault = error?.killed ? 'did not finish in time' : 'gave no result';
      reject(new InputError(`"${command}" ${fault}. Run it yourself to see why.`));
    });
    // Nobody could answer a prompt.
    child.stdin?.end();
  });
}
