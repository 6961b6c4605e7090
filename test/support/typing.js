import { PassThrough } from 'node:stream';

/** Runs `work` while this process's input holds `text`, from a pipe or else a terminal. */
export async function withInput(text, work, { isTTY = false } = {}) {
  const real = Object.getOwnPropertyDescriptor(process, 'stdin');
  const value = Object.assign(new PassThrough().end(text), { isTTY });
  Object.defineProperty(process, 'stdin', { value, configurable: true });
  const { write } = process.stdout;
  let asked = '';
  process.stdout.write = (chunk) => !!(asked += chunk);
  try {
    return { result: await work(), asked };
  } finally {
    process.stdout.write = write;
    Object.defineProperty(process, 'stdin', real);
  }
}
