// A link to a record, opened with no network in a browser that has just started.
import { withFolder } from './support/browser.js';
import { versus } from './support/rows.js';
import { serveStock, STOCK_TEXT, stockIn } from './support/stock.js';
import { medians, repeat } from './support/timing.js';
import { visit, withApp } from './support/withApp.js';

/** The links take turns, so that a busy moment costs each the same. */
const timeLinks = async (runs, links, slowdown) =>
  medians(
    await repeat(runs, async () => {
      const times = {};
      for (const [name, link] of Object.entries(links))
        times[name] = await visit({ ...link, slowdown });
      return times;
    }),
  );

async function compare(install, stock) {
  const [small, large] = [await install(500), await install(50_000)];
  await Promise.all([small.close(), large.close()]);
  // The first visit fills the stock build's HTTP cache.
  await visit(stock);
  const plain = await timeLinks(7, { stock, small: small.link, large: large.link });
  const slow = await timeLinks(3, { stock, small: small.link }, 4);
  const name = 'stock build';
  return [
    versus({
      work: 'Cold offline deep link to a painted record',
      ours: plain.small,
      baseline: plain.stock,
      name,
      atMost: 1,
    }),
    versus({
      work: 'The same with 50,000 records stored',
      ours: plain.large,
      baseline: plain.small,
      name: '500 records',
      atMost: 1.2,
    }),
    versus({
      work: 'The same with 500, under a 4x CPU throttle',
      ours: slow.small,
      baseline: slow.stock,
      name,
    }),
  ];
}

export default (common) =>
  withFolder(async (profile) => {
    const server = await serveStock(await stockIn(common));
    const stock = { profile, url: `${server.origin}/index.html`, text: STOCK_TEXT };
    return withApp((install) => compare(install, stock)).finally(server.close);
  });
