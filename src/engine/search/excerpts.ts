// Highlights are places in plain text, so that users' text never has to pass as markup.
import type { Span } from '../../model/search.ts';
import { digitRunsOf, digitText } from './digitRuns.ts';
import type { Marks } from './Matcher.ts';
import { stemOf } from './spellings.ts';
import { tokensOf, type Token } from './tokens.ts';

const LENGTH = 200;
/** How far before the first match an excerpt may start. */
const LEAD = 70;

interface Match {
  start: number;
  end: number;
  /** The same for two matches of one word. */
  word: string;
}

function unspacedAt(tokens: Token[], at: number, grams: string[]): Match | undefined {
  if (!grams.every((gram, offset) => tokens[at + offset]?.term.startsWith(gram))) return undefined;
  const [first, last] = [tokens[at], tokens[at + grams.length - 1]];
  return first && last && { start: first.start, end: last.end, word: grams.join() };
}

function matchesIn(text: string, { terms, unspaced, digits }: Marks): Match[] {
  const matches: Match[] = [];
  const tokens = tokensOf(text);
  for (const [at, { kind, term, start, end }] of tokens.entries()) {
    if (kind === 'gram')
      matches.push(...unspaced.flatMap((grams) => unspacedAt(tokens, at, grams) ?? []));
    else if (terms.has(term)) matches.push({ start, end, word: stemOf(term) });
  }
  for (const run of digits.length > 0 ? digitRunsOf(text) : []) {
    const pattern = digits.find((each) => each.test(digitText([run])));
    if (pattern) matches.push({ ...run, word: pattern.source });
  }
  return matches.sort((a, b) => a.start - b.start);
}

/** Matches that touch, or that one space or sign parts, are one highlight. */
function spansOf(matches: Match[], shift = 0): Span[] {
  const spans: Span[] = [];
  for (const { start, end } of matches) {
    const last = spans.at(-1);
    if (last && start + shift <= last[1] + 1) last[1] = Math.max(last[1], end + shift);
    else spans.push([start + shift, end + shift]);
  }
  return spans;
}

export const highlightsIn = (text: string, marks: Marks): Span[] => spansOf(matchesIn(text, marks));

/** Where the first passage with the most different words starts. */
function bestStart(matches: Match[]): number {
  let [best, most] = [0, 0];
  for (const [at, { start }] of matches.entries()) {
    const words = new Set<string>();
    for (let next = at; (matches[next]?.end ?? Infinity) <= start + LENGTH - LEAD; next++)
      words.add((matches[next] as Match).word);
    if (words.size > most) [best, most] = [start, words.size];
  }
  return best;
}

/** Not between the halves of a character, or before its accent. */
function wholeAt(text: string, at: number): number {
  while (at > 0 && /^([\udc00-\udfff]|\p{M})/u.test(text.slice(at, at + 1))) at--;
  return at;
}

/** The start of the sentence or field if that is near, or else of a word. */
function startBefore(text: string, match: number): { start: number; isClean: boolean } {
  if (match <= LEAD || text.length <= LENGTH) return { start: 0, isClean: true };
  const lead = text.slice(match - LEAD, match);
  const sentence = /^.*(?:[.!?·] |[。！？])/.exec(lead)?.[0].length;
  const offset = sentence ?? lead.indexOf(' ') + 1;
  return { start: wholeAt(text, match - LEAD + offset), isClean: sentence !== undefined };
}

function endAfter(text: string, start: number): number {
  const limit = start + LENGTH;
  if (limit >= text.length) return text.length;
  const space = text.lastIndexOf(' ', limit);
  return space > limit - 30 ? space : wholeAt(text, limit);
}

export function excerptOf(text: string, marks: Marks): { text: string; spans: Span[] } {
  const matches = matchesIn(text, marks);
  const { start, isClean } = startBefore(text, bestStart(matches));
  const end = endAfter(text, start);
  const [before, after] = [isClean ? '' : '…', end < text.length ? '…' : ''];
  const inside = matches.filter((match) => match.start >= start && match.end <= end);
  return {
    text: before + text.slice(start, end).replace(/ ·$/, '') + after,
    spans: spansOf(inside, before.length - start),
  };
}
