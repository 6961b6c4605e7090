// Runs every `*.bench.js` here, or those named, and prints one Markdown table.
// Each default-exports a function that gives rows made by `support/rows.js`.
import { readdirSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { withBrowser } from './support/browser.js';
import { markdownTable } from './support/rows.js';

const SUFFIX = '.bench.js';
const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => path.basename(file, SUFFIX));
const named = process.argv.slice(2);
if (!named.every((name) => all.includes(name))) {
  console.error(`Usage: npm run bench -- [${all.join('] [')}]`);
  process.exit(2);
}

const rows = [];
for (const name of named.length > 0 ? named : all) {
  const start = performance.now();
  const { default: measure } = await import(`./${name}${SUFFIX}`);
  try {
    rows.push(...(await measure()));
    console.error(`${name}: ${Math.round((performance.now() - start) / 1000)} s`);
  } catch (error) {
    // The other benchmarks' minutes are not wasted.
    console.error(`${name} failed:`, error);
    process.exitCode = 1;
  }
}

const chromium = await withBrowser((context) => context.browser().version());
const cpus = os.cpus();
console.log(
  `\nChromium ${chromium} and Node ${process.versions.node} on ${os.type()}, with ${cpus.length} cores (${cpus[0].model.trim()}) and ${Math.round(os.totalmem() / 2 ** 30)} GB of memory.\n`,
);
console.log(markdownTable(rows));
