// The words in the index that a typed word may stand for.
import type { TermIndex } from './TermIndex.ts';

/** By word, how nearly it is what was typed. The word itself is 1. */
type Spellings = Map<string, number>;

const OTHER_FORM = 0.85;
const PREFIX = 0.55;
const TYPO = 0.5;
const PART = 0.4;

/** Takes off English endings: `tripped`, `trips` and `tripping` all give `trip`. */
export function stemOf(word: string): string {
  const stem = word.replace(/(?<=.{3})(ies|ied|ing|ed|es|(?<!s)s|e|y)$/, '');
  return stem.replace(/(?<=.{2})([^aeious])\1$/, '$1');
}

/** Two letters swapped count as two edits, but are the commonest slip. */
const swapsOf = (word: string) =>
  Array.from(
    { length: word.length - 1 },
    (_, at) => word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2),
  );

function typosOf(index: TermIndex, word: string): [string, number][] {
  if (word.length < 3) return [];
  const edits = word.length < 4 ? 0 : word.length < 8 ? 1 : 2;
  const swaps = swapsOf(word).filter((each) => index.has(each));
  return [...index.near(word, edits), ...swaps.map((each): [string, number] => [each, 1])].filter(
    ([term]) => term !== word,
  );
}

/** The words that end in it, as `Sicherheitsventil` does in `Ventil`. */
function compoundsOf(index: TermIndex, word: string, isInDoubt: boolean): string[] {
  // A known word must not bring in chance endings, as `lock` would `block`.
  const [shortest, before] = isInDoubt ? [4, 2] : [5, 4];
  if (word.length < shortest) return [];
  return index.endingWith(word).filter(({ length }) => length >= word.length + before);
}

/** Korean joins its grammar to the end of a word, so the longest known start stands for it. */
function koreanFormsOf(index: TermIndex, word: string): string[] {
  if (!/^\p{sc=Hangul}{3,}$/u.test(word)) return [];
  const starts = Array.from({ length: word.length - 2 }, (_, cut) => word.slice(0, -cut - 1));
  return starts.map((start) => index.startingWith(start)).find(({ length }) => length > 0) ?? [];
}

interface Latitude {
  asPrefix: boolean;
  /** `ifUnknown` tries them only for a word that nothing has. */
  typos: 'never' | 'ifUnknown' | 'always';
}

export function spellingsOf(index: TermIndex, word: string, latitude: Latitude): Spellings {
  const spellings: Spellings = new Map();
  const add = (term: string, weight: number) =>
    spellings.set(term, Math.max(weight, spellings.get(term) ?? 0));
  function addForms(term: string, weight: number): void {
    const stem = stemOf(term);
    if (index.has(term)) add(term, weight);
    for (const other of stem.length < 3 ? [] : index.startingWith(stem))
      if (stemOf(other) === stem) add(other, weight * OTHER_FORM);
  }
  addForms(word, 1);
  if (latitude.asPrefix)
    for (const term of index.startingWith(word))
      add(term, PREFIX * (0.8 + (0.2 * word.length) / term.length));
  if (latitude.typos === 'never') return spellings;
  const isInDoubt = latitude.typos === 'always' || spellings.size === 0;
  if (isInDoubt) for (const [term, edits] of typosOf(index, word)) addForms(term, TYPO / edits);
  for (const term of [...compoundsOf(index, word, isInDoubt), ...koreanFormsOf(index, word)])
    add(term, PART);
  return spellings;
}

/** An unknown word as two known ones: `obrien` as `O'Brien`. */
export function splitsOf(index: TermIndex, word: string): string[][] {
  if (word.length < 4 || index.has(word)) return [];
  const splits = Array.from(word, (_, at) => [word.slice(0, at), word.slice(at)]);
  return splits.filter((parts) => (parts[1]?.length ?? 0) > 1 && parts.every((p) => index.has(p)));
}

/** Words that are too far off to search for unasked, the nearest first. */
export function neighboursOf(index: TermIndex, word: string): string[] {
  if (word.length < 4) return [];
  const near = index.near(word, word.length < 5 ? 1 : 2).sort(([, a], [, b]) => a - b);
  const alike = index.startingWith(word.slice(0, Math.max(4, word.length / 2)));
  return [...near.map(([term]) => term), ...alike].filter((term) => term !== word);
}
