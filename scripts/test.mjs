// Runs both test runners, then prints their combined count as the last line.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ensureChromium } from '../src/cli/chromium.ts';

const folder = mkdtempSync(path.join(os.tmpdir(), 'outpost-counts-'));
// Before the runners start, or each would install one.
await ensureChromium({ full: true });

/** A runner that fails without a failed test, or runs none, counts as one failure. */
async function run(name, args, variable, countsOf) {
  const file = path.join(folder, `${name}.json`);
  const env = { ...process.env, OUTPOST_TEST_BUILT: 'true', [variable]: file };
  const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit', env }), 'exit');
  const { passed, failed } = existsSync(file)
    ? countsOf(JSON.parse(readFileSync(file, 'utf8')))
    : { passed: 0, failed: 0 };
  return { passed, failed: failed || (status === 0 && passed > 0 ? 0 : 1) };
}

// Side by side, because each spends much of its time waiting for its browser.
const results = await Promise.all([
  run(
    'browser',
    ['node_modules/@web/test-runner/dist/bin.js'],
    'TEST_COUNTS_FILE',
    (counts) => counts,
  ),
  run(
    'playwright',
    ['node_modules/playwright/cli.js', 'test', '--reporter=list,json'],
    'PLAYWRIGHT_JSON_OUTPUT_FILE',
    ({ stats }) => ({
      passed: stats.expected,
      failed: stats.unexpected + stats.flaky + stats.skipped,
    }),
  ),
]);
rmSync(folder, { recursive: true });

const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
console.log(`\n${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') ? 1 : 0;
