// Outpost's search, and MiniSearch as it comes, on the same records and articles.
import MiniSearch from 'minisearch';
import { createEngine } from '../../src/engine/createEngine.ts';
import { describerOf } from '../../src/engine/search/documents.ts';
import { searchOnce } from '../../src/engine/search/searchOnce.ts';
import { repeat, timed } from '../support/timing.js';

let engine;
let stock;

const search = (text) => searchOnce(engine, text, {}, () => '');

export async function prime(data) {
  engine = await createEngine({ data, storeName: 'outpost' });
  const { complete, missing } = await engine.prime();
  if (!complete) throw new Error(missing.join('\n'));
}

/** A browser reports only tasks of 50 ms or more, so the gaps between a timer's ticks are taken. */
export async function index() {
  let [last, longestTask] = [performance.now(), 0];
  const ticks = setInterval(() => {
    longestTask = Math.max(longestTask, performance.now() - last);
    last = performance.now();
  }, 4);
  let answer;
  const ms = await timed(async () => (answer = await search('')));
  await new Promise((resolve) => setTimeout(resolve, 10));
  clearInterval(ticks);
  return { ms, longestTask, ...answer.counts.kinds };
}

export const timeSearches = (texts) => repeat(texts.length, (at) => timed(() => search(texts[at])));

/** From the end of a save to a search that finds it. */
export async function findSaved(objectApiName, Name) {
  const [id] = await engine.source.write([{ kind: 'create', objectApiName, fields: { Name } }]);
  return timed(async () => {
    if ((await search(Name)).results[0].id !== id) throw new Error(`${Name} was not found.`);
  });
}

export async function indexStock(names) {
  stock = new MiniSearch({ idField: 'key', fields: ['title', 'text'] });
  for (const objectApiName of names) {
    const describe = describerOf(await engine.source.objectInfo(objectApiName));
    const rows = await (await fetch(`/rows/${objectApiName}`)).json();
    stock.addAll(rows.map(describe));
  }
}

export function timeStock(texts) {
  const options = { prefix: true, fuzzy: 0.2, combineWith: 'AND', boost: { title: 3 } };
  return repeat(texts.length, (at) => timed(() => stock.search(texts[at], options)));
}
