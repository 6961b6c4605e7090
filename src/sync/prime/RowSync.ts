import { IDS_PER_QUERY } from '../../api/client/createRemoteReader.ts';
import { isRefusal } from '../../api/client/reply.ts';
import { rowFieldsOf } from '../../model/fieldLookup.ts';
import type { ObjectInfo } from '../../model/objectInfo.ts';
import type { Row } from '../../model/row.ts';
import type { Query } from '../../query/query.ts';
import type { Commit } from '../../store/Commit.ts';
import { coverageKey, type Coverage } from '../../store/format.ts';
import { fetchRows } from '../cache/fetchRows.ts';
import { byId, keepRows, type Fetched } from '../cache/keepRows.ts';
import { batchesOf, forEachOf } from './batches.ts';
import type { Run } from './context.ts';
import { listMembers, SHORT_LIST, stampFieldOf, type Versions } from './listMembers.ts';
import { neededByDrafts } from './neededByDrafts.ts';
import { REQUESTS_AT_ONCE } from './Requests.ts';
import { heldKey, type Held } from './state.ts';

/** Brings one object's stored rows up to date, fetching only those that need it. */
export class RowSync {
  /** The records that this run has fetched. */
  readonly fetchedIds = new Set<string>();
  private readonly run: Run;
  private readonly info: ObjectInfo;
  private readonly earlier: Held | undefined;

  constructor(run: Run, info: ObjectInfo, earlier: Held | undefined) {
    this.run = run;
    this.info = info;
    this.earlier = earlier;
  }

  /** Stores what the query takes. `onCount` hears how many that is, and may refuse by throwing. */
  async query(query: Query, onCount: (count: number) => void) {
    const objectApiName = this.info.apiName;
    const onRows = (rows: Row[], askedAtRevision: number) =>
      this.keep({ objectApiName, askedAtRevision, rows: byId(rows) });
    const { versions, hasAll, listing } = await listMembers(this.run, this.info, query, {
      onCount,
      onRows: this.earlier ? undefined : onRows,
    });
    await this.update(versions);
    if (listing)
      await this.run.store.cache((commit) => commit.putEntry(listing.key, listing.value));
    return { ids: [...versions.keys()], hasAll };
  }

  /** Stores these records, or that the org no longer shows them. */
  async records(ids: readonly string[]): Promise<void> {
    await this.inBatches([...ids].sort(), async (values, query) => {
      if (values.length <= SHORT_LIST && (await this.stored(values)).every((row) => !row))
        return this.fetch(values);
      const askedAtRevision = this.run.store.revision;
      try {
        const { ids: found } = await this.query(query, () => undefined);
        await this.noteGone(values, new Set(found), askedAtRevision);
      } catch (error) {
        // GraphQL lacks some objects that the record endpoints serve.
        if (!isRefusal(error)) throw error;
        await this.fetch(values);
      }
    });
  }

  /** Removes these rows, but for any that a draft or a save since the run began needs. */
  async drop(ids: readonly string[]): Promise<void> {
    const { store, startedAtRevision } = this.run;
    if (ids.length === 0) return;
    const pointedTo = await neededByDrafts(store);
    const isNeeded = (id: string) =>
      pointedTo.has(id) ||
      store.drafts.ofRecord(id).length > 0 ||
      (store.traces.get(id)?.revision ?? 0) > startedAtRevision;
    for (const batch of batchesOf(ids, IDS_PER_QUERY)) {
      await this.change((commit) =>
        commit.rows(this.info.apiName).edit(batch, (row, id) => (isNeeded(id) ? row : undefined)),
      );
    }
  }

  /** Fetches each record that is absent, older than its listed version, or only partly known. */
  async update(versions: Versions): Promise<void> {
    const fields = rowFieldsOf(this.info).map(({ apiName }) => apiName);
    const stamp = stampFieldOf(this.info) ?? '';
    const { traces } = this.run.store;
    const isCurrent = (row: Row | undefined): boolean => {
      if (!row || this.fetchedIds.has(row.Id)) return row !== undefined;
      const [listed, stored] = [versions.get(row.Id), row[stamp]];
      // The reply to an upload holds only some fields.
      const wasUploaded = (traces.get(row.Id)?.revision ?? 0) > this.checkedAtRevision;
      const isNewest = listed !== null && typeof stored === 'string' && stored >= (listed ?? '');
      return isNewest && !wasUploaded && fields.every((field) => field in row);
    };
    const stale: string[] = [];
    const unchecked = [...versions.keys()].filter((id) => !this.fetchedIds.has(id));
    for await (const [ids, rows] of this.read(unchecked))
      stale.push(...ids.filter((_id, index) => !isCurrent(rows[index])));
    await this.inBatches(stale, (ids) => this.fetch(ids));
  }

  /** The stored rows, a batch at a time, leaving the thread free in between. */
  async *read(ids: readonly string[]): AsyncIterable<[string[], (Row | undefined)[]]> {
    for (const [index, batch] of batchesOf([...ids].sort(), 4 * IDS_PER_QUERY).entries()) {
      // Timers crawl in a hidden tab, but a transaction does not.
      if (index > 0) await this.run.store.catchUp();
      this.run.requests.signal.throwIfAborted();
      yield [batch, await this.stored(batch)];
    }
  }

  private get checkedAtRevision(): number {
    return this.earlier?.checkedAtRevision ?? 0;
  }

  private stored(ids: readonly string[]): Promise<(Row | undefined)[]> {
    return this.run.store.rows(this.info.apiName, ids);
  }

  private inBatches(
    ids: readonly string[],
    work: (ids: string[], query: Query) => Promise<void>,
  ): Promise<void> {
    return forEachOf(batchesOf(ids, IDS_PER_QUERY), REQUESTS_AT_ONCE, (values) =>
      work(values, { objectApiName: this.info.apiName, filter: { op: 'in', field: 'Id', values } }),
    );
  }

  private async fetch(ids: readonly string[]): Promise<void> {
    const { store, org, requests } = this.run;
    await this.keep(await requests.send(() => fetchRows(store, org, this.info.apiName, ids)));
  }

  private async noteGone(ids: string[], found: Set<string>, askedAtRevision: number) {
    const rows = new Map(ids.flatMap((id) => (found.has(id) ? [] : [[id, undefined] as const])));
    if (rows.size > 0) await this.keep({ objectApiName: this.info.apiName, askedAtRevision, rows });
  }

  private async keep(fetched: Fetched): Promise<void> {
    await this.change((commit) => keepRows(this.run.store, commit, fetched));
    for (const [id, row] of fetched.rows) if (row) this.fetchedIds.add(id);
    this.run.onProgress();
  }

  private change(edit: (commit: Commit) => Promise<number>): Promise<void> {
    const { apiName } = this.info;
    return this.run.store.cache(async (commit) => {
      if ((await edit(commit)) === 0) return;
      await this.run.onRowsChanged(commit);
      // From now on, an interrupted run is resumed by listing rather than by downloading again.
      if (!(await commit.entry(heldKey(apiName))))
        commit.putEntry(heldKey(apiName), { ids: '', checkedAtRevision: 0 } satisfies Held);
      const coverage = (await commit.entry<Coverage>(coverageKey(apiName)))?.value;
      if (coverage)
        commit.putEntry(coverageKey(apiName), { ...coverage, changedAtRevision: commit.revision });
    });
  }
}
