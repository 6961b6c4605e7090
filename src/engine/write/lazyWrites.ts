import type { RecordSource } from '../../query/source.ts';
import { lazily } from '../../sync/lazily.ts';
import type { Parts } from '../parts.ts';
import type { DraftQueue } from '../types.ts';

export interface Writes extends Pick<RecordSource, 'write' | 'saveFile'> {
  drafts: DraftQueue;
  /** Resolves once the code is here. */
  load(): Promise<unknown>;
}

/** Saves and the draft queue, whose code a screen that only reads does not wait for. */
export function lazyWrites(parts: Parts, onRetry: () => void): Writes {
  const load = lazily('saving', async () => {
    const { createWrites } = await import('./createWrites.ts');
    return createWrites(parts, onRetry);
  });
  const queue = async () => (await load()).drafts;
  return {
    load,
    write: async (writes) => (await load()).saves.write(writes),
    saveFile: async (file) => (await load()).saves.saveFile(file),
    drafts: {
      async list() {
        await parts.store.catchUp();
        return parts.store.drafts.size > 0 ? (await queue()).list() : [];
      },
      retry: async (draftId, fields) => (await queue()).retry(draftId, fields),
      dependants: async (draftId) => (await queue()).dependants(draftId),
      discard: async (draftId) => (await queue()).discard(draftId),
      adopt: async (draftId) => (await queue()).adopt(draftId),
      saveAsNew: async (draftId) => (await queue()).saveAsNew(draftId),
      export: async () => (await queue()).export(),
    },
  };
}
