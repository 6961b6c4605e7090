// Outpost's store and engine beside Dexie, on the same records.
import Dexie from 'dexie';
import { createEngine } from '../../src/engine/createEngine.ts';
import { executeGraphQL } from '../../src/query/graphql/execute.ts';
import { Store } from '../../src/store/Store.ts';
import { byId, keepRows } from '../../src/sync/cache/keepRows.ts';
import { batchesOf } from '../../src/sync/prime/batches.ts';
import { OBJECT } from '../support/readings.js';
import { median, medianTime, repeat, timed } from '../support/timing.js';

const ROWS_PER_REPLY = 2000;
const fetchJson = async (path) => (await fetch(path)).json();

let engine;
let isOffline = false;

/** Opens the engine, as the app does when it starts. */
export async function start({ data, offline }) {
  isOffline = offline;
  engine = await createEngine({
    data,
    storeName: 'outpost',
    fetch: (request) => (isOffline ? Promise.reject(new TypeError('Offline')) : fetch(request)),
  });
}

/** The first emission of a new live read, which is what a wire waits for. */
function show(read) {
  return new Promise((resolve, reject) => {
    const watch = engine.watch(read, (outcome) => {
      watch.stop();
      if (outcome.ok) resolve(outcome.data);
      else reject(outcome.error);
    });
  });
}

/** In commits of the size that priming makes. */
export async function store() {
  const rows = await fetchJson('/rows');
  const opened = await Store.open('outpost', reportError);
  return timed(async () => {
    for (const batch of batchesOf(rows, ROWS_PER_REPLY)) {
      const fetched = { objectApiName: OBJECT, askedAtRevision: 0, rows: byId(batch) };
      await opened.cache((commit) => keepRows(opened, commit, fetched));
    }
  });
}

/** A browser reports no task under 50 ms, so that is the least that `longestTask` can be. */
export async function prime() {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  let result;
  const ms = await timed(async () => (result = await engine.prime()));
  await new Promise((resolve) => setTimeout(resolve, 100));
  const longestTask = Math.max(50, ...tasks.map(({ duration }) => duration));
  if (!result.complete) throw new Error(result.missing.join('\n'));
  return { ms, longestTask };
}

/** Each run has another status or order, so that none can reuse the result of the one before. */
const questionOf = (run) => ({
  status: ['Open', 'Checked', 'Closed'][run % 3],
  descending: run % 2 === 0,
});

async function askOutpost({ status, descending }, sortField) {
  const query = `query ($status: String) { uiapi { query {
    ${OBJECT}(
      where: { Status__c: { eq: $status } }
      orderBy: { ${sortField}: { order: ${descending ? 'DESC' : 'ASC'} } }
      first: 50
    ) { edges { node { Id Name { value } Site__c { value } ${sortField} { value } } } }
  } } }`;
  const { data, errors } = await show((reader) =>
    executeGraphQL(reader, { query, variables: { status } }),
  );
  if (errors.length > 0) throw new Error(errors[0].message);
  return data.uiapi.query[OBJECT].edges.map(({ node }) => node[sortField].value);
}

function openDexie() {
  const database = new Dexie('dexie');
  database.version(1).stores({ readings: 'Id, Status__c, Value__c' });
  return database;
}

export async function storeInDexie() {
  const rows = await fetchJson('/rows');
  const database = await openDexie().open();
  return timed(() => database.readings.bulkPut(rows));
}

/** A Dexie query uses one index: the sort field's if it has one, and otherwise the filter's. */
async function askDexie({ readings }, { status, descending }, sortField) {
  const directed = (collection) => (descending ? collection.reverse() : collection);
  const rows = await (sortField in readings.schema.idxByName
    ? directed(readings.orderBy(sortField))
        .filter((row) => row.Status__c === status)
        .limit(50)
        .toArray()
    : readings.where('Status__c').equals(status).toArray());
  // Sorting what `toArray` gives is quicker than `sortBy`, which walks a cursor when reversed.
  const ascending = (a, b) => (a < b ? -1 : Number(a > b));
  const sorted = rows.map((row) => row[sortField]).sort(ascending);
  return (descending ? sorted.reverse() : sorted).slice(0, 50);
}

/** The first time includes opening the database. */
async function timeQueries(open, ask, runs) {
  let answer;
  const first = await timed(async () => {
    await open();
    answer = await ask(questionOf(0));
  });
  return { first, warm: await medianTime(runs, (run) => ask(questionOf(run + 1))), answer };
}

export function query({ data, sortField, runs }) {
  const open = () => start({ data, offline: true });
  return timeQueries(open, (question) => askOutpost(question, sortField), runs);
}

export function queryDexie({ sortField, runs }) {
  const database = openDexie();
  const ask = (question) => askDexie(database, question, sortField);
  return timeQueries(() => database.open(), ask, runs);
}

export const scan = () => timed(() => askOutpost(questionOf(0), 'Taken__c'));

/** Each id is on a page of its own, which no earlier read has brought into memory. */
export async function openRecords(ids) {
  const open = async (id) => {
    const [row] = await show((reader) => reader.rows(OBJECT, [id]));
    if (row?.Id !== id) throw new Error(`${id} is not on the device.`);
  };
  return median(await repeat(ids.length, (run) => timed(() => open(ids[run]))));
}
