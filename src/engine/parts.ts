import type { RemoteReader } from '../api/client/createRemoteReader.ts';
import type { DataDescription } from '../model/app.ts';
import type { Row } from '../model/row.ts';
import type { Draft } from '../store/format.ts';
import type { Store } from '../store/Store.ts';
import type { Resources } from '../sync/cache/Resources.ts';
import type { RowFetcher } from '../sync/cache/RowFetcher.ts';
import type { FileCache } from '../sync/files/FileCache.ts';
import type { Patience } from './Patience.ts';

/** What every read and write of one engine shares. */
export interface Parts {
  data: DataDescription;
  store: Store;
  org: RemoteReader;
  resources: Resources;
  fetcher: RowFetcher;
  files: FileCache;
  patience: Patience;
  /** Resolves once the uploads under way have ended, or have taken too long to wait for. */
  uploadsEnded(): Promise<unknown>;
  /** Each record as its list of drafts last left it. */
  draftedRows: WeakMap<readonly Draft[], { stored: Row | undefined; row: Row | undefined }>;
  /** URLs of files that are still drafts, by draft. */
  fileUrls: Map<string, string>;
  now: () => Date;
}
