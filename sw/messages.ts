import type { WorkerAnswer, WorkerRequest } from '../src/model/workerMessages.ts';
import { dropOldFiles, isDev, releaseId, storeMissingFiles } from './release.ts';

declare const self: ServiceWorkerGlobalScope;

interface Duties {
  /** Takes the place of the worker before this one. */
  takeOver?: () => Promise<unknown>;
  /** After a hard reload no worker controls the page, so its lazy parts would not load offline. */
  claimsPages: boolean;
}

const TYPES: unknown[] = ['CHECK', 'IDENTIFY', 'SKIP_WAITING'];

/** Answers the page's questions about the release, and leaves any other message alone. */
export function answerMessages({ takeOver, claimsPages }: Duties): void {
  async function check(pageRelease: string): Promise<void> {
    if (claimsPages) await self.clients.claim();
    await storeMissingFiles();
    if (pageRelease === releaseId) await dropOldFiles();
  }

  async function answer(request: WorkerRequest): Promise<WorkerAnswer> {
    const identity = { release: releaseId, dev: isDev };
    try {
      if (request.type === 'SKIP_WAITING') await takeOver?.();
      if (request.type === 'CHECK') await check(request.release);
      return identity;
    } catch (error) {
      return { ...identity, problem: String(error) };
    }
  }

  self.addEventListener('message', (event) => {
    const request = event.data as WorkerRequest | null;
    if (!request || !TYPES.includes(request.type)) return;
    if (request.type === 'SKIP_WAITING' && !takeOver) return;
    event.waitUntil(answer(request).then((result) => event.ports[0]?.postMessage(result)));
  });
}
