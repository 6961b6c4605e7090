// Searching 50,000 records and 1,000 articles, beside MiniSearch's own index.
import { openLocalOrg } from '../src/cli/localOrg.ts';
import { article, wordAt } from './support/articles.js';
import { heapOf, servePage, withFolder } from './support/browser.js';
import { readingsProject } from './support/project.js';
import { OBJECT, reading } from './support/readings.js';
import { figure, versus, within } from './support/rows.js';
import { median, percentile, repeat } from './support/timing.js';

const [RECORDS, ARTICLES] = [50_000, 1000];
const KNOWLEDGE = 'Knowledge__kav';
const many = (length, make) => Array.from({ length }, (_, index) => make(index));

/** What people type, with many searches that match most of the records. */
function textsOf(round) {
  const { Name, Phone__c, Serial__c, Site__c } = reading(round * 7919).fields;
  const rare = wordAt(500 + round * 37);
  return [
    ...[Name, Phone__c, Phone__c.replace('-', ''), Serial__c, Site__c, `000${round}42`],
    ...['r', 'pu', 'pump', 'reading', 'checked the valve beside the boiler'],
    ...['boilr', 'pmup filter', 'how do I reset the pump', 'sensor xylophone'],
    ...[rare, `${rare}x`, `${wordAt(40 + round)} ${wordAt(90 + round)}`],
  ];
}

async function measure(call, page) {
  const texts = many(6, (round) => textsOf(round + 1)).flat();
  const before = await heapOf(page);
  const indexed = await call('index');
  if (indexed.record < RECORDS || indexed.article !== ARTICLES)
    throw new Error(`Only ${indexed.record} records and ${indexed.article} articles were indexed.`);
  const withOurs = await heapOf(page);
  await call('timeSearches', textsOf(0));
  const ours = await call('timeSearches', texts);
  const saved = await repeat(5, (run) => call('findSaved', OBJECT, `Zephyr ${run}`));
  await call('indexStock', [OBJECT, KNOWLEDGE]);
  const withStock = await heapOf(page);
  await call('timeStock', textsOf(0));
  const stock = await call('timeStock', texts);
  const beside = (work, ours, baseline, unit) =>
    versus({ work, ours, baseline, name: 'MiniSearch alone', unit });
  return [
    within({
      work: 'Warm search of 50,000 records and 1,000 articles, p95',
      ours: percentile(ours, 0.95),
      atMost: 50,
    }),
    beside(
      'The same, beside a search with no excerpts',
      ...[ours, stock].map((ms) => percentile(ms, 0.95)),
    ),
    beside('Its median', median(ours), median(stock)),
    figure({ work: 'First search, which builds the index', ours: indexed.ms }),
    within({ work: 'Its longest main-thread task', ours: indexed.longestTask, atMost: 50 }),
    figure({ work: 'Find a record that was just saved', ours: median(saved) }),
    beside('Memory of the index', withOurs - before, withStock - withOurs, 'MB'),
  ];
}

export default async function () {
  const { project, org } = await withFolder(async (folder) => {
    const Body__c = { type: 'Html', length: 32768, visibleLines: 10 };
    const project = await readingsProject(folder, { [KNOWLEDGE]: { Body__c } });
    const seed = [...many(RECORDS, reading), ...many(ARTICLES, article)];
    return { project, org: await openLocalOrg(project, undefined, { seed }) };
  });
  const site = await servePage('search.js', async (request) => {
    const [, objectApiName] = /\/rows\/(\w+)$/.exec(request.url) ?? [];
    if (!objectApiName) return org.fetch(request);
    return Response.json((await org.source.query({ objectApiName })).rows);
  });
  try {
    return await site.open(async (call, page) => {
      await call('prime', project.app.data);
      return measure(call, page);
    });
  } finally {
    await site.close();
  }
}
