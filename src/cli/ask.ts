import { createInterface, type Interface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';

/** A CI job's input may stay open and silent for good. */
const PIPE_MS = 3000;

let input: { reader: Interface; lines: AsyncIterator<string> } | undefined;

/** One line from the terminal or a pipe. Undefined if none comes. */
export async function ask(question: string): Promise<string | undefined> {
  if (!input) {
    // One reader for all questions, since a pipe delivers several answers at once.
    const reader = createInterface({ input: process.stdin, terminal: false });
    input = { reader, lines: reader[Symbol.asyncIterator]() };
  }
  process.stdout.write(`${question} `);
  const { isTTY } = process.stdin;
  const line = input.lines.next().then(({ value }) => value as string | undefined);
  const answer = await (isTTY
    ? line
    : Promise.race([line, pause(PIPE_MS, undefined, { ref: false })]));
  if (answer === undefined || !isTTY) process.stdout.write('\n');
  return answer?.trim();
}

/** Lets the process end. */
export function stopAsking(): void {
  if (!input) return;
  input.reader.close();
  input = undefined;
  process.stdin.destroy();
}
