import { Store } from '../store/Store.ts';
import { Primer } from '../sync/prime/Primer.ts';
import { Transport } from '../sync/Transport.ts';
import { loadUploadPass, Uploader } from '../sync/upload/Uploader.ts';
import { createParts } from './createParts.ts';
import { createRefresher } from './createRefresher.ts';
import { createSource } from './createSource.ts';
import { loadQueries } from './read/Reader.ts';
import { StatusBoard } from './StatusBoard.ts';
import type { Engine, EngineOptions } from './types.ts';
import { Watches } from './Watches.ts';
import { lazyWrites } from './write/lazyWrites.ts';

export async function createEngine(options: EngineOptions): Promise<Engine> {
  const closing = new AbortController();
  /** For work that has no caller to reject. Closing cuts such work short on purpose. */
  const onError = (error: unknown) => closing.signal.aborted || console.error('Outpost:', error);

  const store = await Store.open(options.storeName, onError);
  const transport = new Transport(
    { apiRoot: options.apiRoot ?? '', fetch: options.fetch ?? ((request) => fetch(request)) },
    orgMayBeBack,
  );
  const { parts, background } = createParts(options, store, transport, {
    uploadsIdle: () => uploader.idle(),
    onError,
  });
  const { data, resources, fetcher, files, now } = parts;
  const primer = new Primer(
    { data, store, org: background.org, resources, files, now },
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
  const { refreshRecords, afterSending, expire } = createRefresher(parts, source, watches, onError);
  const uploader: Uploader = new Uploader(background, { afterSending, onError });

  function orgMayBeBack(): void {
    watches.orgIsBack();
    uploader.orgIsBack();
    primer.wake().catch(onError);
  }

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
    expire,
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
