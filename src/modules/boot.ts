import { createElement } from 'lwc';
import { prime } from './outpost/app.ts';
import { startRuntime, type StartOptions } from './startRuntime.ts';
import { screenShown } from './support/firstScreen.ts';
import { directionOf } from './support/navigation/directionOf.ts';
import { readAhead } from './support/readAhead.ts';

/** Starts the app in a page of its own. Rejects with a message that the page can show as it is. */
export async function boot(options: StartOptions): Promise<void> {
  const runtime = await startRuntime(options);
  await readAhead(runtime);
  const { user } = runtime;
  document.documentElement.lang = user.language;
  document.documentElement.dir = directionOf(user.language);
  // Base components read the user's locale as they load, so the shell cannot be imported sooner.
  const { default: Shell } = await import('outpost/shell');
  const shell = createElement('outpost-shell', { is: Shell });
  document.body.append(shell);
  // A change of user takes the shell away and cuts priming short.
  screenShown()
    .then(prime)
    .catch((error) => shell.isConnected && reportError(error));
}
