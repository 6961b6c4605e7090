import type { Sort } from '../../model/lists.ts';
import type { FieldValue, Row } from '../../model/row.ts';
import type { FieldPath } from '../fieldPath.ts';
import { picklistOf } from '../picklistOf.ts';
import type { MetadataReader, RowReader } from '../source.ts';
import { kindOf } from '../values.ts';
import { Columns } from './Columns.ts';
import { comparable } from './conditions.ts';

/** How one field's values sort. `compare` takes what `key` gives. */
export interface ValueOrder {
  key: (value: FieldValue) => FieldValue;
  compare: (a: FieldValue, b: FieldValue) => number;
}

type Present = NonNullable<FieldValue>;

const ascending = (a: Present, b: Present): number => (a < b ? -1 : a > b ? 1 : 0);

export async function valueOrder(
  reader: MetadataReader,
  path: FieldPath | undefined,
  { descending, nullsLast }: Omit<Sort, 'field'> = {},
): Promise<ValueOrder> {
  const fold = path ? comparable(path.field) : (value: FieldValue) => value;
  let key = fold;
  let compare = ascending;
  if (path?.field.dataType === 'Picklist') {
    // Control characters put the defined values before any that are no longer in the list.
    const ranks = new Map<FieldValue, string>();
    const picklist = await picklistOf(reader, path.owner, path.field);
    for (const { value } of picklist?.values ?? []) {
      ranks.set(value, `\0${String.fromCharCode(ranks.size)}`);
    }
    key = (value) => ranks.get(value) ?? fold(value);
  } else if (path && kindOf(path.field) === 'text') {
    // SOQL sorts by upper-cased code point in English locales, and by the alphabet in others.
    const { locale } = await reader.user();
    if (!/^en\b/.test(locale)) {
      const collator = new Intl.Collator(locale);
      compare = (a, b) => collator.compare(String(a), String(b));
    }
  }
  const direction = descending ? -1 : 1;
  const nulls = nullsLast ? 1 : -1;
  return {
    key,
    compare: (a, b) =>
      a === b ? 0 : a === null ? nulls : b === null ? -nulls : direction * compare(a, b),
  };
}

/** Compares two lists of keys, the first key first. */
export function compareKeys(orders: ValueOrder[], a: FieldValue[], b: FieldValue[]): number {
  let index = 0;
  for (const { compare } of orders) {
    const result = compare(a[index] ?? null, b[index] ?? null);
    if (result !== 0) return result;
    index++;
  }
  return 0;
}

interface Entry {
  row: Row;
  keys: FieldValue[];
}

/** Collects the first `count` rows in an order, holding at most about twice that many. */
export async function firstRows(
  reader: RowReader,
  objectApiName: string,
  orderBy: readonly Sort[],
  count: number,
): Promise<{ add(rows: readonly Row[]): Promise<void>; result(): Row[] }> {
  const columns = new Columns(reader, await reader.objectInfo(objectApiName));
  const orders: ValueOrder[] = [];
  const keyReaders: ((row: Row) => FieldValue)[] = [];
  for (const sort of orderBy) {
    const column = await columns.add(sort.field);
    const order = await valueOrder(reader, column, sort);
    orders.push(order);
    keyReaders.push((row) => order.key(column.read(row) ?? null));
  }
  const compare = (a: Entry, b: Entry): number =>
    compareKeys(orders, a.keys, b.keys) || ascending(a.row.Id, b.row.Id);

  const kept: Entry[] = [];
  let worst: Entry | undefined;
  const trim = (): void => {
    kept.sort(compare).splice(count);
    worst = kept[count - 1];
  };
  const [firstKeyOf] = keyReaders;
  const compareFirst = orders[0]?.compare ?? (() => 0);
  const offer = (row: Row): void => {
    // Nearly every row loses on its first key, and then costs no allocation.
    if (worst && firstKeyOf && compareFirst(firstKeyOf(row), worst.keys[0] ?? null) > 0) return;
    const entry = { row, keys: keyReaders.map((read) => read(row)) };
    if (worst && compare(entry, worst) >= 0) return;
    if (kept.push(entry) >= 2 * count + 64) trim();
  };
  return {
    async add(rows) {
      if (count === 0) return;
      if (columns.needsParents) await columns.load(rows);
      rows.forEach(offer);
    },
    result() {
      trim();
      return kept.map(({ row }) => row);
    },
  };
}
