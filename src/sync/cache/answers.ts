import type { Row } from '../../model/row.ts';
import type { AggregateGroup, AggregateQuery, Query } from '../../query/query.ts';
import { ANSWER_PREFIX } from '../../store/format.ts';
import type { Store } from '../../store/Store.ts';
import { findArrivals } from './arrivals.ts';
import { keyText } from './catalogue.ts';
import { byId, keepRows } from './keepRows.ts';
import type { Resource } from './Resources.ts';
import { RECORD_LIFETIME_MS, type RowFetcher } from './RowFetcher.ts';

/** Rows past the end of the page, which fill the places of records that drafts take out of it. */
const SPARE_ROWS = 20;

/** When the org was asked, which tells what it could not have known. */
export interface Asked {
  revision: number;
  at: number;
}

/** The first of the records that match, in the org's order. */
export interface Membership {
  ids: string[];
  total: number;
  asked: Asked;
}

const askedNow = (store: Store): Asked => ({ revision: store.revision, at: Date.now() });

/** One answer serves every page of a query, so it starts at the first row and has at least `length`. */
export function membership(
  store: Store,
  fetcher: RowFetcher,
  query: Query,
  length: number,
): Resource<Membership> {
  const { offset, limit, ...unpaged } = query;
  const { objectApiName } = query;
  let rows: Row[] = [];
  return {
    key: `${ANSWER_PREFIX}query:${keyText(unpaged)}`,
    description: `This list of ${objectApiName} records`,
    lifetimeMs: RECORD_LIFETIME_MS,
    async load(org) {
      const asked = askedNow(store);
      const found = await org.query(
        Number.isFinite(length) ? { ...unpaged, limit: length + SPARE_ROWS } : unpaged,
      );
      const storedRow = async (id: string) => (await store.rows(objectApiName, [id]))[0];
      const arrivals = await findArrivals(store, objectApiName, found.rows, storedRow);
      rows = found.rows.filter(({ Id }) => !arrivals.has(Id));
      return { ids: rows.map(({ Id }) => Id), total: found.total - arrivals.size, asked };
    },
    async alsoKeep(commit, { ids, asked }) {
      await keepRows(store, commit, {
        objectApiName,
        askedAtRevision: asked.revision,
        rows: byId(rows),
      });
      fetcher.markFresh(ids);
    },
  };
}

/** The length to ask for again, so that a short page does not shrink the answer that a long one uses. */
export const lengthOf = ({ ids }: Membership): number => Math.max(0, ids.length - SPARE_ROWS);

export function totals(
  store: Store,
  query: AggregateQuery,
): Resource<{ groups: AggregateGroup[]; asked: Asked }> {
  return {
    key: `${ANSWER_PREFIX}aggregate:${keyText(query)}`,
    description: `This summary of ${query.objectApiName} records`,
    lifetimeMs: RECORD_LIFETIME_MS,
    load: async (org) => ({ asked: askedNow(store), groups: await org.aggregate(query) }),
  };
}
