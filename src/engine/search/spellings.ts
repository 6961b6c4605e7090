// The words in the index that a typed word may stand for.
import type { TermIndex } from './TermIndex.ts';

/** By word, how nearly it is what was typed. The word itself is 1. */
export type Spellings = Map<string, number>;

const OTHER_FORM = 0.85;
const PREFIX = 0.55;
const TYPO = 0.5;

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
  if (latitude.typos === 'always' || (latitude.typos === 'ifUnknown' && spellings.size === 0))
    for (const [term, edits] of typosOf(index, word)) addForms(term, TYPO / edits);
  return spellings;
}

/** An unknown word as two known ones: `obrien` as `O'Brien`. */
export function splitsOf(index: TermIndex, word: string): string[][] {
  if (word.length < 5 || index.has(word)) return [];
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
