import type { AppDescription } from '../../model/app.ts';
import { messageOf } from '../../model/errors.ts';
import { boot } from '../boot.ts';
import type { Loaders } from '../startRuntime.ts';
import { openSession } from '../support/session/openSession.ts';
import { tellOn, type Choice } from '../support/session/splash.ts';
import { syncInBackground } from '../support/syncInBackground.ts';
import { createAppFiles } from './appFiles.ts';
import { apiPath, base, isDev, release } from './pageFacts.ts';
import { watchWorker } from './watchWorker.ts';

/** Swaps the SLDS rules that the app's code names for all of them, in the same place. */
function loadAllStyles(): void {
  const first = document.querySelector<HTMLLinkElement>('link[data-rest]');
  if (!first) return;
  const all = document.createElement('link');
  Object.assign(all, { rel: 'stylesheet', href: first.dataset.rest, onload: () => first.remove() });
  first.after(all);
}

/** What the page's generated entry calls. */
export async function startPage(app: AppDescription, loaders: Loaders): Promise<void> {
  const splash = document.getElementById('outpost-splash');
  const appFiles = createAppFiles((report) =>
    watchWorker({ base, script: 'sw.js', release, isDev }, report),
  );
  const tell = tellOn(splash);
  let isStoring = false;
  function storeFiles(): void {
    if (!isStoring) appFiles.start();
    isStoring = true;
  }
  function say(text: string, choices?: Choice[]): void {
    tell(text, choices);
    // The cure may be a new release.
    storeFiles();
  }
  async function connect() {
    const session = await openSession({ app, base, apiPath, onWaiting: say });
    syncInBackground(session.engine);
    return session;
  }
  try {
    await boot({ app, base, loaders, appFiles, connect });
    splash?.remove();
  } catch (error) {
    splash?.setAttribute('role', 'alert');
    say(messageOf(error));
    throw error;
  }
  storeFiles();
  // On a first visit the worker is downloading the same stylesheet.
  if (!navigator.serviceWorker?.controller) await appFiles.settled();
  loadAllStyles();
}
