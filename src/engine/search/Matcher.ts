import { digitPattern, PHONE_DIGITS } from './digitRuns.ts';
import type { ParsedQuery, Want, Word } from './parseQuery.ts';
import { spellingsOf, splitsOf } from './spellings.ts';
import { BODY, type TermIndex } from './TermIndex.ts';
import { gramSizeOf } from './tokens.ts';

/** What matched, for highlighting. */
export interface Marks {
  terms: Set<string>;
  /** Words of languages with no spaces, each as its grams. */
  unspaced: string[][];
  digits: RegExp[];
}

/** By slot. */
export interface Matches {
  scores: Float64Array;
  /** How many of the words that count the document has. */
  found: Uint8Array;
  /** How many there are. */
  needed: number;
}

const ALTERNATIVE = 0.8;
const SPLIT = 0.45;
const MINOR = 0.1;
const PART_OF_NUMBER = BODY / 4;

/** Scores every document at once, in arrays by slot, which makes no object for a match. */
export class Matcher {
  readonly marks: Marks = { terms: new Set(), unspaced: [], digits: [] };
  readonly #index: TermIndex;
  readonly #typos: 'ifUnknown' | 'always';

  constructor(index: TermIndex, typos: 'ifUnknown' | 'always' = 'ifUnknown') {
    this.#index = index;
    this.#typos = typos;
  }

  match({ wants }: ParsedQuery): Matches {
    const { docs, size } = this.#index;
    const [scores, found] = [new Float64Array(docs.length), new Uint8Array(docs.length)];
    for (const want of wants) {
      const own = want.isMinor ? this.#minor(want) : this.#want(want);
      let count = 0;
      for (let slot = 0; slot < own.length; slot++) if (own[slot]) count++;
      // Of the word with all its spellings, or a rare misspelling would outrank the word itself.
      const rarity = 0.2 + Math.log(1 + (size - count + 0.5) / (count + 0.5));
      const [weight, step] = want.isMinor ? [rarity * MINOR, 0] : [rarity, 1];
      for (let slot = 0; slot < own.length; slot++) {
        if (!own[slot]) continue;
        scores[slot] = (scores[slot] as number) + (own[slot] as number) * weight;
        found[slot] = (found[slot] as number) + step;
      }
    }
    return { scores, found, needed: wants.filter(({ isMinor }) => !isMinor).length };
  }

  #blank(): Float32Array {
    return new Float32Array(this.#index.docs.length);
  }

  /** A last word such as `le` may be French, or the start of `leak`. */
  #minor({ words, isLast }: Want): Float32Array {
    const scores = this.#blank();
    const latitude = { ...AS_WRITTEN, asPrefix: isLast };
    for (const { kind, term } of words) {
      const spellings = kind === 'word' && isLast ? spellingsOf(this.#index, term, latitude) : [];
      for (const [spelling, weight] of spellings) this.#index.raise(scores, spelling, weight);
      this.#index.raise(scores, term, 1);
    }
    return scores;
  }

  #want({ words, alternatives, digits, isLast }: Want): Float32Array {
    const scores = lowest(words.map((word) => this.#word(word, isLast)));
    const offer = (terms: Word[], weight: number) => {
      const own = lowest(terms.map((word) => this.#word(word)));
      for (let slot = 0; slot < own.length; slot++)
        scores[slot] = Math.max(scores[slot] as number, (own[slot] as number) * weight);
    };
    const isKnown = ({ kind, term }: Word) =>
      kind !== 'word' || spellingsOf(this.#index, term, AS_WRITTEN).size > 0;
    for (const other of alternatives) if (other.every(isKnown)) offer(other, ALTERNATIVE);
    const [word] = words;
    if (word?.kind === 'word' && words.length === 1) {
      for (const parts of splitsOf(this.#index, word.term))
        offer(
          parts.map((term) => ({ ...word, term })),
          SPLIT,
        );
    }
    if (digits) this.#digits(scores, digits);
    return scores;
  }

  /** `isLast` is given only for a word that the user typed. */
  #word(word: Word, isLast?: boolean): Float32Array {
    if (word.grams) return this.#grams(word.grams, word.term);
    const { kind, term } = word;
    const latitude =
      isLast === undefined
        ? AS_WRITTEN
        : { asPrefix: isLast || term.length > 2, typos: this.#typos };
    const spellings =
      kind === 'word' ? spellingsOf(this.#index, term, latitude) : [[term, 1] as const];
    const scores = this.#blank();
    for (const [spelling, weight] of spellings) {
      this.#index.raise(scores, spelling, weight);
      this.marks.terms.add(spelling);
    }
    return scores;
  }

  /** A word's last grams are cut short, and say nothing that the one before them has not. */
  #grams(grams: string[], word: string): Float32Array {
    this.marks.unspaced.push(grams);
    const whole = grams.slice(0, Math.max(1, grams.length - gramSizeOf(word) + 1));
    return lowest(
      whole.map((gram) => {
        const scores = this.#blank();
        for (const term of this.#index.startingWith(gram)) this.#index.raise(scores, term, 1);
        return scores;
      }),
    );
  }

  #digits(scores: Float32Array, digits: string): void {
    const pattern = digitPattern(digits);
    const score = digits.length < PHONE_DIGITS ? PART_OF_NUMBER : BODY;
    const texts = this.#index.digits;
    this.marks.digits.push(pattern);
    for (let slot = 0; slot < texts.length; slot++)
      if ((scores[slot] as number) < score && pattern.test(texts[slot] as string))
        scores[slot] = score;
  }
}

const AS_WRITTEN = { asPrefix: false, typos: 'never' } as const;

/** Each slot's lowest score, so that only a document with every term has one. */
const lowest = (all: Float32Array[]): Float32Array =>
  all.reduce((least, scores) => {
    for (let slot = 0; slot < least.length; slot++)
      least[slot] = Math.min(least[slot] as number, scores[slot] as number);
    return least;
  });
