// Each benchmark has a process of its own, so that its heap, crash or hang cannot cost another's.
import { fork } from 'node:child_process';
import path from 'node:path';

const CHILD = path.join(import.meta.dirname, 'measureOne.mjs');

/** The rows that `file`'s default export gives for `folder`. Stops it after `limitMs`. */
export function measureApart(file, folder, limitMs) {
  const child = fork(CHILD, [file, folder], { timeout: limitMs });
  return new Promise((resolve, reject) => {
    let rows;
    child.on('message', (message) => (rows = message));
    child.on('error', reject);
    child.on('close', (code, signal) => {
      const end = child.killed ? `was stopped after ${limitMs} ms` : `ended with ${signal ?? code}`;
      if (rows) resolve(rows);
      else reject(new Error(`${path.basename(file)} ${end}.`));
    });
  });
}
