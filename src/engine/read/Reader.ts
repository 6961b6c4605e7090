import { notFound } from '../../model/errors.ts';
import { isDraftId, isId } from '../../model/ids.ts';
import type { LayoutKey } from '../../model/layout.ts';
import { versionFile } from '../../model/orgFiles.ts';
import type { DraftMarks, Row } from '../../model/row.ts';
import { NO_RULES } from '../../model/rules.ts';
import type { AggregateGroup, AggregateQuery, Query, QueryResult } from '../../query/query.ts';
import type { ApexCall, RecordReader } from '../../query/source.ts';
import { isStorageError } from '../../store/errors.ts';
import { ANSWER_PREFIX } from '../../store/format.ts';
import { entryTopic, rowTopic } from '../../store/topics.ts';
import * as catalogue from '../../sync/cache/catalogue.ts';
import { valueOf, type Resource } from '../../sync/cache/Resources.ts';
import { isTransient, notOnDevice, unavailable } from '../../sync/failures.ts';
import { lazily } from '../../sync/lazily.ts';
import type { Parts } from '../parts.ts';
import { Overlay } from './Overlay.ts';
import type { Trail } from './Trail.ts';

/** How many parents deep a formula's own formulas are worked out again. It also ends cycles. */
const MAX_FORMULA_DEPTH = 3;

export const loadQueries = lazily('queries', () => import('./queryAnswers.ts'));

export interface ReaderOptions {
  /** Records that the device lacks are then unavailable at once. Metadata is still fetched. */
  storedOnly?: boolean;
  /** What the org does not give in a moment is unavailable. A live read runs again when it comes. */
  impatient?: boolean;
  /** Extras that the device lacks are not asked for at all. */
  skipsExtras?: boolean;
  formulaDepth?: number;
}

/** Answers from the store and its drafts where it can, and from the org where it cannot. */
export class Reader implements RecordReader {
  readonly parts: Parts;
  readonly trail: Trail;
  readonly overlay: Overlay;
  readonly storedOnly: boolean;
  readonly #options: ReaderOptions;

  constructor(parts: Parts, trail: Trail, options: ReaderOptions = {}) {
    const { storedOnly = false, formulaDepth = 0 } = options;
    this.#options = options;
    this.parts = parts;
    this.trail = trail;
    this.storedOnly = storedOnly;
    this.overlay = new Overlay(parts, trail, () =>
      formulaDepth < MAX_FORMULA_DEPTH
        ? new Reader(parts, trail, {
            ...options,
            storedOnly: true,
            impatient: true,
            formulaDepth: formulaDepth + 1,
          })
        : undefined,
    );
  }

  now = () => this.parts.now();
  forExtras = (): Reader =>
    new Reader(this.parts, this.trail, { ...this.#options, impatient: true });
  user = () => this.resource(catalogue.user());
  navItems = () => this.resource(catalogue.navItems());
  objectInfo = (name: string) => this.resource(catalogue.objectInfo(name));
  picklists = (name: string, recordTypeId: string) =>
    this.resource(catalogue.picklists(name, recordTypeId));
  layout = (name: string, key: LayoutKey) => this.resource(catalogue.layout(name, key));
  listViews = (name: string) => this.resource(catalogue.listViews(name));
  relatedLists = (name: string) => this.resource(catalogue.relatedLists(name));
  rules = async (name: string) =>
    this.parts.data.rules[(await this.objectInfo(name)).apiName] ?? NO_RULES;
  query = async (query: Query): Promise<QueryResult> =>
    (await loadQueries()).answerQuery(this, query);
  aggregate = async (query: AggregateQuery): Promise<AggregateGroup[]> =>
    (await loadQueries()).answerAggregate(this, query);

  objectOfId = async (id: string): Promise<string> => {
    if (!isId(id))
      throw notFound(`"${String(id)}" is not a record id, which has 15 or 18 letters and digits.`);
    return this.resource(catalogue.objectOfId(this.overlay.resolve(id)));
  };

  rows = async (name: string, askedIds: readonly string[]): Promise<(Row | undefined)[]> => {
    const { fetcher } = this.parts;
    const { apiName, label } = await this.objectInfo(name);
    let found = await this.overlay.find(apiName, askedIds);
    const lacking = found.filter(({ known }) => !known).map(({ id }) => id);
    if (lacking.length > 0) {
      const fetched = await this.fromOrg(`The ${label} ${lacking[0]}`, () =>
        fetcher.fetch(apiName, lacking),
      );
      found = await this.overlay.find(apiName, askedIds, fetched);
    }
    const ids = found.map(({ id }) => id).filter((id) => !isDraftId(id));
    const stale = () => ids.filter((id) => !fetcher.isFresh(id));
    if (!this.storedOnly) {
      this.trail.borrowed.push({
        isStale: () => stale().length > 0,
        refetch: (anew) => fetcher.fetch(apiName, anew ? ids : stale(), anew),
      });
    }
    return found.map(({ row }) => row);
  };

  draftMarks = async (askedId: string): Promise<DraftMarks | undefined> => {
    const id = this.overlay.resolve(askedId);
    this.trail.uses(rowTopic(id));
    const drafts = this.parts.store.drafts.ofRecord(id);
    const [first] = drafts;
    if (!first) return undefined;
    const [stored] = await this.parts.store.rows(first.objectApiName, [id]);
    const has = (operation: string) => drafts.some((draft) => draft.operation === operation);
    const edited = stored
      ? drafts.flatMap(({ fields }) => Object.keys(fields)).filter((field) => field in stored)
      : [];
    return {
      created: has('create'),
      edited: has('update'),
      deleted: has('delete'),
      serverValues: Object.fromEntries(edited.map((field) => [field, stored?.[field] ?? null])),
      draftIds: drafts.map((draft) => draft.id),
    };
  };

  apex = async (call: ApexCall): Promise<unknown> => {
    // On the platform, a save that has resolved is in the org, and code that follows it counts on that.
    if (!call.cacheable || this.realParams(call).draftId) await this.parts.uploadsEnded();
    const { params, draftId } = this.realParams(call);
    if (draftId) {
      throw unavailable(
        `${call.className}.${call.method} needs the record ${draftId}, which has not reached the org yet. Try again once it is uploaded.`,
      );
    }
    if (call.cacheable) return this.resource(catalogue.apex({ ...call, params }));
    return this.parts.org.apex({ ...call, params });
  };

  fileContent = async (askedId: string): Promise<Blob> => {
    const { files } = this.parts;
    const stored = await files.stored(this.overlay.resolve(askedId));
    const file = versionFile(this.overlay.resolve(askedId));
    return stored ?? this.fromOrg('This file', () => files.download(file));
  };

  /** For what the store cannot answer. If the org cannot either, the error names `what`. */
  async fromOrg<T>(what: string, ask: () => Promise<T>): Promise<T> {
    if (this.storedOnly) throw notOnDevice(what);
    return this.reach(what, ask);
  }

  /** With real ids in place of drafts' ids, and a draft id that has none yet, if there is one. */
  private realParams(call: ApexCall): { params: ApexCall['params']; draftId?: string } {
    let draftId: string | undefined;
    const params = JSON.parse(JSON.stringify(call.params), (_key, value: unknown) => {
      const real = isDraftId(value) ? this.overlay.resolve(value) : value;
      if (isDraftId(real)) draftId = real;
      return real;
    }) as ApexCall['params'];
    return { params, draftId };
  }

  private async reach<T>(what: string, ask: () => Promise<T>): Promise<T> {
    const { impatient, skipsExtras } = this.#options;
    if (impatient && skipsExtras) throw notOnDevice(what);
    try {
      const request = ask();
      if (impatient && !(await this.parts.patience.lastsFor(request))) throw notOnDevice(what);
      return await request;
    } catch (error) {
      if (!isTransient(error) || isStorageError(error)) throw error;
      this.trail.missedOrg = true;
      throw notOnDevice(what, error);
    }
  }

  private async resource<T>(resource: Resource<T>): Promise<T> {
    const { resources } = this.parts;
    const topic = entryTopic(resource.key);
    if (!this.trail.topics.has(topic) && resource.lifetimeMs !== Infinity) {
      const isAnswer = resource.key.startsWith(ANSWER_PREFIX);
      this.trail.borrowed.push({
        isMetadata: !isAnswer,
        isStale: () => !resources.isFresh(resource),
        refetch: (anew) => resources.fetch(resource, anew),
      });
    }
    this.trail.uses(topic);
    return valueOf(
      (await resources.stored(resource)) ??
        (await this.reach(resource.description, () => resources.fetch(resource))),
    );
  }
}
