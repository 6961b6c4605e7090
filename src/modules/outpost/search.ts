import { searchAll } from '../../engine/search/searchAll.ts';
import { searchMedia as readMedia } from '../../engine/search/searchMedia.ts';
import { readOnce } from '../../engine/search/searchOnce.ts';
import type { MediaAnswer, MediaOptions, SearchOptions } from '../../model/search.ts';
import { runtime, started } from '../support/runtime.ts';
import { hrefOf } from '../support/shell/destinations.ts';
import { createWire } from '../support/wire.ts';

/** `Outpost.search` as a wire, which emits again when its answer changes. It waits for `text`. */
export const getSearchResults = createWire(
  (reader, { text, ...options }: SearchOptions & { text: string }) =>
    searchAll(reader, text, options, hrefOf),
  {
    prepare: (config: SearchOptions & { text: string }) =>
      config.text == null ? undefined : config,
  },
);

export const getMedia = createWire((reader, options: MediaOptions) => readMedia(reader, options));

export async function searchMedia(options?: MediaOptions): Promise<MediaAnswer> {
  await started;
  return readOnce(runtime().engine, (reader) => readMedia(reader, options));
}
