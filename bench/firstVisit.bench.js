// The stock component on a device that has never seen the app, from a host that compresses.
import { cpSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { createAppBuilder } from '../src/build/appBuilder.ts';
import { openLocalOrg } from '../src/cli/localOrg.ts';
import { appHandler } from '../src/cli/server/appHandler.ts';
import { folderReader } from '../src/cli/server/folderReader.ts';
import { listen } from '../src/cli/server/listen.ts';
import { readProject } from '../src/project/readProject.ts';
import { withBrowser, withFolder } from './support/browser.js';
import { versus, within } from './support/rows.js';
import { whenShown } from './support/shown.js';
import { STOCK_PAGE, STOCK_PROJECT, STOCK_TEXT, stockIn } from './support/stock.js';
import { medians, repeat } from './support/timing.js';

/** The "Slow 4G" of Chrome's DevTools. It delays each request, and counts in bytes a second. */
const SLOW_4G = {
  offline: false,
  latency: 562.5,
  downloadThroughput: 180_000,
  uploadThroughput: 84_375,
};

function compressing(answer) {
  const packed = new Map();
  return async (request) => {
    const response = await answer(request);
    if (!response || !/\.(js|css)$/.test(request.url)) return response;
    if (!packed.has(request.url)) packed.set(request.url, gzipSync(await response.arrayBuffer()));
    response.headers.set('Content-Encoding', 'gzip');
    return new Response(packed.get(request.url), response);
  };
}

async function visit(context, url) {
  const [page] = context.pages();
  const session = await context.newCDPSession(page);
  await session.send('Network.enable');
  await session.send('Network.emulateNetworkConditions', SLOW_4G);
  await page.goto(url, { waitUntil: 'commit' });
  const ms = await whenShown(page, STOCK_TEXT);
  const loaded = await page.evaluate(
    'performance.getEntriesByType("resource").map((each) => each.toJSON())',
  );
  const needed = loaded.filter(
    ({ name, responseEnd }) => responseEnd <= ms && /\.(js|css)$/.test(name),
  );
  return { ms, kilobytes: needed.reduce((sum, each) => sum + each.encodedBodySize, 0) / 1000 };
}

async function firstVisits(site, address) {
  const { port, close } = await listen(compressing(appHandler({ base: '/', ...site })), 0);
  const url = `http://127.0.0.1:${port}/${address}`;
  return medians(
    await repeat(3, () => withBrowser((context) => visit(context, url))).finally(close),
  );
}

async function ourSite(folder) {
  cpSync(STOCK_PROJECT, folder, { recursive: true });
  const project = await readProject(folder);
  const builder = await createAppBuilder('production', '/');
  const { output } = await builder.build(project).finally(builder.close);
  return { read: async (file) => output.get(file), org: (await openLocalOrg(project)).fetch };
}

async function measure(folder, common) {
  const stock = await firstVisits({ read: folderReader(await stockIn(common)) }, 'index.html');
  const ours = await firstVisits(await ourSite(folder), STOCK_PAGE);
  const name = 'stock build';
  const bytes = {
    work: 'Script and CSS to show the stock component, gzipped',
    ours: ours.kilobytes,
    unit: 'KB',
  };
  return [
    {
      ...versus({ ...bytes, baseline: stock.kilobytes, name }),
      ...within({ ...bytes, atMost: 200 }),
    },
    versus({ work: 'First visit to it on slow 4G', ours: ours.ms, baseline: stock.ms, name }),
  ];
}

export default (common) => withFolder((folder) => measure(folder, common));
