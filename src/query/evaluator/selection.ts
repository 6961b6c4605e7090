import { findField, sameName } from '../../model/fieldLookup.ts';
import { isId, toId18 } from '../../model/ids.ts';
import type { ObjectInfo } from '../../model/objectInfo.ts';
import type { FieldValue, Row } from '../../model/row.ts';
import type { Filter, Selection } from '../query.ts';
import type { RowScanner } from '../source.ts';
import { invalidFilter } from '../values.ts';
import { Columns } from './Columns.ts';
import { compileCondition } from './conditions.ts';

type Predicate = (row: Row) => boolean;

async function selectedValues(
  scanner: RowScanner,
  { objectApiName, select, filter }: Extract<Filter, { select: string }>,
): Promise<Set<FieldValue | undefined>> {
  const columns = new Columns(scanner, await scanner.objectInfo(objectApiName));
  const { read } = await columns.add(select);
  const values = new Set<FieldValue | undefined>();
  for await (const rows of scanMatches(scanner, { objectApiName, filter })) {
    await columns.load(rows);
    for (const row of rows) values.add(read(row));
  }
  values.delete(null);
  return values;
}

async function compile(scanner: RowScanner, columns: Columns, filter: Filter): Promise<Predicate> {
  if ('filters' in filter) {
    const parts = await Promise.all(filter.filters.map((each) => compile(scanner, columns, each)));
    return filter.op === 'and'
      ? (row) => parts.every((part) => part(row))
      : (row) => parts.some((part) => part(row));
  }
  if (filter.op === 'not') {
    const inner = await compile(scanner, columns, filter.filter);
    return (row) => !inner(row);
  }
  const { field, read } = await columns.add(filter.field);
  let test: (value: FieldValue) => boolean;
  if ('select' in filter) {
    const values = await selectedValues(scanner, filter);
    test = (value) => values.has(value) === (filter.op === 'inq');
  } else {
    test = await compileCondition(scanner, field, filter);
  }
  return (row) => {
    const value = read(row);
    return value !== undefined && test(value);
  };
}

async function scopeFilter(
  scanner: RowScanner,
  info: ObjectInfo,
  scope: Selection['scope'],
): Promise<Filter | undefined> {
  if (!scope || scope === 'everything') return undefined;
  const { id } = await scanner.user();
  if (scope === 'mine' && findField(info, 'OwnerId'))
    return { op: 'eq', field: 'OwnerId', value: id };
  if (scope === 'mine' && info.apiName === 'User') return { op: 'eq', field: 'Id', value: id };
  if (scope === 'assignedToMe' && info.apiName === 'ServiceAppointment') {
    return {
      op: 'inq',
      field: 'Id',
      objectApiName: 'AssignedResource',
      select: 'ServiceAppointmentId',
      filter: { op: 'eq', field: 'ServiceResource.RelatedRecordId', value: id },
    };
  }
  throw invalidFilter(`${info.apiName} has no scope "${scope}". Use a filter instead.`);
}

/** The conditions that must all hold. */
export function conjuncts(filter: Filter | undefined): Filter[] {
  if (!filter) return [];
  return filter.op === 'and' ? filter.filters.flatMap(conjuncts) : [filter];
}

/** Gives a function that keeps the matching rows of a batch. */
export async function compileSelection(
  scanner: RowScanner,
  { objectApiName, filter, scope }: Selection,
): Promise<(rows: readonly Row[]) => Promise<readonly Row[]>> {
  const info = await scanner.objectInfo(objectApiName);
  const stages: { columns: Columns; matches: Predicate }[] = [];
  for (const part of [await scopeFilter(scanner, info, scope), filter].flatMap(conjuncts)) {
    const columns = new Columns(scanner, info);
    stages.push({ columns, matches: await compile(scanner, columns, part) });
  }
  // Parents are then fetched only for rows that pass the conditions on their own fields.
  stages.sort((a, b) => Number(a.columns.needsParents) - Number(b.columns.needsParents));
  return async (batch) => {
    let rows = batch;
    for (const { columns, matches } of stages) {
      if (columns.needsParents) await columns.load(rows);
      rows = rows.filter(matches);
    }
    return rows;
  };
}

/** The only ids that can match, when the filter names them. */
function namedIds(filter: Filter | undefined): string[] | undefined {
  for (const part of conjuncts(filter)) {
    if (!('field' in part) || !sameName(part.field, 'Id')) continue;
    const operands = part.op === 'in' ? part.values : part.op === 'eq' && [part.value];
    if (!operands) continue;
    return [...new Set(operands.filter(isId).map(toId18))];
  }
  return undefined;
}

/** Every matching row, a batch at a time. */
export async function* scanMatches(
  scanner: RowScanner,
  selection: Selection,
): AsyncIterable<readonly Row[]> {
  const keepMatches = await compileSelection(scanner, selection);
  const { apiName, keyPrefix } = await scanner.objectInfo(selection.objectApiName);
  const ids = namedIds(selection.filter)?.filter((id) => id.startsWith(keyPrefix ?? ''));
  if (ids) {
    const rows = await scanner.rows(apiName, ids);
    yield await keepMatches([...new Set(rows)].filter((row) => row !== undefined));
  } else {
    for await (const batch of scanner.scan(apiName)) yield await keepMatches(batch);
  }
}
