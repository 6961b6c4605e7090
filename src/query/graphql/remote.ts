// Asks an org through GraphQL. This ships in the embedded script, so it imports no parser.

import { apiError } from '../../model/errors.ts';
import { rowFieldsOf } from '../../model/fieldLookup.ts';
import { toId18 } from '../../model/ids.ts';
import type { FieldInfo, ObjectInfo } from '../../model/objectInfo.ts';
import type { FieldValue, Row, Write } from '../../model/row.ts';
import { namesOf, resolvePath, type FieldPath } from '../fieldPath.ts';
import type { AggregateGroup, AggregateQuery, Query, QueryResult } from '../query.ts';
import type { MetadataReader } from '../source.ts';
import { invalidFilter } from '../values.ts';
import { camelCase, MAX_FIRST } from './protocol.ts';
import { addClause, orderByArgument, selectionArguments } from './request/arguments.ts';
import { fetchPage, recordPages, type Connection } from './request/pages.ts';
import { ask, at, idOf, malformed, rowReader, valueOf, type Post } from './request/reply.ts';
import { inputText, nameText } from './request/text.ts';

export type { Post };
export { userOverGraphQL } from './request/user.ts';

async function ownField(metadata: MetadataReader, info: ObjectInfo, name: string) {
  const { hops, field } = await resolvePath(metadata, info, name);
  if (hops.length > 0) throw invalidFilter(`Use a field of ${info.apiName} itself, not ${name}.`);
  return field;
}

/** A query's rows, a page at a time. They are whole unless `fields` names some. */
export async function* queryPages(
  post: Post,
  metadata: MetadataReader,
  query: Query,
  options: { fields?: readonly string[]; pageSize?: number } = {},
): AsyncIterable<QueryResult> {
  const info = await metadata.objectInfo(query.objectApiName);
  const named = options.fields?.map((name) => ownField(metadata, info, name));
  const fields = (named ? await Promise.all(named) : rowFieldsOf(info)).filter(
    ({ apiName }) => apiName !== 'Id',
  );
  const connection: Connection = {
    root: 'query',
    objectApiName: info.apiName,
    args: {
      ...(await selectionArguments(metadata, info, query)),
      orderBy: await orderByArgument(metadata, info, query.orderBy ?? []),
    },
    node: `Id ${fields.map(({ apiName }) => `${apiName}{value}`).join('')}`,
  };
  const window = { offset: query.offset, limit: query.limit, pageSize: options.pageSize };
  for await (const { nodes, total } of recordPages(post, connection, window)) {
    yield { rows: nodes.map(rowReader(fields)), total };
  }
}

export async function queryOverGraphQL(
  post: Post,
  metadata: MetadataReader,
  query: Query,
  fields?: readonly string[],
): Promise<QueryResult> {
  const rows: Row[] = [];
  let total = 0;
  for await (const page of queryPages(post, metadata, query, { fields })) {
    rows.push(...page.rows);
    total = page.total;
  }
  return { rows, total };
}

/** One value of a group: a field itself, or the `part` of it that a function gives. */
function aggregateColumn(alias: string, path: FieldPath, part: string | undefined) {
  const keepsType = !part || part === 'min' || part === 'max';
  const dataType = part === 'dayOnly' ? 'Date' : 'Double';
  const type: FieldInfo = keepsType ? path.field : { ...path.field, apiName: part, dataType };
  const names = [...namesOf(path), ...(part ? [nameText(part)] : [])];
  return {
    text: `${alias}:${names.reduceRight((inner, name) => `${name}{${inner}}`, 'value')}`,
    read: (node: unknown): FieldValue =>
      valueOf(type, at(node, 'aggregate', alias, ...names.slice(1))),
  };
}

export async function aggregateOverGraphQL(
  post: Post,
  metadata: MetadataReader,
  query: AggregateQuery,
): Promise<AggregateGroup[]> {
  const info = await metadata.objectInfo(query.objectApiName);
  const groupBy: Record<string, unknown> = {};
  const keys = [];
  const measures = [];
  for (const [index, { field, dateFunction }] of query.groupBy.entries()) {
    const path = await resolvePath(metadata, info, field);
    addClause(groupBy, path, dateFunction ? { function: Symbol(dateFunction) } : { group: true });
    keys.push(aggregateColumn(`k${index}`, path, dateFunction && camelCase(dateFunction)));
  }
  for (const [index, { field, fn }] of query.measures.entries()) {
    measures.push(aggregateColumn(`m${index}`, await resolvePath(metadata, info, field), fn));
  }
  const selections = [...keys, ...measures].map(({ text }) => text).join('');
  const connection: Connection = {
    root: 'aggregate',
    objectApiName: info.apiName,
    args: {
      ...(await selectionArguments(metadata, info, query)),
      groupBy: keys.length > 0 ? groupBy : undefined,
    },
    node: `aggregate{${selections || '__typename'}}`,
  };
  const groups: AggregateGroup[] = [];
  let after: string | undefined;
  do {
    const page = await fetchPage(post, connection, { first: MAX_FIRST, after });
    for (const node of page.nodes) {
      groups.push({
        keys: keys.map(({ read }) => read(node)),
        measures: measures.map(({ read }) => read(node)),
      });
    }
    if (!page.next && groups.length < page.total) {
      throw apiError(400, 'LIMIT_EXCEEDED', `${page.total} groups are too many. Add a filter.`);
    }
    after = page.next;
  } while (after);
  return groups;
}

/**
 * Applies all of the writes or none, and gives the id that each one wrote. GraphQL has no
 * conditional write, so `ifUnmodifiedSince` is for the caller to check first.
 */
export async function writeOverGraphQL(
  post: Post,
  metadata: MetadataReader,
  writes: readonly Write[],
): Promise<string[]> {
  if (writes.length === 0) return [];
  const creates = new Map<unknown, { index: number; objectApiName: string }>();
  // A ref may not be a valid alias, so each operation is named by its position. The random part
  // keeps anyone's text from being taken for a reference.
  const mark = `w${crypto.getRandomValues(new Uint32Array(1)).join()}_`;
  const referTo = (value: unknown): unknown => {
    const create = creates.get(value);
    return create ? `@{${mark}${create.index}}` : value;
  };
  const operations: string[] = [];
  for (const [index, write] of writes.entries()) {
    const objectApiName =
      write.kind === 'create'
        ? (await metadata.objectInfo(write.objectApiName)).apiName
        : (creates.get(write.id)?.objectApiName ?? (await metadata.objectOfId(write.id)));
    const input: Record<string, unknown> = write.kind === 'create' ? {} : { Id: referTo(write.id) };
    if (write.kind !== 'delete') {
      const fields = Object.entries(write.fields).map(([name, value]) => [name, referTo(value)]);
      input[objectApiName] = Object.fromEntries(fields);
    }
    const [verb, output] = {
      create: ['Create', 'Record{Id}'],
      update: ['Update', 'success'],
      delete: ['Delete', 'Id'],
    }[write.kind];
    operations.push(
      `${mark}${index}:${objectApiName}${verb}(input:${inputText(input)}){${output}}`,
    );
    if (write.kind === 'create' && write.ref)
      creates.set(`@{${write.ref}}`, { index, objectApiName });
  }

  const reply = await ask(post, `mutation{uiapi(input:{allOrNone:true}){${operations.join('')}}}`);
  const createdId = (index: number): string => idOf(at(reply, mark + index, 'Record'));
  return writes.map((write, index) => {
    if (write.kind === 'create') return createdId(index);
    if (write.kind === 'delete') return idOf(reply[mark + index]);
    if (at(reply, mark + index, 'success') !== true) malformed('result of an update');
    const create = creates.get(write.id);
    return create ? createdId(create.index) : toId18(write.id);
  });
}
