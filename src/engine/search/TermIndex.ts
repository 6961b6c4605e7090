import SearchableMap from 'minisearch/SearchableMap';
import { digitRunsOf, digitText } from './digitRuns.ts';
import type { Doc } from './documents.ts';
import { tokensOf } from './tokens.ts';

/** Each is a document's slot and the term's strength in it. Most numbers have only one. */
type Postings = number | number[];

/** A strength is a whole number below this. The least in a title is twice the most in a body. */
const STRENGTHS = 256;
export const BODY = 40;
const TAG = 24;
const TITLE = 100;
const OWN_NUMBER = 200;
/** The words in a body of ordinary length. */
const USUAL_LENGTH = 150;

const isNumber = (term: string) => term.charCodeAt(0) <= '9'.charCodeAt(0);

function strengthsIn({ title, number, text, tags }: Doc): Map<string, number> {
  const strengths = new Map<string, number>();
  const body = tokensOf(text);
  for (const { term } of body) strengths.set(term, (strengths.get(term) ?? 0) + 1);
  // As in BM25, each repeat adds less than the last, and a long body needs more of them.
  const half = 0.6 + 0.4 * Math.sqrt(body.length / USUAL_LENGTH);
  for (const [term, count] of strengths)
    strengths.set(term, Math.ceil((BODY * count) / (count + half)));
  for (const { term } of tokensOf(tags))
    strengths.set(term, Math.min(TAG + (strengths.get(term) ?? 0), BODY));
  const heading = tokensOf(title);
  for (const term of new Set(heading.map((token) => token.term))) {
    const inBody = strengths.get(term) ?? 0;
    strengths.set(term, TITLE + Math.round(BODY / heading.length + inBody / 4));
  }
  for (const { term, kind } of tokensOf(number))
    strengths.set(term, kind === 'number' ? OWN_NUMBER : TITLE);
  return strengths;
}

const hasSameTerms = (a: Doc, b: Doc) =>
  a.title === b.title && a.number === b.number && a.text === b.text && a.tags === b.tags;

/**
 * Which documents have each term. MiniSearch's tree finds words by prefix and by typo. Its own
 * postings and results are not used: they take several objects for each term and each match.
 */
export class TermIndex {
  /** By slot. A removed document leaves its slot empty, and its postings behind. */
  readonly docs: (Doc | undefined)[] = [];
  /** By slot, each document's numbers as `digitText` writes them. */
  readonly digits: string[] = [];
  readonly #slots = new Map<string, number>();
  /** Numbers are left out: most terms are numbers, and a number has no typos. */
  readonly #words = new SearchableMap<true>();
  /** The same words. The tree cannot find one by its end. */
  readonly #wordList: string[] = [];
  readonly #postings = new Map<string, Postings>();

  get size(): number {
    return this.#slots.size;
  }

  put(doc: Doc): void {
    const oldSlot = this.#slots.get(doc.key) ?? -1;
    const old = this.docs[oldSlot];
    if (old && hasSameTerms(old, doc)) return void (this.docs[oldSlot] = doc);
    this.remove(doc.key);
    const slot = this.docs.push(doc) - 1;
    this.#slots.set(doc.key, slot);
    this.digits.push(digitText([doc.title, doc.number, doc.text].flatMap(digitRunsOf)));
    for (const [term, strength] of strengthsIn(doc)) this.#post(term, slot * STRENGTHS + strength);
  }

  remove(key: string): void {
    const slot = this.#slots.get(key);
    if (slot === undefined) return;
    this.#slots.delete(key);
    this.docs[slot] = undefined;
    this.digits[slot] = '';
  }

  /** Whether a document that is still here has the term. */
  has(term: string): boolean {
    return this.#postingsOf(term).some((each) => this.docs[Math.floor(each / STRENGTHS)]);
  }

  startingWith(prefix: string): string[] {
    return [...this.#words.atPrefix(prefix).keys()].filter((term) => this.has(term));
  }

  endingWith(ending: string): string[] {
    return this.#wordList.filter((term) => term.endsWith(ending) && this.has(term));
  }

  /** The words within so many edits, each with its distance. */
  near(word: string, edits: number): [string, number][] {
    return [...this.#words.fuzzyGet(word, edits)]
      .filter(([term]) => this.has(term))
      .map(([term, [, distance]]) => [term, distance]);
  }

  /** Raises the score of each slot with the term to its strength there, times `weight`. */
  raise(scores: Float32Array, term: string, weight: number): void {
    for (const posting of this.#postingsOf(term)) {
      const slot = Math.floor(posting / STRENGTHS);
      const score = (posting % STRENGTHS) * weight;
      if (score > (scores[slot] as number) && this.docs[slot]) scores[slot] = score;
    }
  }

  #postingsOf(term: string): number[] {
    const postings = this.#postings.get(term) ?? [];
    return typeof postings === 'number' ? [postings] : postings;
  }

  #post(term: string, posting: number): void {
    const known = this.#postings.get(term);
    if (typeof known === 'object') known.push(posting);
    else if (known !== undefined) this.#postings.set(term, [known, posting]);
    else {
      this.#postings.set(term, posting);
      if (isNumber(term)) return;
      this.#words.set(term, true);
      this.#wordList.push(term);
    }
  }
}
