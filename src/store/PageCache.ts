import type { Row } from '../model/row.ts';
import type { Transaction } from './format.ts';
import { FIRST_BOUND } from './page.ts';
import { decodePage } from './pageText.ts';

/** The pages in memory take about this much at most, however large the store. */
export const MAX_CACHED_BYTES = 64e6;
/** V8 keeps an object with more fields than this as a hash table. */
const MAX_COMPACT_FIELDS = 128;

export interface Page {
  rows: readonly Row[];
  /** An estimate of the memory that the rows take. */
  bytes: number;
}

export function pageOf(rows: readonly Row[], text: string): Page {
  const fields = Object.keys(rows[0] ?? {}).length;
  const bytesPerField = fields > MAX_COMPACT_FIELDS ? 32 : 4;
  return { rows, bytes: 2 * text.length + rows.length * fields * bytesPerField };
}

const keyOf = (objectApiName: string, bound: string): string => `${objectApiName} ${bound}`;

/** Each object's list of pages, and the pages most recently used. */
export class PageCache {
  private readonly directories = new Map<string, readonly string[]>();
  private readonly pages = new Map<string, Page>();
  private bytes = 0;

  peekBounds(objectApiName: string): readonly string[] | undefined {
    return this.directories.get(objectApiName);
  }

  peek(objectApiName: string, bound: string): Page | undefined {
    const key = keyOf(objectApiName, bound);
    const page = this.pages.get(key);
    if (page) {
      // A Map keeps insertion order, so the first key is always the least recently used.
      this.pages.delete(key);
      this.pages.set(key, page);
    }
    return page;
  }

  async loadBounds(transaction: Transaction, objectApiName: string): Promise<readonly string[]> {
    const known = this.peekBounds(objectApiName);
    if (known) return known;
    const stored = await transaction.objectStore('directories').get(objectApiName);
    const bounds = stored ?? [FIRST_BOUND];
    this.directories.set(objectApiName, bounds);
    return bounds;
  }

  async load(
    transaction: Transaction,
    objectApiName: string,
    bound: string,
    keeps = true,
  ): Promise<Page> {
    const known = this.peek(objectApiName, bound);
    if (known) return known;
    const text = await transaction.objectStore('pages').get([objectApiName, bound]);
    const page = pageOf(text ? decodePage(text) : [], text ?? '');
    if (keeps) this.keep(objectApiName, new Map([[bound, page]]));
    return page;
  }

  keep(objectApiName: string, pages: Map<string, Page>, bounds?: readonly string[]): void {
    if (bounds) this.directories.set(objectApiName, bounds);
    for (const [bound, page] of pages) {
      const key = keyOf(objectApiName, bound);
      this.drop(key);
      this.pages.set(key, page);
      this.bytes += page.bytes;
    }
    for (const key of this.pages.keys()) {
      if (this.bytes <= MAX_CACHED_BYTES) break;
      this.drop(key);
    }
  }

  forget(objectApiName: string, bounds: readonly string[]): void {
    this.directories.delete(objectApiName);
    for (const bound of bounds) this.drop(keyOf(objectApiName, bound));
  }

  clear(): void {
    this.directories.clear();
    this.pages.clear();
    this.bytes = 0;
  }

  private drop(key: string): void {
    this.bytes -= this.pages.get(key)?.bytes ?? 0;
    this.pages.delete(key);
  }
}
