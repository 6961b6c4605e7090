// What ten times the records costs.
import { MAX_PRIMED_RECORDS } from '../src/model/priming.ts';
import { MAX_CACHED_BYTES } from '../src/store/PageCache.ts';
import { heapOf, withFolder } from './support/browser.js';
import { versus, within } from './support/rows.js';
import { medians, repeat } from './support/timing.js';
import { withReadings } from './support/withReadings.js';

/** Priming's limit counts the readings' parents: the user and their profile. */
const LARGE = MAX_PRIMED_RECORDS - 2;
const OPENED = 41;
const STARTS = 3;

async function measure({ open, data, allRows }, profile) {
  const rows = await allRows();
  const ids = Array.from(
    { length: OPENED },
    (_, n) => rows[Math.floor((n * rows.length) / OPENED)].Id,
  );
  const { ms: prime } = await open(
    (call) => call('start', { data }).then(() => call('prime')),
    profile,
  );
  const afterStart = () =>
    open(async (call, page) => {
      await call('start', { data, offline: true });
      const heapBefore = await heapOf(page);
      const firstRecord = await call('openRecords', ids.slice(0, 1));
      const record = await call('openRecords', ids.slice(1));
      const scan = await call('scan');
      return { firstRecord, record, scan, heap: (await heapOf(page)) - heapBefore };
    }, profile);
  return { prime, ...medians(await repeat(STARTS, afterStart)) };
}

export default async function compare() {
  const at = (count) =>
    withReadings(count, (site) => withFolder((folder) => measure(site, folder)));
  const [small, large] = [await at(50_000), await at(LARGE)];
  const grown = (work, key, atMost) =>
    versus({ work, ours: large[key], baseline: small[key], name: '50,000', atMost });
  return [
    grown('With 500,000 records: prime', 'prime', 12),
    grown('The same: a full scan after start', 'scan', 12),
    grown('The same: open a record', 'record', 1.5),
    grown('The same: open the first record after start', 'firstRecord', 1.5),
    within({
      work: 'The same: heap kept after those reads and that scan',
      ours: large.heap,
      atMost: MAX_CACHED_BYTES / 1e6,
      unit: 'MB',
    }),
  ];
}
