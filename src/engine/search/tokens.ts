// Turns text into terms, in the same way for what is indexed and what is asked.

export interface Token {
  /** A `gram` is one letter of a language with no spaces, with the next one or two. */
  kind: 'word' | 'number' | 'gram';
  term: string;
  start: number;
  end: number;
}

const ALPHABETS = '\\u0e01-\\u0e3a\\u0e40-\\u0e4e\\u0e81-\\u0ecd\\u1000-\\u103f\\u1780-\\u17d3';
const UNSPACED = `${ALPHABETS}\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\u3099-\\u309cーｰﾞﾟ`;
// Letters and digits part, so that `R410A` is `R-410A`.
const RUN = new RegExp(`(\\p{Nd}+)|([${UNSPACED}]+)|(?:(?![${UNSPACED}])\\p{L}\\p{M}*)+`, 'gu');
const ASCII_RUN = /(\d+)|[a-z]+/gi;
const HAS_ALPHABET = new RegExp(`[${ALPHABETS}]`, 'u');
/** A kana's voicing mark may be a character of its own. */
const LETTER = /.(?:ﾞ|ﾟ|\u3099|\u309a)?/gu;
/** Text that the much quicker pattern reads alike: ASCII, and common punctuation. */
const PLAIN = /^[\s -~·°\u2010-\u2027]*$/;
/** Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowel points. */
const ACCENTS = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g;
const SPELLINGS = new Map(
  Object.entries({ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' }),
);
const KATAKANA_TO_HIRAGANA = 0x60;

/** Without case, accents or width, and with one spelling for each kana and digit. */
export function fold(text: string): string {
  if (PLAIN.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .normalize('NFC')
    .replace(/[ßæœøłđıς]/g, (letter) => SPELLINGS.get(letter) ?? letter)
    .replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_TO_HIRAGANA))
    .replace(/[٠-٩۰-۹๐-๙]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

export const withoutZeros = (digits: string): string =>
  digits[0] === '0' ? digits.replace(/^0+(?=.)/, '') : digits;

/** Two letters of an alphabet such as Thai say too little. */
export const gramSizeOf = (text: string): number => (HAS_ALPHABET.test(text) ? 3 : 2);

/** Needs no dictionary, so a word is found wherever it stands. */
function addGrams(tokens: Token[], run: string, start: number): void {
  const size = gramSizeOf(run);
  const letters = run.match(LETTER) ?? [];
  const folded = letters.map(foldLetter);
  for (const [index, { length }] of letters.entries()) {
    const term = folded.slice(index, index + size).join('');
    tokens.push({ kind: 'gram', term, start, end: (start += length) });
  }
}

const foldedLetters = new Map<string, string>();

function foldLetter(letter: string): string {
  if (!foldedLetters.has(letter)) foldedLetters.set(letter, fold(letter));
  return foldedLetters.get(letter) ?? letter;
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  const isPlain = PLAIN.test(text);
  const pattern = isPlain ? ASCII_RUN : RUN;
  for (let found; (found = pattern.exec(text));) {
    const { 0: run, 1: digits, 2: unspaced, index: start } = found;
    if (unspaced) {
      addGrams(tokens, run, start);
      continue;
    }
    const term = isPlain ? run.toLowerCase() : fold(run);
    const end = start + run.length;
    if (digits) tokens.push({ kind: 'number', term: withoutZeros(term), start, end });
    else tokens.push({ kind: 'word', term, start, end });
  }
  return tokens;
}
