// Runs every test runner, then prints their combined count as the last line.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ensureChromium } from '../src/cli/chromium.ts';

const folder = mkdtempSync(path.join(os.tmpdir(), 'outpost-counts-'));
const report = (name) => path.join(folder, name);

/** A runner that fails without a failed test, or runs none, counts as one failure. */
async function run({ args, variables, file, countsOf }) {
  const env = { ...process.env, OUTPOST_TEST_BUILT: 'true', ...variables };
  const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit', env }), 'exit');
  const { passed, failed } = existsSync(file)
    ? countsOf(readFileSync(file, 'utf8'))
    : { passed: 0, failed: 0 };
  return { passed, failed: failed || (status === 0 && passed > 0 ? 0 : 1) };
}

const webTestRunner = {
  args: ['node_modules/@web/test-runner/dist/bin.js'],
  variables: { TEST_COUNTS_FILE: report('browser.json') },
  file: report('browser.json'),
  countsOf: JSON.parse,
};

const demo = {
  args: ['dist/cli/main.js', 'test', 'demo', '--junit', report('demo.xml')],
  file: report('demo.xml'),
  countsOf(xml) {
    const count = (name) => Number(new RegExp(`<testsuites[^>]* ${name}="(\\d+)"`).exec(xml)[1]);
    const failed = count('failures') + count('skipped');
    return { passed: count('tests') - failed, failed };
  },
};

const playwright = {
  args: ['node_modules/playwright/cli.js', 'test', '--reporter=list,json'],
  variables: { PLAYWRIGHT_JSON_OUTPUT_FILE: report('playwright.json') },
  file: report('playwright.json'),
  countsOf(json) {
    const { expected, unexpected, flaky, skipped } = JSON.parse(json).stats;
    return { passed: expected, failed: unexpected + flaky + skipped };
  },
};

// Before the runners start, or each would install one.
await ensureChromium({ full: true });

// Side by side, because each spends much of its time waiting for its browser.
const beside = run(playwright);
const results = [await run(webTestRunner), await run(demo), await beside];
rmSync(folder, { recursive: true });

const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
console.log(`\n${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') ? 1 : 0;
