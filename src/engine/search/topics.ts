import { countsOf } from './counts.ts';
import type { Doc } from './documents.ts';
import { findHits, type Accepts } from './findHits.ts';
import { parseQuery, type ParsedQuery } from './parseQuery.ts';
import { neighboursOf, stemOf } from './spellings.ts';
import type { TermIndex } from './TermIndex.ts';
import { fold } from './tokens.ts';

const MAX_TOPICS = 6;

/** The categories of articles and content, the largest first. An object is no topic. */
export function topicsAmong(docs: Doc[]): string[] {
  const { categories } = countsOf(docs.filter(({ kind }) => kind !== 'record'));
  return [...new Set(categories.map(({ label }) => label))].slice(0, MAX_TOPICS);
}

/** What the nearest results are about, then known words that are like the unknown ones. */
export function nearTopics(index: TermIndex, query: ParsedQuery, nearest: Doc[], accepts: Accepts) {
  const neighbours = query.wants
    .flatMap(({ words, isMinor }) => (isMinor ? [] : words))
    .filter(({ kind, term }) => kind === 'word' && !index.has(term))
    .slice(0, 3)
    .flatMap(({ term }) => neighboursOf(index, term).slice(0, 2))
    .filter((word) => findHits(index, parseQuery(word), accepts).docs.length > 0);
  const all = [...topicsAmong(nearest), ...neighbours];
  const stems = all.map((topic) => stemOf(fold(topic)));
  return all.filter((_, at) => stems.indexOf(stems[at] as string) === at).slice(0, MAX_TOPICS);
}
