import type { Doc } from './documents.ts';
import { Matcher, type Marks, type Matches } from './Matcher.ts';
import type { ParsedQuery } from './parseQuery.ts';
import type { Hits } from './rank.ts';
import type { TermIndex } from './TermIndex.ts';

export type Accepts = (doc: Doc) => boolean;

export interface Found extends Hits {
  /** What matched as well, but the filters left out. */
  others: Doc[];
  marks: Marks;
}

/** A document with some of the words ranks by the square of its share of them. */
function collect(index: TermIndex, matches: Matches, least: number, accepts: Accepts) {
  const { scores, found, needed } = matches;
  const hits: Omit<Found, 'marks'> = { docs: [], scores: [], others: [] };
  for (let slot = 0; slot < found.length; slot++) {
    const count = found[slot] as number;
    if (count < least) continue;
    const doc = index.docs[slot] as Doc;
    if (accepts(doc)) {
      hits.docs.push(doc);
      hits.scores.push((scores[slot] as number) * (count / needed) ** 2);
    } else {
      hits.others.push(doc);
    }
  }
  return hits;
}

/** What has every word. */
export function findHits(index: TermIndex, query: ParsedQuery, accepts: Accepts): Found {
  const matcher = new Matcher(index);
  const matches = matcher.match(query);
  return { ...collect(index, matches, matches.needed || 1, accepts), marks: matcher.marks };
}

/** What has nearly as many of the words as anything does, with a typo allowed in each. */
export function findWidely(index: TermIndex, query: ParsedQuery, accepts: Accepts): Found {
  const matcher = new Matcher(index, 'always');
  const matches = matcher.match(query);
  const most = matches.found.reduce(
    (best, count, slot) => (count > best && accepts(index.docs[slot] as Doc) ? count : best),
    0,
  );
  return { ...collect(index, matches, Math.max(1, most - 1), accepts), marks: matcher.marks };
}

/** With no words to match, only its age sets one document above another. */
export function findAll(index: TermIndex, accepts: Accepts): Found {
  const found = Uint8Array.from(index.docs, (doc) => (doc ? 1 : 0));
  const matches = { scores: new Float64Array(found), found, needed: 1 };
  return { ...collect(index, matches, 1, accepts), marks: new Matcher(index).marks };
}
