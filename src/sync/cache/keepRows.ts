import type { Row } from '../../model/row.ts';
import { sameData } from '../../model/sameData.ts';
import type { Commit } from '../../store/Commit.ts';
import type { Store } from '../../store/Store.ts';
import { findArrivals } from './arrivals.ts';

/** What one read learnt of an object's records. */
export interface Fetched {
  objectApiName: string;
  /** The store's revision when the request left. */
  askedAtRevision: number;
  /** Undefined for a record that the org does not have, or does not show to this user. */
  rows: Map<string, Row | undefined>;
}

export const byId = (rows: readonly Row[]): Map<string, Row> =>
  new Map(rows.map((row) => [row.Id, row]));

/** A row whose `SystemModstamp` is null has an unknown version, and yields to any other. */
export function isOlder(row: Row, stored: Row | undefined): boolean {
  const [version, storedVersion] = [row.SystemModstamp, stored?.SystemModstamp];
  return (
    typeof version === 'string' && typeof storedVersion === 'string' && version < storedVersion
  );
}

/** Stores fetched rows, but never over a newer version or beside their draft. Gives how many changed. */
export async function keepRows(store: Store, commit: Commit, fetched: Fetched): Promise<number> {
  const { objectApiName, askedAtRevision, rows } = fetched;
  const edits = commit.rows(objectApiName);
  const arrivals = await findArrivals(store, objectApiName, [...rows.values()], (id) =>
    edits.get(id),
  );
  return edits.edit(rows.keys(), (stored, id) => {
    if (arrivals.has(id)) return stored;
    const row = rows.get(id);
    const trace = store.traces.get(id);
    // The org's versions are whole seconds, so they cannot order a read against a write that it raced.
    if (trace && trace.revision > askedAtRevision) return stored;
    if (!row) {
      // A draft shows the user's values over this row until the upload finds out.
      if (store.drafts.ofRecord(id).length > 0) return stored;
      if (!trace?.gone) commit.trace(objectApiName, id, 'gone');
      return undefined;
    }
    if (trace?.gone) commit.deleteTrace(id);
    return isOlder(row, stored) || sameData(row, stored) ? stored : row;
  });
}
