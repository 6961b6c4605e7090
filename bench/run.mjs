// Runs every `*.bench.js` here, or those named, and prints one Markdown table.
// Each default-exports a function that gives rows made by `support/rows.js`. It is given a folder
// that they have in common.
import { readdirSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { withBrowser, withFolder } from './support/browser.js';
import { measureApart } from './support/measureApart.js';
import { markdownTable } from './support/rows.js';

const SUFFIX = '.bench.js';
const LIMIT_MS = 10 * 60_000;
const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => path.basename(file, SUFFIX));
const named = process.argv.slice(2);
if (!named.every((name) => all.includes(name))) {
  console.error(`Usage: npm run bench -- [${all.join('] [')}]`);
  process.exit(2);
}

async function measure(name, common) {
  const start = performance.now();
  try {
    const file = path.join(import.meta.dirname, name + SUFFIX);
    const rows = await measureApart(file, common, LIMIT_MS);
    const seconds = Math.round((performance.now() - start) / 1000);
    console.error(`${name}: ${seconds} s\n${markdownTable(rows)}\n`);
    return rows;
  } catch (error) {
    // The other benchmarks' minutes are not wasted.
    console.error(error.message);
    process.exitCode = 1;
    return [];
  }
}

const rows = [];
await withFolder(async (common) => {
  for (const name of named.length > 0 ? named : all) rows.push(...(await measure(name, common)));
});

const chromium = await withBrowser((context) => context.browser().version());
const cpus = os.cpus();
console.log(
  `\nChromium ${chromium} and Node ${process.versions.node} on ${os.type()}, with ${cpus.length} cores (${cpus[0].model.trim()}) and ${Math.round(os.totalmem() / 2 ** 30)} GB of memory.\n`,
);
console.log(markdownTable(rows));
