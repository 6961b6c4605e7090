import { isId, toId18 } from '../model/ids.ts';
import type { Row } from '../model/row.ts';
import { conjuncts } from '../query/evaluator/selection.ts';
import { matchRows } from '../query/matchRows.ts';
import type { Filter, Query, QueryResult } from '../query/query.ts';
import type { RowScanner } from '../query/source.ts';

const lastIdOf = (part: Filter): string | undefined =>
  part.op === 'gt' && part.field === 'Id' && isId(part.value) ? toId18(part.value) : undefined;

function rowsAfter(rows: readonly Row[], id: string): readonly Row[] {
  let low = 0;
  for (let high = rows.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((rows[middle] as Row).Id <= id) low = middle + 1;
    else high = middle;
  }
  return rows.slice(low);
}

/**
 * Answers a query for the records after an id, in id order, as an index would. Priming asks that
 * for every page, so a scan and a sort each time would be quadratic. Undefined for any other query.
 */
export async function pageById(
  scanner: RowScanner,
  query: Query,
): Promise<QueryResult | undefined> {
  const { orderBy = [], offset = 0, limit = Infinity } = query;
  const [first, ...filters] = conjuncts(query.filter);
  const lastId = first && lastIdOf(first);
  if (!lastId || orderBy.some(({ field, descending }) => field !== 'Id' || descending))
    return undefined;
  let matches: Row[] = [];
  // The org's scan is in id order.
  for await (const rows of scanner.scan(query.objectApiName)) {
    const rest = { ...query, filter: { op: 'and', filters } } as const;
    matches = matches.concat(await matchRows(scanner, rest, rowsAfter(rows, lastId)));
  }
  return { rows: matches.slice(offset, offset + limit), total: matches.length };
}
