import fc from 'fast-check';
import { expect, test } from 'playwright/test';
import { numberedId } from '../../../src/model/ids.ts';
import { executeGraphQL } from '../../../src/query/graphql/execute.ts';
import {
  aggregateOverGraphQL,
  queryOverGraphQL,
  queryPages,
  userOverGraphQL,
  writeOverGraphQL,
} from '../../../src/query/graphql/remote.ts';
import { runAggregate } from '../../../src/query/runAggregate.ts';
import { runQuery } from '../../../src/query/runQuery.ts';
import { canonicalValue } from '../../../src/query/values.ts';
import { jobsOrg, record, scannerOver, SEED } from '../../support/queryOrg.js';
import {
  aggregates,
  dateRangeCondition,
  filters,
  queries,
  tablesIn,
} from '../../support/queryArbitraries.js';

const RUNS = { seed: 20310313, numRuns: 200 };
const OWN_FIELDS = ['Note__c', 'Hours__c', 'Urgent__c', 'Due__c', 'Start__c', 'Stage__c'];
const JOBS = { objectApiName: 'Job__c' };

const postTo = (source) => async (query) =>
  JSON.parse(JSON.stringify(await executeGraphQL(source, { query })));

function readerOver(org, tables, batchSize) {
  const scanner = scannerOver(org, tables, batchSize);
  return {
    ...scanner,
    query: (query) => runQuery(scanner, query),
    aggregate: (query) => runAggregate(scanner, query),
  };
}

let org;
test.beforeAll(async () => {
  org = await jobsOrg(SEED, { user: { timeZone: 'America/Los_Angeles' } });
});

test('a query over GraphQL gives what the evaluator gives', async () => {
  const query = queries(filters(dateRangeCondition), [...OWN_FIELDS, 'Site__r.Town__c']);
  const property = fc.asyncProperty(await tablesIn(org), query, async (tables, query) => {
    const reader = readerOver(org, tables);
    expect(await queryOverGraphQL(postTo(reader), reader, query)).toEqual(
      await reader.query(query),
    );
  });
  await fc.assert(property, RUNS);
});

test('an aggregate over GraphQL gives what the evaluator gives', async () => {
  const query = aggregates(filters(dateRangeCondition));
  const property = fc.asyncProperty(await tablesIn(org), query, async (tables, query) => {
    const reader = readerOver(org, tables);
    expect(await aggregateOverGraphQL(postTo(reader), reader, query)).toEqual(
      await reader.aggregate(query),
    );
  });
  await fc.assert(property, RUNS);
});

test('whole rows, scopes and polymorphic parents survive the trip', async () => {
  const { source } = org;
  const filter = { op: 'eq', field: 'Owner.Name', value: (await source.user()).name };
  const query = { ...JOBS, scope: 'mine', filter, orderBy: [{ field: 'Owner.Name' }] };
  const result = await queryOverGraphQL(postTo(source), source, query);
  expect(result.total).toBe(4);
  expect(result).toEqual(await source.query(query));
});

test('any window of a large table arrives whole, within the paging limits', async () => {
  const { keyPrefix } = await org.source.objectInfo('Job__c');
  const rows = Array.from({ length: 4500 }, (_, index) => ({
    Id: numberedId(keyPrefix, index + 1),
  }));
  const reader = readerOver(org, { Job__c: rows }, 500);
  const windows = [
    {},
    { limit: 4100 },
    { offset: 2000, limit: 2000 },
    { offset: 4210, limit: 5 },
    { offset: 2150 },
    { offset: 9000, limit: 5 },
    { offset: 4400, limit: 0 },
  ];
  for (const { offset = 0, limit } of windows) {
    const ids = [];
    const totals = new Set();
    for await (const page of queryPages(
      postTo(reader),
      reader,
      { ...JOBS, offset, limit },
      { fields: [] },
    )) {
      ids.push(...page.rows.map(({ Id }) => Id));
      totals.add(page.total);
    }
    expect(ids.join()).toBe(
      rows
        .slice(offset, offset + (limit ?? Infinity))
        .map(({ Id }) => Id)
        .join(),
    );
    expect([...totals]).toEqual([4500]);
  }
});

test('the local org pages by id as the evaluator does', async () => {
  const { rows } = await org.source.query(JOBS);
  const { rows: sites } = await org.source.query({ objectApiName: 'Site__c' });
  const scanner = scannerOver(org, { Job__c: rows, Site__c: sites });
  for (const { Id } of rows) {
    const after = { op: 'gt', field: 'Id', value: Id.slice(0, 15) };
    const filters = [after, { op: 'ne', field: 'Site__r.Town__c', value: 'Hull' }];
    for (const filter of [after, { op: 'and', filters }, { op: 'or', filters }]) {
      for (const descending of [false, true]) {
        const query = { ...JOBS, filter, orderBy: [{ field: 'Id', descending }], limit: 2 };
        expect(await org.source.query(query)).toEqual(await runQuery(scanner, query));
      }
    }
  }
});

test('a malformed reply is a 502, never an empty result', async () => {
  const connection = (parts) => ({
    data: {
      uiapi: {
        query: { Job__c: { totalCount: 1, pageInfo: { hasNextPage: false }, edges: [], ...parts } },
      },
    },
  });
  const Id = 'a00000000000001';
  const replies = [
    '<html>Sign in</html>',
    null,
    { data: {} },
    { data: { uiapi: { query: { Job__c: null } } }, errors: [] },
    { errors: 'no' },
    connection({ edges: null }),
    connection({ totalCount: undefined }),
    connection({ edges: [{ node: {} }] }),
    connection({ edges: [{ node: { Id, Hours__c: { value: 'many' } } }] }),
    connection({ pageInfo: { hasNextPage: true, endCursor: 'same' } }),
  ];
  for (const reply of replies) {
    await expect(queryOverGraphQL(async () => reply, org.source, JOBS)).rejects.toMatchObject({
      status: 502,
    });
  }
});

test('values are brought to the form that rows hold', async () => {
  const node = {
    Id: '001R0000003I6Ce',
    Note__c: { value: '' },
    Start__c: { value: '2031-03-04T10:30:00+0100' },
    Opens__c: { value: '09:30:00Z' },
    Price__c: { value: '12.50' },
  };
  const Job__c = { totalCount: 1, pageInfo: { hasNextPage: false }, edges: [{ node }] };
  const { rows } = await queryOverGraphQL(
    async () => ({ data: { uiapi: { query: { Job__c } } } }),
    org.source,
    JOBS,
  );
  expect(rows).toEqual([
    {
      Id: '001R0000003I6CeIAK',
      Note__c: null,
      Start__c: '2031-03-04T09:30:00.000Z',
      Opens__c: '09:30:00.000Z',
      Price__c: 12.5,
    },
  ]);
});

test('only a day of the calendar passes for a date', () => {
  const pad = (number) => String(number).padStart(2, '0');
  const misjudged = [];
  for (const year of [2031, 2032]) {
    for (let index = 0; index < 14 * 33; index++) {
      const [month, day] = [Math.floor(index / 33), index % 33];
      const date = `${year}-${pad(month)}-${pad(day)}`;
      const isReal = new Date(Date.UTC(year, month - 1, day)).toISOString().startsWith(date);
      for (const [kind, text] of [
        ['date', date],
        ['dateTime', `${date}T23:59:59.000Z`],
      ])
        if (canonicalValue(kind, text) !== (isReal ? text : undefined)) misjudged.push(text);
    }
  }
  expect(misjudged).toEqual([]);
  expect(canonicalValue('dateTime', '2031-03-04T23:60:00.000Z')).toBe(undefined);
});

test("an org's GraphQL error becomes an error with its message", async () => {
  const post = async () => ({ data: {}, errors: [{ message: 'No access to Job__c' }] });
  await expect(queryOverGraphQL(post, org.source, JOBS)).rejects.toMatchObject({
    status: 400,
    message: 'No access to Job__c',
  });
});

test('a group of writes is applied with its references, and text stays text', async () => {
  const { source } = await jobsOrg(SEED);
  const {
    rows: [old],
  } = await source.query(JOBS);
  const Note__c = '"}){Id} x:Job__cDelete \\ \n \u2028 😀 @{w0}';
  const ids = await writeOverGraphQL(postTo(source), source, [
    { kind: 'create', objectApiName: 'site__c', ref: 'new site', fields: { Name: 'Yard' } },
    {
      kind: 'create',
      objectApiName: 'Job__c',
      fields: { Name: '@{w0}', Note__c, Site__c: '@{new site}' },
    },
    { kind: 'update', id: '@{new site}', fields: { Floors__c: 2 } },
    { kind: 'delete', id: old.Id },
  ]);
  expect(ids.slice(2)).toEqual([ids[0], old.Id]);
  expect(await source.rows('Site__c', [ids[0]])).toMatchObject([{ Name: 'Yard', Floors__c: 2 }]);
  expect(await source.rows('Job__c', [ids[1], old.Id])).toMatchObject([
    { Name: '@{w0}', Note__c, Site__c: ids[0] },
    undefined,
  ]);
});

test('a refused group writes nothing, and the error names the field', async () => {
  const { source, log } = await jobsOrg([record('Account', { Name: 'Kept' })]);
  const before = log.length;
  const error = await writeOverGraphQL(postTo(source), source, [
    { kind: 'create', objectApiName: 'Account', fields: { Name: 'Fine' } },
    { kind: 'create', objectApiName: 'Contact', fields: { FirstName: 'No last name' } },
  ]).catch((error) => error);
  expect(error.entries).toMatchObject([{ errorCode: 'REQUIRED_FIELD_MISSING', field: 'LastName' }]);
  expect(log).toHaveLength(before);
});

test("the local org's user arrives whole", async () => {
  const user = { locale: 'de-DE', language: 'de', currency: 'EUR', customPermissions: ['A', 'B'] };
  const { source } = await jobsOrg([], { user });
  expect(await userOverGraphQL(postTo(source))).toEqual(await source.user());
});

test('an org without @optional still gives its user', async () => {
  const currentUser = {
    Id: '005000000000001AAA',
    Name: { value: 'Ada' },
    LanguageLocaleKey: { value: 'zh_CN' },
    LocaleSidKey: { value: 'de_DE_EURO' },
    TimeZoneSidKey: { value: 'Europe/Berlin' },
  };
  const post = async (query) =>
    query.includes('@optional')
      ? { errors: [{ message: 'Unknown directive' }] }
      : { data: { uiapi: { currentUser } } };
  expect(await userOverGraphQL(post)).toMatchObject({
    language: 'zh-CN',
    locale: 'de-DE',
    profileName: null,
  });
});
