import type { Row } from '../model/row.ts';
import type { Transaction } from './format.ts';
import { boundOf, changePage, findRow, FIRST_BOUND, idsByPage, splitPage } from './page.ts';
import { pageOf, type Page, type PageCache } from './PageCache.ts';
import { encodePage } from './pageText.ts';

/** Given the stored row, gives its replacement, the same row to leave it, or undefined to remove it. */
export type RowEdit = (stored: Row | undefined, id: string) => Row | undefined;

/** One transaction's changes to one object's pages. */
export class RowEdits {
  readonly pages = new Map<string, readonly Row[]>();
  /** Those pages, once they have been written. */
  readonly written = new Map<string, Page>();
  readonly ids: string[] = [];
  bounds: readonly string[] | undefined;
  private hasNewBounds = false;
  private readonly transaction: Transaction<'readwrite'>;
  private readonly cache: PageCache;
  private readonly objectApiName: string;

  constructor(transaction: Transaction<'readwrite'>, cache: PageCache, objectApiName: string) {
    this.transaction = transaction;
    this.cache = cache;
    this.objectApiName = objectApiName;
  }

  async get(id: string): Promise<Row | undefined> {
    return findRow(await this.page(boundOf(await this.directory(), id)), id);
  }

  /** Gives how many rows changed. */
  async edit(ids: Iterable<string>, edit: RowEdit): Promise<number> {
    const directory = await this.directory();
    const countBefore = this.ids.length;
    const [added, emptied] = [new Set<string>(), new Set<string>()];
    for (const [bound, pageIds] of idsByPage(directory, ids)) {
      const page = await this.page(bound);
      const changes = new Map<string, Row | undefined>();
      for (const id of pageIds) {
        const stored = findRow(page, id);
        const next = edit(stored, id);
        if (next === stored) continue;
        changes.set(id, next);
        this.ids.push(id);
      }
      if (changes.size === 0) continue;
      for (const [newBound, rows] of splitPage(bound, changePage(page, changes))) {
        this.pages.set(newBound, rows);
        if (newBound !== bound) added.add(newBound);
        else if (rows.length === 0 && bound !== FIRST_BOUND) emptied.add(bound);
      }
    }
    this.bounds = directory;
    if (added.size + emptied.size > 0) {
      this.bounds = [...directory.filter((bound) => !emptied.has(bound)), ...added].sort();
      this.hasNewBounds = true;
    }
    return this.ids.length - countBefore;
  }

  write(): Promise<unknown>[] {
    const store = this.transaction.objectStore('pages');
    const requests: Promise<unknown>[] = [...this.pages].map(([bound, rows]) => {
      const key: [string, string] = [this.objectApiName, bound];
      const text = encodePage(rows);
      this.written.set(bound, pageOf(rows, text));
      return rows.length > 0 ? store.put(text, key) : store.delete(key);
    });
    if (this.hasNewBounds && this.bounds)
      requests.push(
        this.transaction.objectStore('directories').put(this.bounds, this.objectApiName),
      );
    return requests;
  }

  private async directory(): Promise<readonly string[]> {
    return this.bounds ?? this.cache.loadBounds(this.transaction, this.objectApiName);
  }

  private async page(bound: string): Promise<readonly Row[]> {
    const { pages, cache, transaction, objectApiName } = this;
    return pages.get(bound) ?? (await cache.load(transaction, objectApiName, bound)).rows;
  }
}
