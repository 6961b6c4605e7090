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
 * call this as it starts. `open` is called when the engine is first needed. With `checksUser`, the
 * host is asked who is signed in before a page's first request is answered.
 */
export function registerOrgRoutes(
  open: () => Promise<WorkerEngine>,
  { checksUser = false } = {},
): void {
  let opened: Promise<WorkerEngine> | undefined;
  const engine = () => (opened ??= open());

  async function answer(event: FetchEvent): Promise<Response> {
    const { request, clientId, resultingClientId } = event;
    const running = await engine();
    if (checksUser && !(await running.admits(resultingClientId || clientId))) return fetch(request);
    return running.fetch(request, (work) => event.waitUntil(work));
  }

  self.addEventListener('fetch', (event) => {
    if (isOrgRequest(event.request)) event.respondWith(answer(event));
  });

  self.addEventListener('sync', (given) => {
    const event = given as SyncEvent;
    if (event.tag === SYNC_TAG)
      event.waitUntil(engine().then((each) => each.upload(event.lastChance)));
  });
}
