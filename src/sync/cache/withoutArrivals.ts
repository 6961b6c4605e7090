import type { Row } from '../../model/row.ts';
import type { QueryResult } from '../../query/query.ts';
import type { Draft } from '../../store/format.ts';
import type { Store } from '../../store/Store.ts';

/** Allows for a device clock that could not be compared with the org's. */
export const CLOCK_MARGIN_MS = 10 * 60_000;

function isMadeBy(row: Row, { attempt, savedBy, fields }: Draft): boolean {
  return (
    attempt !== null &&
    row.CreatedById === savedBy &&
    Date.parse(String(row.CreatedDate)) >= attempt.startedAt - CLOCK_MARGIN_MS &&
    Object.entries(fields).every(([field, value]) => row[field] === value)
  );
}

/**
 * A query can find a draft's new record before the reply to its upload has come. That record is
 * left out, or it would be listed twice. It joins the answer when its draft leaves the log.
 */
export function withoutArrivals(
  store: Store,
  objectApiName: string,
  result: QueryResult,
): QueryResult {
  const arrivals = new Set<Row>();
  for (const id of store.drafts.recordIdsOf(objectApiName)) {
    const [draft] = store.drafts.ofRecord(id);
    if (draft?.operation !== 'create' || !draft.attempt) continue;
    const made = result.rows.find(
      (row) => isMadeBy(row, draft) && !store.traces.has(row.Id) && !arrivals.has(row),
    );
    if (made) arrivals.add(made);
  }
  return {
    rows: result.rows.filter((row) => !arrivals.has(row)),
    total: result.total - arrivals.size,
  };
}
