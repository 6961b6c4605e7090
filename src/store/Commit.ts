import { sameData } from '../model/sameData.ts';
import type { Draft, Entry, JournalEntry, StoredFile, Trace, Transaction } from './format.ts';
import type { Mirror } from './Mirror.ts';
import { RowEdits } from './RowEdits.ts';

/** A tab that has missed more commits than this reads the store afresh. */
const JOURNAL_LENGTH = 200;
const MAX_LISTED_IDS = 200;

/**
 * The changes of one transaction. The work that fills it may await only its methods: IndexedDB
 * ends a transaction that waits for anything else.
 */
export class Commit {
  readonly revision: number;
  private readonly transaction: Transaction<'readwrite'>;
  private readonly mirror: Mirror;
  private readonly rowEdits = new Map<string, RowEdits>();
  private readonly drafts = new Map<string, Draft | undefined>();
  private readonly traces = new Map<string, Trace | undefined>();
  private readonly entries = new Map<string, Entry | undefined>();
  private readonly aliases = new Map<string, string>();
  private journalEntry: JournalEntry | undefined;

  constructor(transaction: Transaction<'readwrite'>, mirror: Mirror) {
    this.transaction = transaction;
    this.mirror = mirror;
    this.revision = mirror.revision + 1;
  }

  rows(objectApiName: string): RowEdits {
    const edits =
      this.rowEdits.get(objectApiName) ??
      new RowEdits(this.transaction, this.mirror.pages, objectApiName);
    this.rowEdits.set(objectApiName, edits);
    return edits;
  }

  /** The draft as this commit leaves it so far. */
  draft(id: string): Draft | undefined {
    return this.drafts.has(id) ? this.drafts.get(id) : this.mirror.drafts.get(id);
  }

  putDraft(draft: Draft): void {
    this.drafts.set(draft.id, draft);
  }

  /** Does nothing if the draft has been uploaded or discarded meanwhile. */
  changeDraft(id: string, change: (draft: Draft) => Partial<Draft>): void {
    const draft = this.draft(id);
    if (draft) this.putDraft({ ...draft, ...change(draft) });
  }

  async deleteDraft(id: string): Promise<void> {
    if (this.draft(id)?.file) await this.transaction.objectStore('draftFiles').delete(id);
    this.drafts.set(id, undefined);
  }

  async putDraftFile(draftId: string, file: StoredFile): Promise<void> {
    await this.transaction.objectStore('draftFiles').put(file, draftId);
  }

  putAlias(draftId: string, id: string): void {
    this.aliases.set(draftId, id);
  }

  trace(objectApiName: string, id: string, event: 'created' | 'updated' | 'gone'): void {
    const { revision } = this;
    const createdAtRevision =
      event === 'created' ? revision : (this.mirror.traces.get(id)?.createdAtRevision ?? null);
    this.traces.set(id, {
      id,
      objectApiName,
      revision,
      createdAtRevision,
      gone: event === 'gone',
      at: Date.now(),
    });
  }

  deleteTrace(id: string): void {
    this.traces.set(id, undefined);
  }

  async entry<T>(key: string): Promise<Entry<T> | undefined> {
    const known = [this.entries, this.mirror.entries].find((entries) => entries.has(key));
    return (known ? known.get(key) : await this.transaction.objectStore('entries').get(key)) as
      Entry<T> | undefined;
  }

  /** Undefined removes the entry. */
  putEntry(key: string, value: unknown): void {
    this.entries.set(key, value === undefined ? undefined : { value, storedAt: Date.now() });
  }

  /** Leaves an equal value alone, so that nothing that reads it is woken. */
  async updateEntry(key: string, value: unknown): Promise<void> {
    if (!sameData((await this.entry(key))?.value, value)) this.putEntry(key, value);
  }

  /** Writes what has been staged, with its journal entry. */
  async write(reset: boolean): Promise<void> {
    const edited = [...this.rowEdits].filter(([, edits]) => edits.ids.length > 0);
    const staged =
      edited.length + this.drafts.size + this.traces.size + this.entries.size + this.aliases.size;
    if (staged === 0 && !reset) return;
    this.journalEntry = {
      revision: this.revision,
      rows: Object.fromEntries(
        edited.map(([objectApiName, { pages, ids }]) => [
          objectApiName,
          { bounds: [...pages.keys()], ids: ids.length > MAX_LISTED_IDS ? null : ids },
        ]),
      ),
      drafts: [...this.drafts.keys()],
      traces: [...this.traces.keys()],
      entries: [...this.entries.keys()],
      aliases: [...this.aliases],
      reset,
    };
    const journal = this.transaction.objectStore('journal');
    // An explicit commit() would save a round trip, but on a full disk Chromium then never answers.
    await Promise.all([
      ...edited.flatMap(([, edits]) => edits.write()),
      ...this.writeAll('drafts', this.drafts),
      ...this.writeAll('traces', this.traces),
      ...this.writeAll('entries', this.entries),
      ...this.writeAll('aliases', this.aliases),
      journal.put(this.journalEntry, this.revision),
      journal.delete(this.revision - JOURNAL_LENGTH),
    ]);
  }

  /** Once the transaction has committed: updates the mirror, and gives the topics that changed. */
  publish(): Set<string> | undefined {
    if (!this.journalEntry) return undefined;
    const topics = this.mirror.advance([this.journalEntry], {
      drafts: this.drafts,
      traces: this.traces,
    });
    for (const [objectApiName, { written, bounds }] of this.rowEdits)
      this.mirror.pages.keep(objectApiName, written, bounds);
    for (const [key, entry] of this.entries) this.mirror.entries.set(key, entry);
    return topics;
  }

  private writeAll(
    name: 'drafts' | 'traces' | 'entries' | 'aliases',
    values: Map<string, Draft | Trace | Entry | string | undefined>,
  ): Promise<unknown>[] {
    const store = this.transaction.objectStore(name);
    return [...values].map(([key, value]) =>
      value === undefined ? store.delete(key) : store.put(value, key),
    );
  }
}
