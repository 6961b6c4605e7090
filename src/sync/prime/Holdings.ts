import { apiError } from '../../model/errors.ts';
import { isDraftId, keyPrefixOf } from '../../model/ids.ts';
import type { ObjectInfo } from '../../model/objectInfo.ts';
import { MAX_PRIMED_RECORDS } from '../../model/priming.ts';
import type { Fields } from '../../model/row.ts';
import type { Run } from './context.ts';
import { FileFinder } from './FileFinder.ts';
import { RowSync } from './RowSync.ts';
import { heldKey, unpackIds, type Held, type ObjectProgress } from './state.ts';

/** What one run has of one object. */
export interface Holding {
  info: ObjectInfo;
  rows: RowSync;
  /** The records that this run keeps, and those that the last one did. */
  ids: Set<string>;
  earlierIds: () => string[];
  /** One of those records for each record type. */
  samples: Map<unknown, string>;
  /** How many records the queries in progress will bring. */
  awaited: number;
  /** A rule takes its records. */
  isRuled: boolean;
  /** Every record that the user can see. */
  isWhole: boolean;
}

const lookupsOf = (info: ObjectInfo): string[] =>
  Object.values(info.fields).flatMap(({ dataType, apiName }) =>
    dataType === 'Reference' ? apiName : [],
  );

/** The records that one run keeps, and the parents and files that they point to. */
export class Holdings {
  readonly all = new Map<string, Holding>();
  readonly files: FileFinder;
  /** Records that were fetched, or whose children were. */
  readonly touchedIds = new Set<string>();
  private readonly run: Run;
  private parentIds = new Set<string>();

  constructor(run: Run) {
    this.run = run;
    this.files = new FileFinder(run.files, run.data.needs);
  }

  get size(): number {
    return [...this.all.values()].reduce((sum, { ids }) => sum + ids.size, 0);
  }

  async of(info: ObjectInfo): Promise<Holding> {
    const earlier = (await this.run.store.entry<Held>(heldKey(info.apiName)))?.value;
    const holding = this.all.get(info.apiName) ?? {
      info,
      rows: new RowSync(this.run, info, earlier),
      ids: new Set<string>(),
      earlierIds: () => unpackIds(earlier?.ids ?? ''),
      samples: new Map<unknown, string>(),
      awaited: 0,
      isRuled: false,
      isWhole: false,
    };
    this.all.set(info.apiName, holding);
    return holding;
  }

  /** Runs `download`, which calls `expect` with how many records it will bring, and keeps them. */
  async take(
    holding: Holding,
    download: (expect: (count: number) => void) => Promise<string[]>,
  ): Promise<string[]> {
    let expected = 0;
    try {
      const ids = await download((count) => {
        this.refuseTooMany(count);
        expected += count;
        holding.awaited += count;
        this.run.onProgress();
      });
      await this.keep(holding, ids);
      return ids;
    } finally {
      holding.awaited -= expected;
      this.run.onProgress();
    }
  }

  /** Counts those of these records that are stored as primed. */
  async keep(holding: Holding, ids: readonly string[]): Promise<void> {
    const { info, rows } = holding;
    const lookups = lookupsOf(info);
    const findFiles = this.files.in(info);
    for await (const [, batch] of rows.read(ids.filter((id) => !holding.ids.has(id)))) {
      for (const row of batch) {
        if (!row) continue;
        holding.ids.add(row.Id);
        holding.samples.set(row.RecordTypeId, row.Id);
        findFiles(row);
        addIds(this.parentIds, row, lookups);
        if (rows.fetchedIds.has(row.Id)) addIds(this.touchedIds.add(row.Id), row, lookups);
      }
    }
  }

  /** Asks for the records that these fields name, the record's own id included. */
  want(info: ObjectInfo, fields: Readonly<Fields>): void {
    addIds(this.parentIds, fields, ['Id', ...lookupsOf(info)]);
  }

  wantRecord(id: string): void {
    this.parentIds.add(id);
  }

  /** The parents that have come up since the last call, in groups of one object. */
  newParents(): string[][] {
    const groups = new Map<string, string[]>();
    for (const id of this.parentIds)
      if (!groups.get(keyPrefixOf(id))?.push(id)) groups.set(keyPrefixOf(id), [id]);
    this.parentIds = new Set();
    return [...groups.values()];
  }

  progress(): ObjectProgress[] {
    const shown = [...this.all.values()].filter(
      ({ isRuled, ids, awaited }) => isRuled || ids.size + awaited > 0,
    );
    return shown.map(({ info, ids, rows, awaited, isRuled }) => {
      const total = ids.size + awaited;
      const done = isRuled ? 'stored' : 'referenced';
      const failed = this.run.requests.failures.has(info.apiName);
      return {
        objectApiName: info.apiName,
        label: info.labelPlural,
        state: awaited > 0 ? 'downloading' : failed ? 'incomplete' : done,
        records: awaited > 0 ? Math.min(total, Math.max(ids.size, rows.fetchedIds.size)) : total,
        total,
      };
    });
  }

  private refuseTooMany(more: number): void {
    const awaited = [...this.all.values()].reduce((sum, holding) => sum + holding.awaited, 0);
    if (this.size + awaited + more <= MAX_PRIMED_RECORDS) return;
    const most = MAX_PRIMED_RECORDS.toLocaleString('en');
    const message = `Priming stores ${most} records at most. Narrow the briefcase's rules.`;
    throw apiError(400, 'LIMIT_EXCEEDED', message);
  }
}

function addIds(ids: Set<string>, fields: Readonly<Fields>, names: readonly string[]): void {
  for (const name of names) {
    const id = fields[name];
    if (typeof id === 'string' && !isDraftId(id)) ids.add(id);
  }
}
