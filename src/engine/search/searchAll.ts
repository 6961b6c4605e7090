import type { PageReference } from '../../model/pageReference.ts';
import { SEARCH_KINDS, type SearchAnswer, type SearchResult } from '../../model/search.ts';
import type { RecordReader } from '../../query/source.ts';
import { countsOf } from './counts.ts';
import { pageOf, SEPARATOR, type Doc } from './documents.ts';
import { excerptOf, highlightsIn } from './excerpts.ts';
import { findAll, findHits, findWidely, type Accepts } from './findHits.ts';
import type { Marks } from './Matcher.ts';
import { anyOf, readOptions, refuse } from './options.ts';
import { parseQuery } from './parseQuery.ts';
import { rank } from './rank.ts';
import { withIndex } from './StoreIndex.ts';
import { nearTopics, topicsAmong } from './topics.ts';

export type UrlFor = (page: PageReference) => string;

function filterOf(kinds: string[], categories: string[]): Accepts {
  const wrong = kinds.find((kind) => !SEARCH_KINDS.some((each) => each === kind));
  if (wrong) throw refuse(`The search's kind must be record, article or content, not ${wrong}.`);
  const isWanted = anyOf(categories);
  const verdicts = new Map<Doc['categories'], boolean>();
  return ({ kind, categories: own }) => {
    if (kinds.length > 0 && !kinds.includes(kind)) return false;
    if (categories.length === 0) return true;
    if (!verdicts.has(own)) verdicts.set(own, isWanted(own.map(({ name }) => name)));
    return verdicts.get(own) === true;
  };
}

function resultOf(doc: Doc, marks: Marks, urlFor: UrlFor): SearchResult {
  const { kind, title } = doc;
  // People know a record by its number, but an article only when they have asked for that.
  const showsNumber = kind === 'record' || highlightsIn(doc.number, marks).length > 0;
  const parts = [showsNumber && doc.number, doc.text];
  const excerpt = excerptOf(parts.filter(Boolean).join(SEPARATOR), marks);
  return {
    id: doc.item?.key ?? doc.key,
    kind,
    title,
    excerpt: excerpt.text,
    url: urlFor(pageOf(doc)),
    categories: doc.categories.map(({ name }) => name),
    highlights: { title: highlightsIn(title, marks), excerpt: excerpt.spans },
  };
}

/** Searches what is on the device, and never asks the org. `reader` is an engine's. */
export async function searchAll(
  reader: RecordReader,
  text: unknown,
  options: unknown,
  urlFor: UrlFor,
): Promise<SearchAnswer> {
  if (typeof text !== 'string' && typeof text !== 'number')
    throw refuse("A search needs the text to look for, such as search('pump').");
  const { kind, category, start, end } = readOptions(options, ['kind', 'category']);
  const accepts = filterOf(kind, category);
  return withIndex(reader, (index, { data, now }) => {
    const query = parseQuery(String(text), data.search?.synonyms);
    const isBlank = !String(text).trim();
    const exact = isBlank ? findAll(index, accepts) : findHits(index, query, accepts);
    const counts = countsOf(exact.docs, exact.others);
    if (isBlank && kind.length + category.length === 0)
      return { total: 0, results: [], widened: false, topics: topicsAmong(exact.docs), counts };
    const widened = !isBlank && exact.docs.length === 0;
    const found = widened ? findWidely(index, query, accepts) : exact;
    const best = rank(found, end, now(), query).slice(start);
    return {
      total: found.docs.length,
      results: best.map((doc) => resultOf(doc, found.marks, urlFor)),
      widened,
      topics: widened ? nearTopics(index, query, found.docs, accepts) : [],
      counts: widened ? countsOf(found.docs, found.others) : counts,
    };
  });
}
