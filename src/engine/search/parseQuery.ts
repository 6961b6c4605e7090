import { digitRunsOf, PHONE_DIGITS } from './digitRuns.ts';
import { MINOR_WORDS, QUESTION_WORDS } from './minorWords.ts';
import { stemOf } from './spellings.ts';
import { fold, tokensOf, type Token } from './tokens.ts';

/** A whole word or number. In a language with no spaces, it has a gram for each letter. */
export interface Word extends Token {
  grams?: string[];
}

/** One thing that was asked for. */
export interface Want {
  /** As typed. A result needs all of them, or all of one alternative. */
  words: Word[];
  /** Synonyms, and the word joined to its neighbour. */
  alternatives: Word[][];
  /** Also found inside a phone or serial number. */
  digits?: string;
  isMinor: boolean;
  /** It may not be fully typed yet. */
  isLast: boolean;
}

export interface ParsedQuery {
  wants: Want[];
  isQuestion: boolean;
  /** Such as `E4`, whose parts mean nothing apart. */
  isCode: boolean;
  /** Finds the words in the order that they were typed. */
  phrase: RegExp | undefined;
}

/** What follows these is ignored, so that a pasted page is still quick. */
const MAX_LENGTH = 300;
const MAX_WORDS = 32;

const segmenter = 'Segmenter' in Intl ? new Intl.Segmenter([], { granularity: 'word' }) : undefined;

/** A browser with no dictionary can still part Japanese where its script changes. */
const segmentsOf = (run: string): string[] =>
  segmenter
    ? Array.from(segmenter.segment(run), ({ segment }) => segment)
    : run.split(/(\p{sc=Hiragana}+|\p{sc=Han}+)/u).filter(Boolean);

function unspacedWords(text: string, start: number, end: number): Word[] {
  return segmentsOf(text.slice(start, end)).map((segment) => ({
    kind: 'gram',
    term: fold(segment),
    grams: tokensOf(segment).map(({ term }) => term),
    start,
    end: (start += segment.length),
  }));
}

function wordsOf(text: string): Word[] {
  const runs: Token[] = [];
  for (const token of tokensOf(text)) {
    const last = runs.at(-1);
    if (token.kind === 'gram' && last?.kind === 'gram' && last.end === token.start)
      last.end = token.end;
    else runs.push(token);
  }
  return runs.flatMap((run) =>
    run.kind === 'gram' ? unspacedWords(text, run.start, run.end) : run,
  );
}

function isMinor(text: string, { term, start, end }: Word): boolean {
  // Japanese writes its grammar in hiragana.
  if (/^\p{sc=Hiragana}+$/u.test(text.slice(start, end))) return true;
  const isInCode =
    /[\d@]$|@\S*$/.test(text.slice(0, start)) || /^(-?\d|\S*@)/.test(text.slice(end));
  return MINOR_WORDS.has(term) && !isInCode;
}

const says = (words: Word[], at: number, phrase: Word[]) =>
  phrase.every(({ term }, index) => stemOf(term) === stemOf(words[at + index]?.term ?? ''));

/** The longest synonym that starts at this word, and the others of its groups. */
function synonymAt(words: Word[], at: number, groups: Word[][][]) {
  const said = groups.flat().filter((phrase) => phrase.length > 0 && says(words, at, phrase));
  const longest = said.filter(({ length }) => said.every((other) => other.length <= length));
  const others = groups
    .filter((group) => group.some((phrase) => longest.includes(phrase)))
    .flatMap((group) => group.filter((phrase) => phrase.length > 0 && !longest.includes(phrase)));
  return { length: longest[0]?.length ?? 0, others };
}

/** `lock out` may be written `lockout`. */
const joinedAt = (words: Word[], at: number): Word[][] =>
  [at - 1, at].flatMap((first) => {
    const [a, b] = [words[first], words[first + 1]];
    return a?.kind === 'word' && b?.kind === 'word' ? [[{ ...a, term: a.term + b.term }]] : [];
  });

function wantsOf(text: string, words: Word[], groups: Word[][][]): Want[] {
  const runs = digitRunsOf(text);
  const wants: Want[] = [];
  for (let at = 0; at < words.length;) {
    const word = words[at] as Word;
    const phone = runs.find((run) => run.start === word.start && run.digits.length >= PHONE_DIGITS);
    const synonym = synonymAt(words, at, groups);
    const own = phone
      ? words.slice(at).filter(({ start }) => start < phone.end)
      : words.slice(at, at + (synonym.length || 1));
    wants.push({
      words: own,
      alternatives: synonym.length > 0 ? synonym.others : joinedAt(words, at),
      digits: (phone ?? digitRunsOf(text.slice(word.start, word.end))[0])?.digits,
      isMinor: !synonym.length && isMinor(text, word),
      isLast: (at += own.length) === words.length,
    });
  }
  const areAllMinor = wants.every((want) => want.isMinor);
  return areAllMinor ? wants.map((want) => ({ ...want, isMinor: false })) : wants;
}

function phraseOf(text: string, words: Word[]): RegExp | undefined {
  if (words.length < 2) return undefined;
  const parts = words.map(({ kind, term, start, end }) =>
    kind === 'number' ? `0*${term}(?!\\d)` : text.slice(start, end),
  );
  const edge = /^\w/.test(parts[0] ?? '') ? '\\b' : '';
  return new RegExp(edge + parts.join('[ -/:-@_’]{0,3}'), 'i');
}

const parsedSynonyms = new WeakMap<string[][], Word[][][]>();

export function parseQuery(typed: string, synonyms: string[][] = []): ParsedQuery {
  const text = typed.slice(0, MAX_LENGTH);
  const words = wordsOf(text).slice(0, MAX_WORDS);
  const groups = parsedSynonyms.get(synonyms) ?? synonyms.map((group) => group.map(wordsOf));
  parsedSynonyms.set(synonyms, groups);
  const wants = wantsOf(text, words, groups);
  const isQuestion =
    /[?？]/.test(text) ||
    (words.every(({ kind }) => kind !== 'number') &&
      words.some(({ term }) => QUESTION_WORDS.has(term)));
  const asked = isQuestion ? wants.slice(wants.findIndex((want) => !want.isMinor)) : wants;
  const phrase = phraseOf(
    text,
    asked.flatMap((want) => want.words),
  );
  return { wants, isQuestion, isCode: /[a-z]-?\d|\d[a-z]/i.test(text), phrase };
}
