import type { Layout } from './layout.ts';
import type { ListView, RelatedList } from './lists.ts';
import type { ObjectInfo, Picklists } from './objectInfo.ts';
import type { ObjectRules } from './rules.ts';

/** All that the local org knows of one object: the project's metadata over the built-in one. */
export interface ObjectSchema {
  info: ObjectInfo;
  /** The developer name of each record type but the master, by id. */
  recordTypeNames: Record<string, string>;
  /** By record type id, the master's included. */
  picklists: Record<string, Picklists>;
  /** Every type and mode, for every record type. */
  layouts: Layout[];
  listViews: ListView[];
  relatedLists: RelatedList[];
  rules: ObjectRules;
  /** The field in which the org gives each new record an email thread token. */
  threadTokenField?: string;
}
