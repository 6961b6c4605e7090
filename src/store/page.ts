import type { Row } from '../model/row.ts';

const PAGE_ROWS = 250;
/** Pages may grow past their usual size, so that a single insert seldom splits one. */
const MAX_PAGE_ROWS = 400;

/** The bound of an object's first page, which sorts before every id. */
export const FIRST_BOUND = '';

/** How many of the sorted items have a key of at most `key`. */
function countUpTo<T>(items: readonly T[], key: string, keyOf: (item: T) => string): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle] as T) <= key) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const pageIndexOf = (bounds: readonly string[], id: string): number =>
  countUpTo(bounds, id, String) - 1;

export const boundOf = (bounds: readonly string[], id: string): string =>
  bounds[pageIndexOf(bounds, id)] ?? FIRST_BOUND;

/** The ids under the bound of the page that holds each. */
export function idsByPage(bounds: readonly string[], ids: Iterable<string>): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  let [from, to]: [string, string | undefined] = [FIRST_BOUND, FIRST_BOUND];
  let group: string[] = [];
  for (const id of ids) {
    // Ids mostly come in order, so the page seldom has to be looked for.
    if (id < from || (to !== undefined && id >= to)) {
      const index = pageIndexOf(bounds, id);
      [from, to] = [bounds[index] as string, bounds[index + 1]];
      group = groups.get(from) ?? [];
      groups.set(from, group);
    }
    group.push(id);
  }
  return groups;
}

export function findRow(page: readonly Row[], id: string): Row | undefined {
  const row = page[countUpTo(page, id, ({ Id }) => Id) - 1];
  return row?.Id === id ? row : undefined;
}

/** The page with each change made. Undefined removes a row. */
export function changePage(page: readonly Row[], changes: Map<string, Row | undefined>): Row[] {
  const rows = page.filter(({ Id }) => !changes.has(Id));
  for (const row of changes.values()) if (row) rows.push(row);
  return rows.sort((a, b) => (a.Id < b.Id ? -1 : 1));
}

export function splitPage(bound: string, rows: Row[]): [bound: string, rows: Row[]][] {
  if (rows.length <= MAX_PAGE_ROWS) return [[bound, rows]];
  const size = Math.ceil(rows.length / Math.ceil(rows.length / PAGE_ROWS));
  const pages: [string, Row[]][] = [];
  for (let start = 0; start < rows.length; start += size) {
    pages.push([start === 0 ? bound : (rows[start] as Row).Id, rows.slice(start, start + size)]);
  }
  return pages;
}
