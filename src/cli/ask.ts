import { createInterface, type Interface } from 'node:readline';

let input: { reader: Interface; lines: AsyncIterator<string> } | undefined;

/** One line from the terminal or a pipe. Undefined once there is no more input. */
export async function ask(question: string): Promise<string | undefined> {
  if (!input) {
    // One reader for all questions, since a pipe delivers several answers at once.
    const reader = createInterface({ input: process.stdin, terminal: false });
    input = { reader, lines: reader[Symbol.asyncIterator]() };
  }
  process.stdout.write(`${question} `);
  const { done, value } = (await input.lines.next()) as IteratorResult<string, undefined>;
  if (done || !process.stdin.isTTY) process.stdout.write('\n');
  return value?.trim();
}

/** Lets the process end. */
export const stopAsking = () => input?.reader.close();
