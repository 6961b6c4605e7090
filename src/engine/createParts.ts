import { createRemoteReader, type RemoteReader } from '../api/client/createRemoteReader.ts';
import type { ObjectInfo } from '../model/objectInfo.ts';
import type { Store } from '../store/Store.ts';
import * as catalogue from '../sync/cache/catalogue.ts';
import { Resources } from '../sync/cache/Resources.ts';
import { RowFetcher } from '../sync/cache/RowFetcher.ts';
import { FileCache } from '../sync/files/FileCache.ts';
import type { Transport } from '../sync/Transport.ts';
import type { UploadContext } from '../sync/upload/context.ts';
import type { Parts } from './parts.ts';
import { Patience } from './Patience.ts';
import { PATIENCE_MS, settlesWithin } from './settlesWithin.ts';
import type { EngineOptions } from './types.ts';

const DEADLINE_MS = 10_000;
/** Nobody is watching a save or priming go out, so those may take this many times longer. */
const BACKGROUND_PATIENCE = 3;

interface Hooks {
  uploadsIdle: () => Promise<void>;
  onError: (error: unknown) => void;
}

/** `background` is the way to the org for uploads and priming. */
export function createParts(
  options: EngineOptions,
  store: Store,
  transport: Transport,
  { uploadsIdle, onError }: Hooks,
): { parts: Parts; background: UploadContext & { org: RemoteReader } } {
  const { data, apiRoot = '', deadlineMs = DEADLINE_MS, now = () => new Date() } = options;
  const { apiVersion } = data;

  async function storedInfo(objectApiName: string): Promise<ObjectInfo | undefined> {
    const answer = await resources.stored(catalogue.objectInfo(objectApiName));
    return answer && 'data' in answer ? answer.data : undefined;
  }

  const send = transport.sender(deadlineMs);
  const org = createRemoteReader(send, apiVersion, storedInfo);
  const resources = new Resources(store, org);
  const orgOrigin = new URL(apiRoot, location.href).origin;
  const budget = options.fileBudget;
  const publicOrigins = data.cms?.map(({ publicUrl }) => publicUrl);
  const files = new FileCache({
    store,
    org,
    send,
    apiVersion,
    orgOrigin,
    publicOrigins,
    budget,
    now,
  });
  const longDeadlineMs = deadlineMs * BACKGROUND_PATIENCE;
  return {
    parts: {
      data,
      store,
      org,
      resources,
      fetcher: new RowFetcher(store, org),
      files,
      patience: new Patience(transport, options.patienceMs ?? PATIENCE_MS, onError),
      uploadsEnded: () => settlesWithin(deadlineMs / 2, uploadsIdle()),
      now,
      draftedRows: new WeakMap(),
      fileUrls: new Map(),
    },
    background: {
      store,
      files,
      org: createRemoteReader(transport.sender(longDeadlineMs), apiVersion, storedInfo),
      exchange: (request) =>
        transport.exchange(
          { ...request, path: `/services/data/v${apiVersion}${request.path}` },
          longDeadlineMs,
        ),
      orgTime: (time) => transport.orgTime(time),
    },
  };
}
