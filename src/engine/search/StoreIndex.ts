import { keyPrefixOf } from '../../model/ids.ts';
import type { ObjectInfo } from '../../model/objectInfo.ts';
import type { RecordReader } from '../../query/source.ts';
import { createQueue } from '../../store/createQueue.ts';
import { PRIMING_KEY } from '../../store/format.ts';
import {
  bulkTopic,
  DRAFTS_TOPIC,
  entryTopic,
  EVERYTHING,
  objectTopic,
  rowTopic,
} from '../../store/topics.ts';
import * as catalogue from '../../sync/cache/catalogue.ts';
import { storedCmsItems } from '../cms/storedContent.ts';
import type { Parts } from '../parts.ts';
import { Reader } from '../read/Reader.ts';
import { Trail } from '../read/Trail.ts';
import { describeContent, describerOf, type Describe, type Doc } from './documents.ts';
import { TermIndex } from './TermIndex.ts';

/** Indexing gives way to input after working for this long. */
const SLICE_MS = 8;
/** Removed documents that may stay in any index before it is built again. */
const SPARE_SLOTS = 1000;
/** Past this many changes with no search, reading everything again is as quick. */
const MAX_NOTED = 20_000;
/** Stands for the CMS among the names of objects. */
const CMS = '';

const namesUnder = (topics: Iterable<string>, prefix: string) =>
  [...topics].filter((topic) => topic.startsWith(prefix)).map((each) => each.slice(prefix.length));

const infoTopic = (objectApiName: string) => entryTopic(catalogue.objectInfo(objectApiName).key);

/** One engine's index. It notes what the store announces, and catches up before each search. */
class StoreIndex {
  #terms = new TermIndex();
  readonly #parts: Parts;
  readonly #inTurn = createQueue();
  /** The keys in the index, by object. */
  readonly #keys = new Map<string, Set<string>>();
  #changes = new Set([EVERYTHING]);
  #cmsTopics: string[] = [];
  #sliceEnds = 0;

  constructor(parts: Parts) {
    this.#parts = parts;
    parts.store.subscribe((topics) => this.#note(topics));
  }

  /** Runs `search` on all that was committed before the call. `trail` then follows the index. */
  read<T>(trail: Trail, search: (terms: TermIndex) => T): Promise<T> {
    return this.#inTurn(async () => {
      // An object gets its first record from a draft or from priming.
      trail.uses(DRAFTS_TOPIC);
      trail.uses(entryTopic(PRIMING_KEY));
      await this.#rest();
      const changes = this.#changes;
      this.#changes = new Set();
      try {
        await this.#apply(changes, trail);
      } catch (error) {
        this.#note(changes);
        throw error;
      }
      return search(this.#terms);
    });
  }

  #note(topics: ReadonlySet<string>): void {
    for (const topic of topics) this.#changes.add(topic);
    if (this.#changes.size > MAX_NOTED) this.#changes = new Set([EVERYTHING]);
  }

  async #apply(changes: Set<string>, trail: Trail): Promise<void> {
    const isAll = changes.has(EVERYTHING);
    const objects = new Set([
      ...this.#keys.keys(),
      ...namesUnder(changes, objectTopic('')),
      ...(isAll ? await this.#storedObjects() : []),
    ]);
    objects.delete(CMS);
    const topics = [...objects, ...this.#parts.data.objects].map(objectTopic);
    for (const topic of [...topics, ...this.#cmsTopics]) trail.uses(topic);
    if (isAll || this.#cmsTopics.some((topic) => changes.has(topic))) await this.#readCms(trail);
    const ids = namesUnder(changes, rowTopic(''));
    for (const name of objects) {
      if (isAll || changes.has(bulkTopic(name)) || changes.has(infoTopic(name)))
        await this.#readObject(name);
      else if (changes.has(objectTopic(name))) await this.#readRows(name, ids);
    }
    if (this.#terms.docs.length > 2 * this.#terms.size + SPARE_SLOTS) await this.#compact();
  }

  async #storedObjects(): Promise<string[]> {
    const { store } = this.#parts;
    const pages = await store.read((transaction) => transaction.objectStore('pages').getAllKeys());
    const drafted = store.drafts.all().map(({ objectApiName }) => objectApiName);
    return [...pages.map(([objectApiName]) => objectApiName), ...drafted];
  }

  async #readCms(trail: Trail): Promise<void> {
    const own = new Trail((topic) => trail.uses(topic));
    const items = await storedCmsItems(new Reader(this.#parts, own));
    this.#cmsTopics = [...own.topics];
    await this.#replace(CMS, [items], describeContent);
  }

  async #readObject(name: string): Promise<void> {
    const { describe } = await this.#describing(name);
    await this.#replace(name, describe ? this.#overlay().scan(name) : [], (row) => describe?.(row));
  }

  async #readRows(name: string, changedIds: string[]): Promise<void> {
    const { info, describe } = await this.#describing(name);
    const keys = this.#keysOf(name);
    if (!describe) return;
    const ids = changedIds.filter((id) => keyPrefixOf(id) === info?.keyPrefix);
    for (const [index, { row }] of (await this.#overlay().find(name, ids)).entries()) {
      const [id, doc] = [ids[index] as string, row && describe(row)];
      // An uploaded draft comes back under its real id.
      if (doc?.key !== id && keys.delete(id)) this.#terms.remove(id);
      if (doc) this.#put(doc, keys);
      if (this.#isDue()) await this.#rest();
    }
  }

  async #describing(name: string): Promise<{ info?: ObjectInfo; describe?: Describe }> {
    const { resources, data } = this.#parts;
    const answer = await resources.stored(catalogue.objectInfo(name));
    if (!answer || 'error' in answer) return {};
    return { info: answer.data, describe: describerOf(answer.data, data.search?.hiddenFields) };
  }

  #overlay() {
    const options = { storedOnly: true, impatient: true, skipsExtras: true };
    return new Reader(this.#parts, new Trail(), options).overlay;
  }

  #put(doc: Doc, keys: Set<string>): void {
    this.#terms.put(doc);
    keys.add(doc.key);
  }

  #keysOf(name: string): Set<string> {
    const keys = this.#keys.get(name) ?? new Set();
    this.#keys.set(name, keys);
    return keys;
  }

  async #replace<T>(
    name: string,
    batches: AsyncIterable<readonly T[]> | T[][],
    describe: (each: T) => Doc | undefined,
  ): Promise<void> {
    const [keys, kept] = [this.#keysOf(name), new Set<string>()];
    for await (const batch of batches) {
      for (const each of batch) {
        const doc = describe(each);
        if (doc) this.#put(doc, keys);
        if (doc) kept.add(doc.key);
        if (this.#isDue()) await this.#rest();
      }
    }
    for (const key of keys) if (!kept.has(key) && keys.delete(key)) this.#terms.remove(key);
  }

  async #compact(): Promise<void> {
    const compact = new TermIndex();
    for (const doc of this.#terms.docs) {
      if (doc) compact.put(doc);
      if (this.#isDue()) await this.#rest();
    }
    this.#terms = compact;
  }

  #isDue(): boolean {
    return performance.now() > this.#sliceEnds;
  }

  /**
   * A transaction lets input through as a timer would, but is not slowed in a hidden tab. It also
   * learns what other tabs have committed, and fails once the store has closed.
   */
  async #rest(): Promise<void> {
    await this.#parts.store.catchUp();
    this.#sliceEnds = performance.now() + SLICE_MS;
  }
}

/** In memory only, so that an index ends with its engine and never meets another user's store. */
const indexes = new WeakMap<Parts, StoreIndex>();

/** `reader` is an engine's. Its live read runs again when anything searchable changes. */
export function withIndex<T>(
  reader: RecordReader,
  search: (terms: TermIndex, parts: Parts) => T,
): Promise<T> {
  const { parts, trail } = reader as Reader;
  const index = indexes.get(parts) ?? new StoreIndex(parts);
  indexes.set(parts, index);
  return index.read(trail, (terms) => search(terms, parts));
}
