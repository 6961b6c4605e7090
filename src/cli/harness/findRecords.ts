import type { RemoteReader } from '../../api/client/createRemoteReader.ts';
import { searchFilter } from '../../api/read/listPage.ts';
import { findField, nameFieldOf } from '../../model/fieldLookup.ts';
import type { FoundRecords } from '../../model/harness.ts';
import { isId, toId18 } from '../../model/ids.ts';

export type RecordFinder = Pick<RemoteReader, 'objectInfo' | 'query'>;

const MOST_RECORDS = 50;

/** An object's latest records, or those with `search` as their id or in their name. */
export async function findRecords(
  org: RecordFinder,
  objectApiName: string,
  search: string,
): Promise<FoundRecords> {
  const info = await org.objectInfo(objectApiName);
  const has = (name: string) => findField(info, name) !== undefined;
  const names = [...new Set([nameFieldOf(info), 'Subject'])].filter(has);
  const searched = names.filter((name) => name !== 'Id' && findField(info, name)?.filterable);
  const isOwnId = isId(search) && search.startsWith(info.keyPrefix ?? '');
  const { rows, total } = await org.query(
    {
      objectApiName: info.apiName,
      filter: isOwnId
        ? { op: 'eq', field: 'Id', value: toId18(search) }
        : searchFilter(searched, search),
      orderBy: has('LastModifiedDate') ? [{ field: 'LastModifiedDate', descending: true }] : [],
      limit: MOST_RECORDS,
    },
    names,
  );
  const records = rows.map((row) => {
    const words = names.flatMap((name) => row[name] ?? []);
    return { id: row.Id, label: words.join(' · ') || row.Id };
  });
  return { records, total };
}
