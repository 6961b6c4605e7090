import { apiError, type ApiError } from '../model/errors.ts';
import { isId, toId18 } from '../model/ids.ts';
import type { FieldInfo } from '../model/objectInfo.ts';
import type { FieldValue } from '../model/row.ts';
import { isIdField } from './fieldPath.ts';
import type { DateRange, Operand } from './query.ts';

const NUMBER_TYPES = ['Currency', 'Double', 'Int', 'Long', 'Percent'];

export type ValueKind =
  'id' | 'number' | 'boolean' | 'date' | 'dateTime' | 'time' | 'multi' | 'text';

export function kindOf(field: FieldInfo): ValueKind {
  if (isIdField(field)) return 'id';
  switch (field.dataType) {
    case 'Boolean':
      return 'boolean';
    case 'Date':
      return 'date';
    case 'DateTime':
      return 'dateTime';
    case 'Time':
      return 'time';
    case 'MultiPicklist':
      return 'multi';
    default:
      return NUMBER_TYPES.includes(field.dataType) ? 'number' : 'text';
  }
}

export const isRange = (operand: Operand): operand is DateRange =>
  typeof operand === 'object' && operand !== null;

export const invalidFilter = (message: string): ApiError =>
  apiError(400, 'INVALID_QUERY_FILTER_OPERATOR', message);

/** As an org writes it, on a day that every year has. This spares priming most of its parsing. */
const PLAIN_INSTANT =
  /^\d{4}-(?!02-29|02-3|(0[469]|11)-31)(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T([01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/;

function isoInstant(text: string): string | undefined {
  if (PLAIN_INSTANT.test(text)) return text;
  const match = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/.exec(text);
  // Date.parse would read 30 February as a day in March.
  if (!match || new Date(match[1] ?? '').toJSON()?.slice(0, 10) !== match[1]) return undefined;
  return new Date(text.replace(/([+-]\d\d)(\d\d)$/, '$1:$2')).toJSON() ?? undefined;
}

/** A value as a row holds it, or undefined if the field cannot have such a value. */
export function canonicalValue(kind: ValueKind, value: unknown): FieldValue | undefined {
  if (value === null || value === '') return null;
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') {
    return undefined;
  }
  if (kind === 'number' && Number.isFinite(value)) return value;
  const text = String(value);
  switch (kind) {
    case 'id':
      return isId(text) ? toId18(text) : undefined;
    case 'number':
      return text.trim() && Number.isFinite(Number(text)) ? Number(text) : undefined;
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.length === 4 : undefined;
    case 'date':
      return isoInstant(`${text}T00:00:00.000Z`) && text;
    case 'dateTime':
      return isoInstant(text);
    case 'time':
      return isoInstant(`2000-01-01T${text.replace(/Z?$/, 'Z')}`)?.slice(11);
    default:
      return text;
  }
}

const EXPECTED: Partial<Record<ValueKind, string>> = {
  id: 'an id of 15 or 18 characters',
  number: 'a number',
  boolean: 'true or false',
  date: 'a date such as 2031-03-04',
  dateTime: 'a date and time such as 2031-03-04T09:30:00Z',
  time: 'a time such as 09:30:00.000Z',
};

/** Checks that a filter may compare the field with `operand`, and gives it as a row would hold it. */
export function canonicalOperand(field: FieldInfo, operand: Operand): Operand {
  const kind = kindOf(field);
  if (isRange(operand) && (kind === 'date' || kind === 'dateTime')) return operand;
  const value = canonicalValue(kind, operand);
  if (value === undefined) {
    const given = isRange(operand) ? 'a date range' : JSON.stringify(operand);
    throw invalidFilter(`Compare ${field.apiName} with ${EXPECTED[kind] ?? 'text'}, not ${given}.`);
  }
  return kind === 'boolean' ? (value ?? false) : value;
}

/** Makes text match only itself in a `like` pattern. */
export const escapeLike = (text: string): string => text.replace(/[\\%_]/g, '\\$&');
