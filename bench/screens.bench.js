// Navigating and saving in the built app, online, with 500 records stored.
import { heapOf } from './support/browser.js';
import { OBJECT } from './support/readings.js';
import { figure, versus, within } from './support/rows.js';
import { median, percentile } from './support/timing.js';
import { visit, withApp } from './support/withApp.js';

const FRAME_MS = 1000 / 60;
const [WARM_UP, NAVIGATIONS] = [200, 1000];
const [WIRES, SAVES] = [200, 21];

/** Runs in the page. Goes round the stops, and gives the time until each was painted. */
async function navigate({ stops, count }) {
  const times = [];
  for (let index = 0; index < count; index++) {
    const { path, text } = stops[index % stops.length];
    const start = performance.now();
    const [, shownAt] = await Promise.all([
      globalThis.Outpost.open(path),
      globalThis.painted(text),
    ]);
    times.push(shownAt - start);
    // The rest of the page settles, and the next tap falls anywhere in a frame.
    await new Promise((resolve) => setTimeout(resolve, 10 + (index % 17)));
  }
  return times;
}

/** Subscriptions are kept in Sets and Maps, so all of the page's are counted. */
async function holdingsOf(page) {
  await page.evaluate('Outpost.prime()');
  const heap = await heapOf(page);
  const session = await page.context().newCDPSession(page);
  const { jsEventListeners: listeners, nodes } = await session.send('Memory.getDOMCounters');
  let entries = 0;
  for (const type of ['Set', 'Map']) {
    const prototype = await session.send('Runtime.evaluate', { expression: `${type}.prototype` });
    const prototypeObjectId = prototype.result.objectId;
    const { objects } = await session.send('Runtime.queryObjects', { prototypeObjectId });
    const { result } = await session.send('Runtime.callFunctionOn', {
      objectId: objects.objectId,
      functionDeclaration: `function () {
        return this.reduce((sum, each) => sum + (Object.hasOwn(each, 'constructor') ? 0 : each.size), 0);
      }`,
    });
    entries += result.value;
  }
  await session.detach();
  return { heap, listeners, nodes, entries };
}

async function navigationRows(page, { rows, pathOf }) {
  const [first, second] = rows.slice(-2);
  const list = { path: `/lightning/o/${OBJECT}/list`, text: rows[0].Name };
  const home = { path: '/lightning/page/home', text: 'Components' };
  const record = (row) => ({ path: pathOf(row), text: row.Serial__c });
  const stops = [list, record(first), home, record(second)];
  await page.evaluate(navigate, { stops, count: WARM_UP });
  const before = await holdingsOf(page);
  const times = await page.evaluate(navigate, { stops, count: NAVIGATIONS });
  const after = await holdingsOf(page);
  const growth = (what, key, atMost, unit = '') =>
    within({
      work: `${NAVIGATIONS.toLocaleString('en')} navigations: growth ${what}`,
      ours: after[key] - before[key],
      atMost,
      unit,
    });
  const p95 = (name, isWanted) =>
    within({
      work: `Navigation to ${name}, to paint, p95`,
      ours: percentile(
        times.filter((_, index) => isWanted(stops[index % stops.length])),
        0.95,
      ),
      atMost: 2 * FRAME_MS,
    });
  return [
    p95('the home page', (stop) => stop === home),
    p95("a record's details", (stop) => stop !== home && stop !== list),
    p95('a list', (stop) => stop === list),
    growth('of the heap, allowing a twentieth', 'heap', before.heap / 20, 'MB'),
    growth('in DOM nodes', 'nodes', 0),
    growth('in event listeners', 'listeners', 0),
    growth('in subscriptions', 'entries', 0),
  ];
}

/** Runs in the page. Each save is followed by a bare write, so that both meet the same disk. */
async function save({ rows, count }) {
  const { Outpost, painted } = globalThis;
  await Outpost.open('/lightning/cmp/c__board');
  await painted('Gauges');
  const board = document.evaluate('//c-board', document).iterateNext();
  board.ids = rows.map(({ Id }) => Id);
  await painted(rows.at(-1).Site__c);
  const opening = indexedDB.open('bare');
  opening.onupgradeneeded = () => opening.result.createObjectStore('drafts');
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const wired = new Set();
  addEventListener('gaugewired', ({ detail }) => wired.add(detail));
  const runs = [];
  for (let run = 0; run < count; run++) {
    await Outpost.sync();
    await new Promise((resolve) => setTimeout(resolve, 200 + (run % 17)));
    const fields = { Id: rows[run].Id, Site__c: `Dock ${run}` };
    const bareStart = performance.now();
    const transaction = opening.result.transaction('drafts', 'readwrite', { durability: 'strict' });
    transaction.objectStore('drafts').put(fields, run);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    wired.clear();
    const start = performance.now();
    const [, shownAt] = await Promise.all([board.save(fields), painted(fields.Site__c)]);
    runs.push({ bare: start - bareStart, ms: shownAt - start, wires: wired.size });
  }
  return runs;
}

async function saveRows(page, { rows }) {
  const runs = await page.evaluate(save, { rows: rows.slice(0, WIRES), count: SAVES });
  const [ours, bare] = ['ms', 'bare'].map((key) => median(runs.map((run) => run[key])));
  const wires = Math.max(...runs.map((run) => run.wires));
  return [
    figure({ work: 'A bare strict IndexedDB write', ours: bare }),
    versus({
      work: 'One save with 200 live wires, to paint',
      ours,
      baseline: 2 * bare + FRAME_MS,
      name: 'two of those and a frame',
      atMost: 1,
    }),
    within({ work: 'Its wires that emit', ours: wires, atMost: 1, unit: '' }),
  ];
}

export default () =>
  withApp(async (install) => {
    const app = await install(500);
    return visit(app.link, async (page) => [
      ...(await navigationRows(page, app)),
      ...(await saveRows(page, app)),
    ]);
  });
