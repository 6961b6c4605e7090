import type { Parts } from '../../../engine/parts.ts';
import { Reader } from '../../../engine/read/Reader.ts';
import { isUnavailable, messageOf } from '../../../model/errors.ts';
import type { RecordReader } from '../../../query/source.ts';
import { isTransient } from '../../../sync/failures.ts';
import { runtime } from '../../support/runtime.ts';
import type { WireEntry } from '../bridge.ts';

type Read<Data> = (reader: RecordReader) => Promise<Data>;
type OnRequest = <T>(what: string, request: Promise<T>) => Promise<T>;

const IDS_NAMED = 3;

function withMethods<T extends object>(target: T, methods: Partial<T>): T {
  return new Proxy(target, {
    get(_, key) {
      const value: unknown = Reflect.get(Object.hasOwn(methods, key) ? methods : target, key);
      return typeof value === 'function' ? (value.bind(target) as unknown) : value;
    },
  });
}

function recordsText(objectApiName: string, ids: readonly string[]): string {
  const more = ids.length > IDS_NAMED ? ` and ${ids.length - IDS_NAMED} more` : '';
  return `${objectApiName} ${ids.slice(0, IDS_NAMED).join(', ')}${more}`;
}

/** The engine's parts, telling of every request that a read makes of the org. */
function watched(parts: Parts, onRequest: OnRequest): Parts {
  const { resources, fetcher, files } = parts;
  return {
    ...parts,
    resources: withMethods(resources, {
      fetch: (resource, ...rest) =>
        onRequest(resource.description, resources.fetch(resource, ...rest)),
    }),
    fetcher: withMethods(fetcher, {
      fetch: (name, ids, ...rest) =>
        onRequest(recordsText(name, ids), fetcher.fetch(name, ids, ...rest)),
    }),
    files: withMethods(files, { download: (file) => onRequest('A file', files.download(file)) }),
  };
}

/** GraphQL gives its failures as part of its data. */
function errorIn(data: unknown): string | undefined {
  const { errors } = (data ?? {}) as { errors?: { message?: string }[] };
  return Array.isArray(errors) ? errors[0]?.message : undefined;
}

/** Follows one wire's reads, and reports who answered them. */
export class WireWitness {
  readonly #report: (entry: WireEntry) => void;
  readonly #names: Pick<WireEntry, 'adapter' | 'host'>;
  #entry: WireEntry | undefined;

  constructor(names: Pick<WireEntry, 'adapter' | 'host'>, report: (entry: WireEntry) => void) {
    this.#names = names;
    this.#report = report;
  }

  /** `config` is the same object for every run until the wire's config changes. */
  async run<Data>(given: RecordReader, config: unknown, read: Read<Data>): Promise<Data> {
    if (!(given instanceof Reader)) return read(given);
    const before = this.#entry?.config === config ? this.#entry : undefined;
    let entry = before ?? this.#begin(config);
    const startedAt = Date.now();
    const lacked = new Set<string>();
    let isAnswered = false;
    let orgAnswered = false;

    const onRequest: OnRequest = (what, request) => {
      if (isAnswered) this.#followRecheck(entry, request);
      else {
        lacked.add(what);
        request.then(
          () => (orgAnswered = true),
          (error) => (orgAnswered ||= !isTransient(error)),
        );
        this.#update(entry, { notPrimed: [...new Set([...entry.notPrimed, what])] });
      }
      return request;
    };
    const reader = new Reader(watched(given.parts, onRequest), given.trail);
    const { apex } = reader;
    reader.apex = (call) => {
      this.#names.adapter = entry.adapter = `${call.className}.${call.method}`;
      return apex(call);
    };

    const settle = (data: unknown, error: string | undefined, isUnanswered: boolean) => {
      isAnswered = true;
      const source = isUnanswered ? 'unavailable' : orgAnswered ? 'org' : 'store';
      // The failure stays in the log when a later run succeeds.
      if (entry.source === 'unavailable' && !isUnanswered)
        entry = Object.assign(this.#begin(config), { startedAt, notPrimed: [...lacked] });
      // What the org gave is stored, and that wakes the read once more.
      if (entry.source !== 'org' || isUnanswered) entry.source = source;
      entry.milliseconds ??= Date.now() - startedAt;
      this.#update(entry, { data, error, partial: [...given.trail.gaps] });
    };
    try {
      const data = await read(reader);
      const error = errorIn(data);
      settle(data, error, given.trail.missedOrg && error !== undefined);
      return data;
    } catch (error) {
      settle(undefined, messageOf(error), isUnavailable(error));
      throw error;
    }
  }

  #begin(config: unknown): WireEntry {
    const startedAt = Date.now();
    const isEarly = runtime().engine.status().data.primedAt === null;
    const blank = { notPrimed: [], partial: [], isEarly };
    return (this.#entry = { ...this.#names, ...blank, config, startedAt, source: 'waiting' });
  }

  #followRecheck(entry: WireEntry, request: Promise<unknown>): void {
    request.then(
      () => this.#update(entry, { recheck: 'done' }),
      () => this.#update(entry, { recheck: 'failed' }),
    );
  }

  #update(entry: WireEntry, change: Partial<WireEntry>): void {
    this.#report(Object.assign(entry, change));
  }
}
