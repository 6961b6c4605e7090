import { apiError } from '../../model/errors.ts';
import { fold } from './tokens.ts';

const USUAL_LIMIT = 20;
export const MAX_LIMIT = 200;

export const refuse = (problem: string) => apiError(400, 'ILLEGAL_QUERY_PARAMETER_VALUE', problem);

function wholeNumber(name: string, value: unknown, usual: number, most = Infinity): number {
  if (value == null) return usual;
  if (Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most) return Number(value);
  const range = most === Infinity ? ', 0 or more' : ` from 0 to ${most}`;
  throw refuse(
    `The search's ${name} must be a whole number${range}, not ${JSON.stringify(value)}.`,
  );
}

/** Checks options as a caller gave them. Each of `names` may hold a text or a list of texts. */
export function readOptions<Name extends string>(given: unknown, names: Name[]) {
  if (given != null && (typeof given !== 'object' || Array.isArray(given)))
    throw refuse("The search's options must be an object, such as { limit: 10 }.");
  const { offset, limit, ...rest } = (given ?? {}) as Record<string, unknown>;
  const unknown = Object.keys(rest).find((key) => !names.includes(key as Name));
  if (unknown)
    throw refuse(
      `The search has no option ${unknown}. It takes ${names.join(', ')}, offset and limit.`,
    );
  const lists = names.map((name) => {
    const values: unknown[] = [rest[name] ?? []].flat();
    if (values.every((each) => typeof each === 'string')) return [name, values.filter(Boolean)];
    throw refuse(`The search's ${name} must be text, or a list of texts.`);
  });
  const start = wholeNumber('offset', offset, 0);
  return {
    ...(Object.fromEntries(lists) as Record<Name, string[]>),
    start,
    end: start + wholeNumber('limit', limit, USUAL_LIMIT, MAX_LIMIT),
  };
}

/** Tells whether any of some names is wanted, in any letter case. With none wanted, all are. */
export function anyOf(wanted: string[]): (names: readonly string[]) => boolean {
  const folded = new Set(wanted.map(fold));
  return (names) => folded.size === 0 || names.some((name) => folded.has(fold(name)));
}
