import type { WorkerEngine } from '../src/engine/background/createWorkerEngine.ts';
import { isOrgRequest } from '../src/model/orgRequests.ts';
import { SYNC_TAG } from '../src/model/workerMessages.ts';

declare const self: ServiceWorkerGlobalScope;

interface SyncEvent extends ExtendableEvent {
  tag: string;
  lastChance: boolean;
}

/**
 * Answers the org's APIs and files, and uploads drafts in the background. Any service worker can
 * call this as it starts. `open` is called when the engine is first needed.
 */
export function registerOrgRoutes(open: () => Promise<WorkerEngine>): void {
  let opened: Promise<WorkerEngine> | undefined;
  const engine = () => (opened ??= open());

  self.addEventListener('fetch', (event) => {
    if (!isOrgRequest(event.request)) return;
    event.respondWith(
      engine().then((each) => each.fetch(event.request, (work) => event.waitUntil(work))),
    );
  });

  self.addEventListener('sync', (given) => {
    const event = given as SyncEvent;
    if (event.tag === SYNC_TAG)
      event.waitUntil(engine().then((each) => each.upload(event.lastChance)));
  });
}
