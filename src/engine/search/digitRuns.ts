// Phone and serial numbers, which people punctuate as they please and remember in part.
import { fold, withoutZeros } from './tokens.ts';

interface DigitRun {
  digits: string;
  start: number;
  end: number;
}

const RUN = /[\d０-９٠-٩۰-۹๐-๙](?:[ \u00a0()./\u2010-\u2015－−-]{0,3}[\d０-９٠-٩۰-۹๐-๙])*/g;
/** The fewest digits that are looked for inside a longer number. */
const PART_DIGITS = 3;
/** The fewest digits of a whole phone number. */
export const PHONE_DIGITS = 7;
/** The most digits that a country code and an area code add. */
const MAX_DIALLING_CODES = 6;

/** `(0)` is the zero that is dialled only inside the country. */
export const digitRunsOf = (text: string): DigitRun[] =>
  Array.from(text.matchAll(RUN), ({ 0: run, index }) => ({
    digits: fold(run).replace(/\(0\)|\D/g, ''),
    start: index,
    end: index + run.length,
  })).filter(({ digits }) => digits.length >= PART_DIGITS);

/** Numbers as one text for `digitPattern`, with a space around each. */
export const digitText = (runs: DigitRun[]): string =>
  runs.length > 0 ? ['', ...runs.map(({ digits }) => digits), ''].join(' ') : '';

/** Finds these digits inside a number, or a whole number that lacks only their dialling codes. */
export function digitPattern(digits: string): RegExp {
  const dialled = withoutZeros(digits);
  if (dialled.length < PHONE_DIGITS) return new RegExp(digits);
  const codes = Math.min(dialled.length - PHONE_DIGITS, MAX_DIALLING_CODES);
  const local = Array.from({ length: codes }, (_, cut) => ` 0?${dialled.slice(cut + 1)} `);
  return new RegExp([dialled, ...local].join('|'));
}
