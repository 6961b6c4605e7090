import { isRefusal } from '../../api/client/reply.ts';
import { ApiError } from '../../model/errors.ts';
import { MASTER_RECORD_TYPE_ID } from '../../model/ids.ts';
import type { LayoutKey, LayoutMode, LayoutType } from '../../model/layout.ts';
import type { RelatedList } from '../../model/lists.ts';
import type { ObjectInfo } from '../../model/objectInfo.ts';
import { sameData } from '../../model/sameData.ts';
import type { MetadataReader } from '../../query/source.ts';
import { storageFull } from '../../store/errors.ts';
import * as catalogue from '../cache/catalogue.ts';
import { valueOf, type Answer, type Resource } from '../cache/Resources.ts';
import { OrgError } from '../failures.ts';
import { allDone, batchesOf } from './batches.ts';
import type { PrimingContext } from './context.ts';
import type { Holding } from './Holdings.ts';
import type { Requests } from './Requests.ts';

const OBJECTS_PER_REQUEST = 40;
const RECORDS_PER_REQUEST = 15;
const LAYOUT_TYPES: LayoutType[] = ['Full', 'Compact'];
const LAYOUT_MODES: LayoutMode[] = ['View', 'Edit', 'Create'];
const USUAL_LAYOUT: LayoutKey = {
  layoutType: 'Full',
  mode: 'View',
  recordTypeId: MASTER_RECORD_TYPE_ID,
};

const layoutsOf = (objectApiName: string, recordTypeIds: string[]) =>
  recordTypeIds.flatMap((recordTypeId) =>
    LAYOUT_TYPES.flatMap((layoutType) =>
      LAYOUT_MODES.map((mode) =>
        catalogue.layout(objectApiName, { layoutType, mode, recordTypeId }),
      ),
    ),
  );

const hasPicklist = ({ fields }: ObjectInfo): boolean =>
  Object.values(fields).some(({ dataType }) => /Picklist|ComboBox/.test(dataType));

function once<T>(known: Map<string, T>, key: string, make: () => T): T {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as T;
}

/** Stores metadata for one run. An object may lack layouts or lists, and that is stored too. */
export class Metadata {
  /** True on a day's first run, which fetches stored layouts, picklists and lists again. */
  isDue = false;
  private readonly context: PrimingContext;
  private readonly requests: Requests;
  private readonly infos = new Map<string, Promise<Answer<ObjectInfo>>>();
  private readonly described = new Map<string, Promise<RelatedList[]>>();
  private readonly related = new Map<string, Promise<RelatedList[]>>();
  /** What is known with no request of its own, by key. */
  private readonly known = new Map<string, unknown>();
  private readonly changed = new Set<string>();

  /** For working out filters and orders. */
  readonly reader: MetadataReader = {
    user: async () => valueOf(await this.fresh(catalogue.user())),
    navItems: async () => valueOf(await this.fresh(catalogue.navItems())),
    objectInfo: async (name) => valueOf(await this.info(name)),
    objectOfId: async (id) => valueOf(await this.stored(catalogue.objectOfId(id))),
    picklists: async (name, type) => valueOf(await this.stored(catalogue.picklists(name, type))),
    layout: async (name, key) => valueOf(await this.stored(catalogue.layout(name, key))),
    listViews: async (name) => valueOf(await this.stored(catalogue.listViews(name))),
    relatedLists: async (name) => valueOf(await this.stored(catalogue.relatedLists(name))),
  };

  constructor(context: PrimingContext, requests: Requests) {
    this.context = context;
    this.requests = requests;
  }

  /** Starts to fetch these objects' infos together. A failure reaches whoever then asks for one. */
  expect(names: readonly string[]): void {
    const keys = [...new Set(names.map((name) => name.toLowerCase()))];
    const unknown = keys.filter((key) => !this.infos.has(key));
    for (const batch of batchesOf(unknown, OBJECTS_PER_REQUEST)) {
      const spelled = batch.map((key) => names.find((name) => name.toLowerCase() === key) ?? key);
      const together = this.fetchTogether(spelled);
      const answers = spelled.map(async (name) => this.keepInfo(name, (await together).get(name)));
      answers.forEach((answer, index) => this.infos.set(batch[index] as string, answer));
      void Promise.allSettled(answers);
    }
  }

  /** Undefined for an object that the UI API does not serve, as a lookup or a layout may name. */
  async ifServed(name: string): Promise<ObjectInfo | undefined> {
    const answer = await this.info(name);
    return 'data' in answer ? answer.data : undefined;
  }

  /** Undefined if the org does not tell. */
  objectOf(id: string): Promise<string | undefined> {
    return this.reader.objectOfId(id).catch((error: unknown) => {
      if (isRefusal(error)) return undefined;
      throw error;
    });
  }

  /** Where their layouts are to be fetched, gets them together by way of a record of each type. */
  async expectLayouts(holdings: readonly Holding[]): Promise<void> {
    const { resources, org } = this.context;
    const due = await Promise.all(
      holdings.map(async ({ info, samples }) => {
        const usual = catalogue.layout(info.apiName, USUAL_LAYOUT);
        const isOld = this.changed.has(info.apiName) || (this.isDue && !resources.isFresh(usual));
        const isWanted = info.layoutable && (isOld || !(await resources.stored(usual)));
        return isWanted ? [...samples.values()] : [];
      }),
    );
    const fetchBatch = async (ids: string[]) => {
      try {
        for (const layout of await this.requests.send(() => org.layoutsOf(ids)))
          this.known.set(catalogue.layout(layout.objectApiName, layout).key, layout);
      } catch (error) {
        // One record can fail the whole batch. Each layout is then asked for, and fails by itself.
        if (!(error instanceof ApiError)) throw error;
      }
    };
    await allDone(batchesOf(due.flat(), RECORDS_PER_REQUEST).map(fetchBatch));
  }

  /** Stores all that an object's screens and saves need, and gives its related lists. */
  describe(info: ObjectInfo): Promise<RelatedList[]> {
    return once(this.described, info.apiName, async () => {
      const { apiName } = info;
      const recordTypeIds = [
        ...new Set([MASTER_RECORD_TYPE_ID, ...Object.keys(info.recordTypeInfos)]),
      ];
      const picklists = recordTypeIds.map((id) => catalogue.picklists(apiName, id));
      if (!hasPicklist(info)) for (const { key } of picklists) this.known.set(key, {});
      const resources: Resource<unknown>[] = this.hasScreens(info)
        ? [...picklists, catalogue.listViews(apiName), ...layoutsOf(apiName, recordTypeIds)]
        : picklists;
      const related = this.relatedLists(info);
      await allDone<unknown>([related, ...resources.map((each) => this.current(apiName, each))]);
      return related;
    });
  }

  relatedLists(info: ObjectInfo): Promise<RelatedList[]> {
    return once(this.related, info.apiName, async () => {
      if (!this.hasScreens(info)) return [];
      const answer = await this.current(info.apiName, catalogue.relatedLists(info.apiName));
      return 'data' in answer ? answer.data : [];
    });
  }

  /** Fetches only what the store lacks. */
  async stored<T>(resource: Resource<T>): Promise<Answer<T>> {
    return (await this.context.resources.stored(resource)) ?? this.fetch(resource);
  }

  /** Fetches unless this tab has done so lately. */
  fresh<T>(resource: Resource<T>): Promise<Answer<T>> {
    return this.context.resources.isFresh(resource) ? this.stored(resource) : this.fetch(resource);
  }

  fetch<T>(resource: Resource<T>): Promise<Answer<T>> {
    const { org } = this.context;
    const known = this.known.get(resource.key) as T | undefined;
    if (known) return this.keep({ ...resource, load: async () => known });
    return this.requests.send(() => this.keep({ ...resource, load: () => resource.load(org) }));
  }

  /** Profiles, file links and the like have none, unless the project makes its own. */
  private hasScreens({ layoutable, apiName }: ObjectInfo): boolean {
    return layoutable || this.context.data.objects.includes(apiName);
  }

  /** Fetches what the store lacks, and what the day or a change to the object puts in doubt. */
  private current<T>(objectApiName: string, resource: Resource<T>): Promise<Answer<T>> {
    if (this.changed.has(objectApiName)) return this.fetch(resource);
    return this.isDue ? this.fresh(resource) : this.stored(resource);
  }

  /** A read is content with an answer that a full disk could not hold, but priming is not. */
  private async keep<T>(resource: Resource<T>): Promise<Answer<T>> {
    const { resources } = this.context;
    const answer = await resources.fetch(resource);
    if (!(await resources.stored(resource))) throw storageFull(undefined);
    return answer;
  }

  private info(name: string): Promise<Answer<ObjectInfo>> {
    return once(this.infos, name.toLowerCase(), () => this.keepInfo(name));
  }

  private async fetchTogether(names: string[]): Promise<Map<string, ObjectInfo | undefined>> {
    const { resources, org } = this.context;
    const stale = names.filter((name) => !resources.isFresh(catalogue.objectInfo(name)));
    try {
      const infos = stale.length > 1 ? await this.requests.send(() => org.objectInfos(stale)) : [];
      return new Map(stale.map((name, index) => [name, infos[index]]));
    } catch (error) {
      // One object can fail the whole batch. Asking for each tells which.
      if (error instanceof OrgError) return new Map();
      throw error;
    }
  }

  private async keepInfo(name: string, fetched?: ObjectInfo): Promise<Answer<ObjectInfo>> {
    const { resources } = this.context;
    const resource = catalogue.objectInfo(name);
    const before = await resources.stored(resource);
    const answer = await (fetched
      ? this.keep({ ...resource, load: async () => fetched })
      : this.fresh(resource));
    if (before && 'data' in answer && !sameData(before, answer))
      this.changed.add(answer.data.apiName);
    return answer;
  }
}
