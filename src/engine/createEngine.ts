import { createRemoteReader } from '../api/client/createRemoteReader.ts';
import type { DataDescription } from '../model/app.ts';
import { isDraftId, isId, toId18 } from '../model/ids.ts';
import type { ObjectInfo } from '../model/objectInfo.ts';
import { recordsOf } from '../store/DraftLog.ts';
import { ANSWER_PREFIX } from '../store/format.ts';
import { Store } from '../store/Store.ts';
import * as catalogue from '../sync/cache/catalogue.ts';
import { Resources } from '../sync/cache/Resources.ts';
import { RowFetcher } from '../sync/cache/RowFetcher.ts';
import { isTransient } from '../sync/failures.ts';
import { FileCache } from '../sync/files/FileCache.ts';
import { Primer } from '../sync/prime/Primer.ts';
import { Transport } from '../sync/Transport.ts';
import { loadUploadPass, Uploader } from '../sync/upload/Uploader.ts';
import { createSource } from './createSource.ts';
import type { Parts } from './parts.ts';
import { Patience } from './Patience.ts';
import { loadQueries } from './read/Reader.ts';
import { PATIENCE_MS, settlesWithin } from './settlesWithin.ts';
import { StatusBoard } from './StatusBoard.ts';
import type { Engine } from './types.ts';
import { Watches } from './Watches.ts';
import { lazyWrites } from './write/lazyWrites.ts';

const DEADLINE_MS = 10_000;
/** Nobody is watching a save or priming go out, so those may take this many times longer. */
const BACKGROUND_PATIENCE = 3;

export interface EngineOptions {
  data: DataDescription;
  /** The IndexedDB database. Engines with the same name share records and drafts. */
  storeName: string;
  /** What goes before `/services/`. By default, this origin. */
  apiRoot?: string;
  fetch?: (request: Request) => Promise<Response>;
  /** How long a read waits for the org. */
  deadlineMs?: number;
  /** How long a read waits for what it can do without. */
  patienceMs?: number;
  /** With false, drafts are uploaded only by `sync()`. */
  uploadsByItself?: boolean;
  /** The bytes that the org's files may take. By default, it follows the browser's quota. */
  fileBudget?: number;
  now?: () => Date;
}

export async function createEngine(options: EngineOptions): Promise<Engine> {
  const { data, apiRoot = '', deadlineMs = DEADLINE_MS, now = () => new Date() } = options;
  const closing = new AbortController();
  /** For work that has no caller to reject. Closing cuts such work short on purpose. */
  const onError = (error: unknown) => closing.signal.aborted || console.error('Outpost:', error);

  const store = await Store.open(options.storeName, onError);
  const transport = new Transport(
    { apiRoot, fetch: options.fetch ?? ((request) => fetch(request)) },
    orgMayBeBack,
  );
  const remote = (deadline: number) =>
    createRemoteReader(transport.sender(deadline), data.apiVersion, storedInfo);
  const org = remote(deadlineMs);
  const patientOrg = remote(deadlineMs * BACKGROUND_PATIENCE);
  const resources = new Resources(store, org);
  const fetcher = new RowFetcher(store, org);
  const files = new FileCache({
    store,
    org,
    send: transport.sender(deadlineMs),
    apiVersion: data.apiVersion,
    orgOrigin: new URL(apiRoot, location.href).origin,
    budget: options.fileBudget,
    now,
  });
  const parts: Parts = {
    data,
    store,
    org,
    resources,
    fetcher,
    files,
    patience: new Patience(transport, options.patienceMs ?? PATIENCE_MS, onError),
    uploadsEnded: () => settlesWithin(deadlineMs / 2, uploader.idle()),
    now,
    draftedRows: new WeakMap(),
    fileUrls: new Map(),
  };

  const primer = new Primer(
    { data, store, org: patientOrg, resources, files, now },
    { onChange: () => status.touch(), onError },
  );
  const status: StatusBoard = new StatusBoard(store, {
    primer,
    files,
    gaps: () => watches.gaps,
    onError,
  });
  const watches = new Watches(parts, { onGapsChange: () => status.touch(), onError });
  const writes = lazyWrites(parts, () => uploader.wake());
  const source = createSource(parts, writes, onError);
  const uploader: Uploader = new Uploader(
    {
      store,
      org: patientOrg,
      files,
      exchange: (request) =>
        transport.exchange(
          { ...request, path: `/services/data/v${data.apiVersion}${request.path}` },
          deadlineMs * BACKGROUND_PATIENCE,
        ),
      orgTime: (time) => transport.orgTime(time),
    },
    {
      // Replies hold only some fields, and a save can change roll-ups and lists elsewhere.
      afterSending(receipts) {
        fetcher.expireAll();
        return refreshRecords(
          receipts.flatMap(({ draft, fields }) =>
            fields ? recordsOf(draft).map(([, id]) => id) : [],
          ),
        );
      },
      onError,
    },
  );

  async function refreshRecords(givenIds: readonly string[]): Promise<void> {
    const ids = givenIds
      .filter(isId)
      .map((id) => store.aliases.get(toId18(id)) ?? toId18(id))
      .filter((id) => !isDraftId(id));
    const results = await Promise.allSettled(
      ids.map(async (id) => fetcher.fetch(await source.objectOfId(id), [id], true)),
    );
    resources.expire(`${ANSWER_PREFIX}query`);
    resources.expire(`${ANSWER_PREFIX}aggregate`);
    watches.revalidate();
    const failure = results.find(
      (result) => result.status === 'rejected' && !isTransient(result.reason),
    );
    if (failure?.status === 'rejected') onError(failure.reason);
  }

  async function storedInfo(objectApiName: string): Promise<ObjectInfo | undefined> {
    const answer = await resources.stored(catalogue.objectInfo(objectApiName));
    return answer && 'data' in answer ? answer.data : undefined;
  }

  function orgMayBeBack(): void {
    watches.orgIsBack();
    uploader.orgIsBack();
    primer.wake().catch(onError);
  }

  // A refresh right after a save beats its upload, so Apex is asked again once a draft has gone.
  const draftsGone = () => store.drafts.lastSequence - store.drafts.size;
  let seenGone = draftsGone();
  store.subscribe(() => {
    if (draftsGone() > seenGone && resources.expire(catalogue.APEX_PREFIX)) watches.revalidate();
    seenGone = draftsGone();
  });
  // A phone may bring the app back to the foreground with no `focus`.
  for (const event of ['online', 'focus', 'visibilitychange'])
    addEventListener(event, orgMayBeBack, { signal: closing.signal });
  await status.load();
  status.measure();
  if (options.uploadsByItself ?? true) uploader.start();

  return {
    source,
    files,
    drafts: writes.drafts,
    watch: (read, listener) => watches.watch(read, listener),
    refreshRecords,
    expire() {
      fetcher.expireAll();
      resources.expire(ANSWER_PREFIX);
    },
    realIdOf: (draftId) => store.aliases.get(draftId),
    async prime() {
      // Where no worker stores the app, the page needs this code before the network goes.
      const code = [loadQueries(), writes.load(), loadUploadPass()];
      const [result] = await Promise.all([primer.prime(), ...code]);
      await status.load();
      return result;
    },
    cancelPriming: () => primer.cancel(),
    async clearCache() {
      await primer.clear();
      fetcher.expireAll();
      await status.load();
      status.measure();
    },
    async sync({ patient } = {}) {
      const sentBefore = uploader.sent;
      await uploader.flush(patient);
      await status.load();
      const { pending, needAttention } = status.status().drafts;
      return { sent: uploader.sent - sentBefore, failed: needAttention, pending };
    },
    status: () => status.status(),
    onChange: (listener) => status.subscribe(listener),
    settled: () => watches.settled(),
    async close() {
      closing.abort();
      for (const part of [uploader, primer]) part.stop();
      for (const part of [watches, status, transport]) part.close();
      for (const url of parts.fileUrls.values()) URL.revokeObjectURL(url);
      await store.close();
    },
  };
}
