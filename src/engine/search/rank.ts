import type { Doc } from './documents.ts';
import type { ParsedQuery } from './parseQuery.ts';

/** Matching documents, and their scores in the same order. */
export interface Hits {
  docs: Doc[];
  scores: number[];
}

/** What the newest gains over the oldest: never enough to put a body above a title. */
const NEWNESS = 0.15;
const HALF_NEW_MS = 180 * 86_400_000;
const ANSWER_TO_QUESTION = 1.5;
const PHRASE_IN_TITLE = 1.6;
const PHRASE_IN_TEXT = 1.4;
const WHOLE_CODE = 3;
/** Only the best are read for the phrase. Their number is fixed, so that pages never overlap. */
const READ_FOR_PHRASE = 200;

function newnessOf({ changedAt }: Doc, now: number): number {
  const age = (now - changedAt) / HALF_NEW_MS;
  // A clock that is behind the org's must not make the newest records equal.
  return 1 + (NEWNESS / 2) * (1 - age / (1 + Math.abs(age)));
}

function phraseGainOf({ title, number, text }: Doc, { phrase, isCode }: ParsedQuery): number {
  const times = isCode ? WHOLE_CODE : 1;
  if (phrase?.test(title) || phrase?.test(number)) return times * PHRASE_IN_TITLE;
  return phrase?.test(text) ? times * PHRASE_IN_TEXT : 1;
}

/** The places of the `count` highest scores, in order. Sorting bare numbers is much the quickest. */
function highest(scores: Float64Array, count: number): number[] {
  const least = scores.toSorted()[Math.max(0, scores.length - count)] ?? 0;
  const [above, level]: [number[], number[]] = [[], []];
  for (let at = 0; at < scores.length; at++) {
    if ((scores[at] as number) > least) above.push(at);
    else if (scores[at] === least && level.length < count) level.push(at);
  }
  above.sort((a, b) => (scores[b] as number) - (scores[a] as number));
  return [...above, ...level].slice(0, count);
}

/** The best `count` documents, in order. */
export function rank(hits: Hits, count: number, now: Date, query?: ParsedQuery): Doc[] {
  const time = now.getTime();
  const scores = new Float64Array(hits.scores);
  hits.docs.forEach((doc, at) => {
    const fit = query?.isQuestion && doc.kind === 'article' ? ANSWER_TO_QUESTION : 1;
    scores[at] = (scores[at] as number) * newnessOf(doc, time) * fit;
  });
  const best = highest(scores, Math.max(count, READ_FOR_PHRASE)).map((at, place) => {
    const doc = hits.docs[at] as Doc;
    const gain = query && place < READ_FOR_PHRASE ? phraseGainOf(doc, query) : 1;
    return { doc, score: (scores[at] as number) * gain };
  });
  return best
    .sort((a, b) => b.score - a.score)
    .slice(0, count)
    .map(({ doc }) => doc);
}
