// Storing, priming and querying 50,000 records, beside Dexie.
import { withFolder } from './support/browser.js';
import { figure, versus, within } from './support/rows.js';
import { medians, repeat } from './support/timing.js';
import { withReadings } from './support/withReadings.js';

const RECORDS = 50_000;
const RUNS = 3;
/** Dexie has an index on the second, and on the field of the filter. */
const [UNINDEXED, INDEXED] = ['Taken__c', 'Value__c'];

/** Each order is asked of a browser that has just started. */
async function timeQueries(open, profile, name, options) {
  const ask = (sortField) => open((call) => call(name, { ...options, sortField }), profile);
  const [plain, indexed] = [await ask(UNINDEXED), await ask(INDEXED)];
  return {
    answers: JSON.stringify([plain.answer, indexed.answer]),
    first: plain.first,
    warm: plain.warm,
    firstIndexed: indexed.first,
    warmIndexed: indexed.warm,
  };
}

const runDexie = ({ open }) =>
  withFolder(async (profile) => {
    const store = await open((call) => call('storeInDexie'), profile);
    // The first start after a large write may tidy the database. Ours does so as it primes again.
    await open((call) => call('queryDexie', { sortField: INDEXED, runs: 1 }), profile);
    return { store, ...(await timeQueries(open, profile, 'queryDexie', { runs: 5 })) };
  });

async function runOutpost({ open, org, data }) {
  async function prime(call) {
    const before = { ...org.traffic };
    const { ms, longestTask } = await call('prime');
    const { requests, bytes } = org.traffic;
    return { ms, longestTask, requests: requests - before.requests, bytes: bytes - before.bytes };
  }
  const store = await open((call) => call('store'));
  return withFolder(async (profile) => {
    const startAndPrime = () =>
      open((call) => call('start', { data }).then(() => prime(call)), profile);
    const [first, again] = [await startAndPrime(), await startAndPrime()];
    const queries = await timeQueries(open, profile, 'query', { data, runs: 21 });
    return { store, ...first, againMs: again.ms, againBytes: again.bytes, ...queries };
  });
}

function rowsOf(ours, dexie) {
  const beside = (work, key, atMost, baseline = dexie[key]) =>
    versus({ work, ours: ours[key], baseline, name: 'Dexie', atMost });
  return [
    beside('Store 50,000 records', 'store', 0.1),
    beside("Prime them over a socket, beside Dexie's write alone", 'ms', 1, dexie.store),
    within({
      work: 'Its longest main-thread task (50 ms stands for any less)',
      ours: ours.longestTask,
      atMost: 100,
    }),
    figure({ work: 'Its requests', ours: ours.requests, unit: '' }),
    versus({
      work: 'Prime again after a restart, with nothing changed',
      ours: ours.againBytes / 1000,
      baseline: ours.bytes / 1000,
      name: 'first prime',
      atMost: 0.05,
      unit: 'KB',
    }),
    figure({ work: 'Its time', ours: ours.againMs }),
    beside(
      'GraphQL filter, sort and first 50 of 50,000, warm, by a field that Dexie does not index',
      'warm',
      0.05,
    ),
    beside('The same, first after start', 'first', 1),
    beside('The same, sorted by a field that Dexie indexes, warm', 'warmIndexed'),
    beside('The same, sorted by that field, first after start', 'firstIndexed'),
  ];
}

export default () =>
  withReadings(RECORDS, async (site) => {
    const runs = await repeat(RUNS, async () => {
      const { answers, ...dexie } = await runDexie(site);
      const { answers: ourAnswers, ...ours } = await runOutpost(site);
      if (ourAnswers !== answers) throw new Error(`Dexie gave ${answers}, not ${ourAnswers}.`);
      return { ours, dexie };
    });
    return rowsOf(medians(runs.map(({ ours }) => ours)), medians(runs.map(({ dexie }) => dexie)));
  });
