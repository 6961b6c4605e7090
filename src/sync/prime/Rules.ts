import { IDS_PER_QUERY } from '../../api/client/createRemoteReader.ts';
import { isArticleObject, PUBLISHED } from '../../model/content/articles.ts';
import { apiError } from '../../model/errors.ts';
import { findField } from '../../model/fieldLookup.ts';
import { keyPrefixOf } from '../../model/ids.ts';
import type { ObjectInfo } from '../../model/objectInfo.ts';
import { objectsOf, type BriefcaseRule, type RelatedRule } from '../../model/priming.ts';
import type { Row } from '../../model/row.ts';
import { criteriaToFilter } from '../../query/criteria.ts';
import { isPolymorphic } from '../../query/fieldPath.ts';
import type { Filter, Query } from '../../query/query.ts';
import { sortRows } from '../../query/sortRows.ts';
import { allDone, batchesOf, forEachOf } from './batches.ts';
import type { Run } from './context.ts';
import type { Holding, Holdings } from './Holdings.ts';
import { narrowed, stampFieldOf } from './listMembers.ts';
import { REQUESTS_AT_ONCE } from './Requests.ts';

/** The records that a rule took. */
export interface Taken {
  holding: Holding;
  ids: string[];
  /** Every record of the object that the user can see. */
  isWhole: boolean;
}

function lookupOf(info: ObjectInfo, name: string) {
  const field = findField(info, name);
  if (field?.dataType === 'Reference') return field;
  const message = `${info.apiName} has no lookup named ${name} that this user may read.`;
  throw apiError(400, 'INVALID_FIELD', message);
}

/** Stores the records that rules take. A rule that fails holds back only those under it. */
export class Rules {
  private readonly run: Run;
  private readonly holdings: Holdings;

  constructor(run: Run, holdings: Holdings) {
    this.run = run;
    this.holdings = holdings;
  }

  follow(rule: BriefcaseRule): Promise<Taken | undefined> {
    return this.take(rule, async (query) => [query]);
  }

  followRelated(rule: RelatedRule, above: Taken): Promise<Taken | undefined> {
    return this.take(rule, async (query, info) => {
      const filters = await (rule.direction === 'children'
        ? this.childrenOf(above, info, rule.field)
        : this.parentsOf(above, info, rule.field));
      return filters.map((filter) => narrowed(query, filter));
    });
  }

  /** Counts these objects as failed too, which keeps the records that they had. */
  holdBack(names: readonly string[], failed: string): void {
    const { signal, failures } = this.run.requests;
    const reason = signal.aborted
      ? failures.get(failed)
      : `These depend on ${failed}, which failed.`;
    for (const name of names) if (reason && !failures.has(name)) failures.set(name, reason);
  }

  private async take(
    rule: BriefcaseRule,
    split: (query: Query, info: ObjectInfo) => Promise<Query[]>,
  ): Promise<Taken | undefined> {
    const { requests, metadata } = this.run;
    const taken = await requests.attempt(rule.objectApiName, async () => {
      const info = await metadata.reader.objectInfo(rule.objectApiName);
      const holding = await this.holdings.of(info);
      holding.isRuled = true;
      return this.download(holding, await split(await this.queryOf(rule, info), info));
    });
    const { related = [] } = rule;
    if (taken) {
      await allDone(related.map((each) => this.followRelated(each, taken)));
      return taken;
    }
    this.holdBack(related.flatMap(objectsOf), rule.objectApiName);
    return undefined;
  }

  private async queryOf(rule: BriefcaseRule, info: ObjectInfo): Promise<Query> {
    const { criteria = { items: [] }, scope, limit } = rule;
    const filter = await criteriaToFilter(this.run.metadata.reader, info.apiName, criteria);
    const newest = 'LastModifiedDate' in info.fields ? 'LastModifiedDate' : stampFieldOf(info);
    const order = rule.orderBy ?? { field: newest ?? 'Id', descending: true };
    const query = { objectApiName: info.apiName, filter, scope, orderBy: [order], limit };
    // A draft or an archived version must not guide anyone's work.
    if (!isArticleObject(info.apiName)) return query;
    return narrowed(query, { op: 'eq', field: 'PublishStatus', value: PUBLISHED });
  }

  private async download(holding: Holding, queries: Query[]): Promise<Taken> {
    const [first] = queries;
    let isWhole = queries.length === 1 && !first?.filter;
    isWhole &&= (first?.scope ?? 'everything') === 'everything';
    const ids = await this.holdings.take(holding, async (expect) => {
      if (first?.limit !== undefined && queries.length > 1) {
        const best = await this.firstAcross(queries, first);
        expect(best.length);
        await holding.rows.records(best);
        return best;
      }
      const parts: string[][] = [];
      await forEachOf(queries, REQUESTS_AT_ONCE, async (query) => {
        const part = await holding.rows.query(query, expect);
        isWhole &&= part.hasAll;
        parts.push(part.ids);
      });
      return parts.flat();
    });
    holding.isWhole ||= isWhole;
    return { holding, ids, isWhole };
  }

  /** One limit over several queries: the best of each are listed, and then put in one order. */
  private async firstAcross(queries: Query[], { objectApiName, orderBy = [], limit }: Query) {
    const { org, requests, metadata } = this.run;
    const fields = orderBy.map(({ field }) => field);
    const reader = { ...metadata.reader, rows: org.rows.bind(org) };
    const found: Row[] = [];
    await forEachOf(queries, REQUESTS_AT_ONCE, async (query) => {
      for (const row of (await requests.send(() => org.query(query, fields))).rows) found.push(row);
    });
    const best = await sortRows(reader, objectApiName, orderBy, found);
    return best.slice(0, limit).map(({ Id }) => Id);
  }

  private async childrenOf(above: Taken, info: ObjectInfo, name: string): Promise<Filter[]> {
    const lookup = lookupOf(info, name);
    const field = lookup.apiName;
    // With every parent on the device, there is no need to name them.
    if (above.isWhole && !isPolymorphic(lookup)) return [{ op: 'ne', field, value: null }];
    return anyOf(field, above.ids);
  }

  private async parentsOf(above: Taken, info: ObjectInfo, name: string): Promise<Filter[]> {
    const { apiName } = lookupOf(above.holding.info, name);
    const ids = new Set<string>();
    for await (const [, rows] of above.holding.rows.read(above.ids)) {
      for (const row of rows) {
        const id = row?.[apiName];
        if (typeof id === 'string' && keyPrefixOf(id) === info.keyPrefix) ids.add(id);
      }
    }
    return anyOf('Id', [...ids]);
  }
}

/** Sorted, so that the same records make the same queries on every run. */
const anyOf = (field: string, ids: readonly string[]): Filter[] =>
  batchesOf([...ids].sort(), IDS_PER_QUERY).map((values) => ({ op: 'in', field, values }));
