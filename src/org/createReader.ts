import { notFound } from '../model/errors.ts';
import { MASTER_RECORD_TYPE_ID, toId18 } from '../model/ids.ts';
import type { Row } from '../model/row.ts';
import { runAggregate } from '../query/runAggregate.ts';
import { runQuery } from '../query/runQuery.ts';
import type { RecordReader, RowScanner } from '../query/source.ts';
import type { OrgState } from './OrgState.ts';
import { pageById } from './pageById.ts';
import type { RowView } from './Tables.ts';

export type TableReader = Omit<RecordReader, 'apex' | 'fileContent'> & RowScanner;

/** Turns stored rows into what a reader sees. */
export type Present = (objectApiName: string, rows: readonly Row[]) => Promise<readonly Row[]>;

export function createReader(org: OrgState, view: RowView, present?: Present): TableReader {
  const { catalog } = org;
  const shown = (name: string, rows: readonly Row[]) => present?.(name, rows) ?? rows;

  const reader: TableReader = {
    now: () => org.now(),
    user: async () => org.user,
    navItems: async () => org.navItems,
    draftMarks: async () => undefined,
    objectOfId: async (id) => catalog.getById(id).info.apiName,
    objectInfo: async (name) => catalog.get(name).info,
    rules: async (name) => catalog.get(name).rules,
    listViews: async (name) => catalog.get(name).listViews,
    relatedLists: async (name) => catalog.get(name).relatedLists,
    query: async (query) => (await pageById(reader, query)) ?? runQuery(reader, query),
    aggregate: (query) => runAggregate(reader, query),

    async picklists(name, recordTypeId) {
      const { picklists } = catalog.get(name);
      const id = toId18(recordTypeId);
      const found = Object.hasOwn(picklists, id) ? picklists[id] : undefined;
      if (!found && id !== MASTER_RECORD_TYPE_ID)
        throw notFound(`${name} has no record type ${id}.`);
      return found ?? {};
    },

    async layout(name, { layoutType, mode, recordTypeId }) {
      const id = toId18(recordTypeId);
      const layout = catalog
        .get(name)
        .layouts.find(
          (each) =>
            each.layoutType === layoutType && each.mode === mode && each.recordTypeId === id,
        );
      if (!layout) throw notFound(`${name} has no ${layoutType} layout for record type ${id}.`);
      return layout;
    },

    async rows(name, ids) {
      const { apiName } = catalog.get(name).info;
      const stored = ids.map((id) => view.get(apiName, toId18(id)));
      const found = await shown(
        apiName,
        stored.filter((row) => row !== undefined),
      );
      let next = 0;
      return stored.map((row) => row && found[next++]);
    },

    async *scan(name) {
      const { apiName } = catalog.get(name).info;
      yield await shown(apiName, view.all(apiName));
    },
  };
  return reader;
}
