import type { Row } from '../model/row.ts';
import type { Transaction } from './format.ts';
import { findRow, FIRST_BOUND, idsByPage, pageIndexOf } from './page.ts';
import { MAX_CACHED_BYTES, type Page, type PageCache } from './PageCache.ts';

/** A scan that misses the cache reads this many pages in one transaction. */
const READ_AHEAD_PAGES = 20;
/** Past this, a scan keeps no page: it would push out its own first ones, and those on screen. */
const MAX_SCANNED_BYTES = 0.75 * MAX_CACHED_BYTES;

/** Runs `work` in a transaction, unless `peek` can answer from memory. */
export type Read = <T>(
  work: (transaction: Transaction) => Promise<T>,
  peek: () => T | undefined,
) => Promise<T>;

export function readRows(
  read: Read,
  cache: PageCache,
  objectApiName: string,
  ids: readonly string[],
): Promise<(Row | undefined)[]> {
  function pick(groups: Map<string, string[]>, pages: (Page | undefined)[]) {
    const found = new Map<string, Row | undefined>();
    for (const [index, group] of [...groups.values()].entries())
      for (const id of group) found.set(id, findRow(pages[index]?.rows ?? [], id));
    return ids.map((id) => found.get(id));
  }
  async function load(transaction: Transaction) {
    const groups = idsByPage(await cache.loadBounds(transaction, objectApiName), ids);
    const pages = [...groups.keys()].map((bound) => cache.load(transaction, objectApiName, bound));
    return pick(groups, await Promise.all(pages));
  }
  return read(load, () => {
    const bounds = cache.peekBounds(objectApiName);
    if (!bounds) return undefined;
    const groups = idsByPage(bounds, ids);
    const pages = [...groups.keys()].map((bound) => cache.peek(objectApiName, bound));
    return pages.includes(undefined) ? undefined : pick(groups, pages);
  });
}

/** The page that holds `id` and perhaps some after it, with the bound of the one that follows. */
function pagesFrom(
  read: Read,
  cache: PageCache,
  objectApiName: string,
  id: string,
  keeps: boolean,
): Promise<{ pages: Page[]; next: string | undefined }> {
  async function load(transaction: Transaction) {
    const bounds = await cache.loadBounds(transaction, objectApiName);
    const start = pageIndexOf(bounds, id);
    const pages = bounds
      .slice(start, start + READ_AHEAD_PAGES)
      .map((bound) => cache.load(transaction, objectApiName, bound, keeps));
    return { pages: await Promise.all(pages), next: bounds[start + READ_AHEAD_PAGES] };
  }
  return read(load, () => {
    const bounds = cache.peekBounds(objectApiName);
    if (!bounds) return undefined;
    const index = pageIndexOf(bounds, id);
    const page = cache.peek(objectApiName, bounds[index] as string);
    return page && { pages: [page], next: bounds[index + 1] };
  });
}

/** Goes by id rather than by page number, so that a page that splits meanwhile does no harm. */
export async function* scanRows(
  read: Read,
  cache: PageCache,
  objectApiName: string,
): AsyncIterable<readonly Row[]> {
  let scannedBytes = 0;
  for (let from: string | undefined = FIRST_BOUND; from !== undefined;) {
    const start: string = from;
    const keeps = scannedBytes < MAX_SCANNED_BYTES;
    const { pages, next } = await pagesFrom(read, cache, objectApiName, start, keeps);
    for (const { rows, bytes } of pages) {
      scannedBytes += bytes;
      yield rows[0] && rows[0].Id < start ? rows.filter(({ Id }) => Id >= start) : rows;
    }
    from = next;
  }
}
