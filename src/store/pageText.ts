// A page is stored by column, so that it names each field once and holds a shared value once:
// `{"Id":["a","b","c"],"IsDeleted":false,"Name":["Acme",null,{}]}`.
import type { Fields, FieldValue, Row } from '../model/row.ts';

/** In a column, stands for a row that does not have the field. */
const UNKNOWN = {};

type Column = (FieldValue | typeof UNKNOWN)[];

/** A row that lacks a field such as `constructor` still inherits a function of that name. */
const cellOf = (value: FieldValue | undefined) =>
  value === undefined || typeof value === 'function' ? UNKNOWN : value;

export function encodePage(rows: readonly Row[]): string {
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  const columns = [...names].map((name) => {
    const first = rows[0]?.[name];
    const isShared = name !== 'Id' && rows.every((row) => row[name] === first);
    return [name, isShared ? first : rows.map((row) => cellOf(row[name]))] as const;
  });
  return JSON.stringify(Object.fromEntries(columns));
}

export function decodePage(text: string): Row[] {
  const page = JSON.parse(text) as Record<string, Column | FieldValue> & { Id: string[] };
  // Copies of one object share a shape, which keeps them small and quick to read.
  const rows = page.Id.map(() => ({ ...page }) as Fields);
  for (const [name, column] of Object.entries(page)) {
    if (!Array.isArray(column)) continue;
    rows.forEach((row, index) => {
      const value = column[index] as FieldValue;
      if (typeof value === 'object' && value !== null) delete row[name];
      else row[name] = value;
    });
  }
  return rows as Row[];
}
