// The `outpost` command, as it is installed, beside the stock build. Each time includes Node's start.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { withBrowser, withFolder } from './support/browser.js';
import { manyComponents } from './support/manyComponents.js';
import { versus } from './support/rows.js';
import { whenShown } from './support/shown.js';
import { buildStock, STOCK_PROJECT } from './support/stock.js';
import { median, medians, repeat, timed } from './support/timing.js';

const ROOT = path.join(import.meta.dirname, '..');
const MAIN = path.join(ROOT, 'dist/cli/main.js');
const ROLLUP = path.join(ROOT, 'node_modules/rollup/dist/bin/rollup');

const node = (args, options) => promisify(execFile)(process.execPath, args, options);
const cachingIn = (folder) => ({ env: { ...process.env, XDG_CACHE_HOME: folder } });

async function builds(folder, common) {
  const project = path.join(folder, 'project');
  cpSync(STOCK_PROJECT, project, { recursive: true, filter: (file) => !file.endsWith('.outpost') });
  const build = () => node([MAIN, 'build', project], cachingIn(folder));
  return {
    stock: await timed(() => buildStock(common)),
    cold: await timed(build),
    warm: await timed(build),
  };
}

async function urlOf(server) {
  let printed = '';
  for await (const text of server.stdout.iterator({ destroyOnReturn: false })) {
    const [url] = /(?<=ready at )\S+\//.exec((printed += text)) ?? [];
    if (url) return url;
  }
  throw new Error(`outpost dev ended before it was ready.\n${printed}`);
}

async function edits(folder) {
  const { page: address, edit } = manyComponents(folder);
  const stdio = ['ignore', 'pipe', 'inherit'];
  const server = spawn(process.execPath, [MAIN, 'dev', folder, '--port', '0'], { stdio });
  const closed = once(server, 'close');
  try {
    const url = await urlOf(server);
    return await withBrowser(async (context) => {
      const [page] = context.pages();
      await page.goto(url + address);
      const times = await repeat(7, async (run) => {
        // A developer looks at the screen before the next edit.
        await page.evaluate('Outpost.prime()');
        return timed(async () => {
          edit(`Edit number ${run}`);
          await whenShown(page, `Edit number ${run}`);
        });
      });
      return median(times);
    });
  } finally {
    server.kill();
    await closed;
  }
}

export default async function measure(common) {
  await node([ROLLUP, '--config', '--silent'], { cwd: ROOT });
  const runs = await repeat(3, () => withFolder((folder) => builds(folder, common)));
  const { stock, cold, warm } = medians(runs);
  const row = (work, ours, atMost) =>
    versus({ work, ours, baseline: stock, name: 'stock build', atMost });
  return [
    row('`outpost build` of the stock component, no cache', cold, 0.5),
    row('The same with a warm cache', warm, 0.2),
    row('Edit to refreshed screen under `dev`, 130 components', await withFolder(edits), 0.1),
  ];
}
