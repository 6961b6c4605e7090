import { createBrowserRouter, type RouterPlace } from '../router/createBrowserRouter.ts';
import { remembered } from '../sync/lazily.ts';
import { Outpost } from './outpost/app.ts';
import { answerLinkRequests } from './support/navigation/answerLinkRequests.ts';
import { askUser } from './support/navigation/askUser.ts';
import { failToStart, setRuntime, type ComponentClass, type Runtime } from './support/runtime.ts';
import type { Session } from './support/session/openSession.ts';
import { showToast } from './support/shell/toasts.ts';

Object.assign(globalThis, { Outpost });

/** By specifier, such as `c/hello`. */
export type Loaders = Map<string, () => Promise<{ default: ComponentClass }>>;

export interface StartOptions extends Pick<Runtime, 'app' | 'base' | 'appFiles'>, RouterPlace {
  loaders: Loaders;
  connect: () => Promise<Session>;
}

async function openRuntime(options: StartOptions): Promise<Runtime> {
  const { app, base, appFiles } = options;
  const loaders = new Map([...options.loaders].map(([name, load]) => [name, remembered(load)]));
  const session = await options.connect();
  const router = createBrowserRouter({
    ...options,
    // Elements may have their files on another origin, and so a whole URL as their base.
    base: new URL(base, 'https://any.invalid').pathname,
    objectOfId: (id) => session.engine.source.objectOfId(id),
    ask: askUser,
    tell: (message) =>
      showToast({ title: 'This link cannot be opened', message, variant: 'error' }),
  });
  answerLinkRequests(router);
  await router.started;
  const loadComponent = (specifier: string) =>
    loaders
      .get(specifier)?.()
      .then((module) => module.default);
  return { ...session, app, base, appFiles, router, loadComponent };
}

/** Opens the store and the router, and shows nothing. Rejects with a message fit for the user. */
export async function startRuntime(options: StartOptions): Promise<Runtime> {
  try {
    const runtime = await openRuntime(options);
    setRuntime(runtime);
    return runtime;
  } catch (error) {
    failToStart(error);
    throw error;
  }
}
