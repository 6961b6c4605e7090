import { NO_ROOM } from '../src/model/workerMessages.ts';
import { isDomError } from '../src/store/errors.ts';
import { dropFilesExcept, storedKeys, storeMissingFiles } from './release.ts';

declare const self: ServiceWorkerGlobalScope;

/** Stores the whole release, or rejects, which leaves the one before it in use. */
export async function install(): Promise<void> {
  const before = new Set(await storedKeys());
  try {
    await storeMissingFiles();
  } catch (error) {
    if (isDomError(error, 'QuotaExceededError') && self.registration.active) {
      // Part of a release is of no use, and drafts need the space.
      await dropFilesExcept(before);
      for (const tab of await self.clients.matchAll({ includeUncontrolled: true }))
        if (tab.url.startsWith(self.registration.scope)) tab.postMessage(NO_ROOM);
    }
    throw error;
  }
}
