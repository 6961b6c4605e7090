import { deleteDB } from 'idb';
import { createElement } from 'lwc';
import { createEngine } from '../engine/createEngine.ts';
import { createOrgFetch } from '../engine/http/createOrgFetch.ts';
import type { AppDescription } from '../model/app.ts';
import { isOrgRequest } from '../model/orgRequests.ts';
import { answerLinkRequests } from '../modules/support/navigation/answerLinkRequests.ts';
import { setRuntime } from '../modules/support/runtime.ts';
import type { AppFiles, ComponentClass, Runtime } from '../modules/support/runtime.ts';
import { subscriptions } from '../modules/support/subscriptions.ts';
import { createOrg, type OrgOptions } from '../org/createOrg.ts';
import { createMemoryRouter } from '../router/createMemoryRouter.ts';
import { routeClicks } from '../router/routeClicks.ts';
import type { Question } from '../router/types.ts';
import { afterTest } from './cleanUp.ts';
import { Network } from './Network.ts';
import { replaceMethod } from './replaceMethod.ts';

// What this file imports is loaded once for a test file. Everything else loads again for each user.

interface AppOptions extends Pick<Runtime, 'loadComponent'> {
  app: AppDescription;
  org: OrgOptions;
  primed: boolean;
  uploadsByItself?: boolean;
  /** The router's first address, and its answer to a question for the user. */
  url?: string;
  answer?: (question: Question) => boolean;
}

const STORED_FILES: AppFiles = {
  status: () => ({ state: 'ready', updateWaiting: false }),
  onChange: () => () => undefined,
  settled: () => Promise.resolve(),
  applyUpdate: () => undefined,
};

/** Has the engine answer a component's own requests to the org, as an app's service worker does. */
function answerOrgRequests(answer: (request: Request) => Promise<Response>): () => void {
  const inner = globalThis.fetch;
  return replaceMethod(globalThis, 'fetch', () => async (...args) => {
    const request = new Request(...(args as Parameters<typeof fetch>));
    return isOrgRequest(request) ? answer(request) : inner(request);
  });
}

/** Starts the real engine and router over a new local org and database, until the test ends. */
export async function startApp(options: AppOptions) {
  const { app, loadComponent, url, answer, uploadsByItself } = options;
  const org = await createOrg(options.org);
  const network = new Network(org.fetch);
  const { fetch } = network;
  const storeName = `test-${crypto.randomUUID()}`;
  const engine = await createEngine({ data: app.data, storeName, fetch, uploadsByItself });
  const objectOfId = (id: string) => engine.source.objectOfId(id);
  const router = createMemoryRouter({ app, url, answer, objectOfId });
  const listening = new AbortController();
  routeClicks(router, listening.signal);
  answerLinkRequests(router, listening.signal);
  afterTest(answerOrgRequests(createOrgFetch({ engine, apiRoot: '', fetch })), async () => {
    listening.abort();
    router.stop();
    subscriptions.clear();
    localStorage.clear();
    sessionStorage.clear();
    org.faults.clear();
    await engine.close();
    await deleteDB(storeName);
  });
  const user = await engine.source.user();
  setRuntime({ app, base: '/', user, engine, router, appFiles: STORED_FILES, loadComponent });
  if (options.primed) await engine.prime();
  return { org, network, engine, router, user };
}

/** LWC allows no `@api` property whose name starts with `on`. */
export const isListener = (name: string, value: unknown): value is EventListener =>
  name.startsWith('on') && typeof value === 'function';

/** Adds a component to the page, until the test ends. */
export function show(tag: string, is: ComponentClass, properties: object): HTMLElement {
  const element = createElement(tag, { is });
  for (const [name, value] of Object.entries(properties) as [string, unknown][]) {
    if (isListener(name, value)) element.addEventListener(name.slice(2), value);
    else Object.assign(element, { [name]: value });
  }
  afterTest(() => element.remove());
  return document.body.appendChild(element);
}
