import type { RecordReader, RecordSource } from '../query/source.ts';
import { isTransient } from '../sync/failures.ts';
import type { Parts } from './parts.ts';
import { Reader, type ReaderOptions } from './read/Reader.ts';
import { Trail } from './read/Trail.ts';
import type { Read } from './types.ts';
import type { Writes } from './write/lazyWrites.ts';

/** Reads that answer once, and writes. */
export function createSource(
  parts: Parts,
  saves: Writes,
  onError: (error: unknown) => void,
): RecordSource {
  return {
    ...oneOffReader(parts, onError),
    onDevice: () => new Reader(parts, new Trail(), { storedOnly: true, skipsExtras: true }),
    write: (writes) => saves.write(writes),
    saveFile: (file) => saves.saveFile(file),
  };
}

/** Having no second emission, these reads give the org a moment first. */
function oneOffReader(
  parts: Parts,
  onError: (error: unknown) => void,
  options?: ReaderOptions,
): RecordReader {
  async function once<T>(read: Read<T>): Promise<T> {
    const trail = new Trail();
    const stored = await read(new Reader(parts, trail, options));
    const stale = trail.missedOrg ? [] : trail.borrowed.filter((each) => each.isStale());
    const fetches = stale.map(async (each) => {
      try {
        await each.refetch(false);
      } catch (error) {
        if (!isTransient(error)) onError(error);
      }
    });
    const awaited = fetches.filter((_fetch, index) => !stale[index]?.isMetadata);
    if (awaited.length === 0 || !(await parts.patience.lastsFor(Promise.all(awaited))))
      return stored;
    return read(new Reader(parts, new Trail(), options));
  }
  /** Records must show a save that another tab made a moment ago, before its broadcast arrives. */
  async function current<T>(read: Read<T>): Promise<T> {
    await parts.store.catchUp();
    return once(read);
  }
  return {
    now: parts.now,
    forExtras: () => oneOffReader(parts, onError, { impatient: true }),
    user: () => once((reader) => reader.user()),
    navItems: () => once((reader) => reader.navItems()),
    objectOfId: (id) => once((reader) => reader.objectOfId(id)),
    objectInfo: (name) => once((reader) => reader.objectInfo(name)),
    picklists: (name, recordTypeId) => once((reader) => reader.picklists(name, recordTypeId)),
    layout: (name, key) => once((reader) => reader.layout(name, key)),
    listViews: (name) => once((reader) => reader.listViews(name)),
    relatedLists: (name) => once((reader) => reader.relatedLists(name)),
    rules: (name) => once((reader) => reader.rules(name)),
    draftMarks: (id) => once((reader) => reader.draftMarks(id)),
    rows: (name, ids) => current((reader) => reader.rows(name, ids)),
    query: (query) => current((reader) => reader.query(query)),
    aggregate: (query) => current((reader) => reader.aggregate(query)),
    apex: (call) => current((reader) => reader.apex(call)),
    fileContent: (id) => current((reader) => reader.fileContent(id)),
  };
}
