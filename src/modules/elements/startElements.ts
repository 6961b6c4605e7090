import { createElement } from 'lwc';
import type { AppDescription } from '../../model/app.ts';
import { SCOPE } from '../../model/elementScope.ts';
import { memoryHistory } from '../../router/memoryHistory.ts';
import { startRuntime, type Loaders } from '../startRuntime.ts';
import { fixedAppFiles } from '../support/fixedAppFiles.ts';
import { runtime } from '../support/runtime.ts';
import { openSession, type Session } from '../support/session/openSession.ts';
import { defineElement, type ElementChoice } from './defineElement.ts';
import { enterScope, scopeOverlays } from './scope.ts';

export interface ElementsBuild {
  app: AppDescription;
  loaders: Loaders;
  elements: ElementChoice[];
  /** The build's folder, wherever it is served from. */
  folder: URL;
  /** Under that folder. */
  styles: string;
}

const NOT_STORED = 'Elements have no service worker, so their page does not load offline.';

function loadStyles(href: string): Promise<unknown> {
  return new Promise((onload, reject) => {
    const onerror = () => reject(new Error(`The elements' styles could not be loaded: ${href}`));
    const link = { rel: 'stylesheet', href, onload, onerror };
    document.head.append(Object.assign(document.createElement('link'), link));
  });
}

async function addGuestPages(): Promise<void> {
  const { default: GuestPages } = await import('outpost/guestPages');
  const pages = createElement('outpost-guest-pages', { is: GuestPages });
  enterScope(pages);
  document.body.append(pages);
}

async function define(choice: ElementChoice): Promise<void> {
  const Component = await runtime().loadComponent(choice.specifier);
  if (Component) defineElement(choice, Component);
}

/** What the entry of an `--element` build calls. Without `connect`, the org is at the page's origin. */
export async function startElements(build: ElementsBuild, connect?: () => Promise<Session>) {
  const { app, loaders, elements, folder, styles } = build;
  const base = folder.origin === location.origin ? folder.pathname : folder.href;
  const onWaiting = (text: string) => console.warn(`Outpost: ${text}`);
  const [{ engine }] = await Promise.all([
    startRuntime({
      app,
      base,
      loaders,
      appFiles: fixedAppFiles({ state: 'unavailable', reason: NOT_STORED }),
      connect: connect ?? (() => openSession({ app, base, onWaiting, within: SCOPE })),
      history: memoryHistory(folder.pathname),
      within: SCOPE,
    }),
    loadStyles(new URL(styles, folder).href),
  ]);
  scopeOverlays();
  // First, so that a toast from an element's first render is shown.
  await addGuestPages();
  // One component that cannot load leaves the others working.
  await Promise.all(elements.map((choice) => define(choice).catch(reportError)));
  await engine.prime();
}
