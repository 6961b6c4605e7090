import type { Connection } from '../../../engine/connectionOf.ts';
import type { Engine } from '../../../engine/types.ts';
import type { Sessions } from '../../../sync/signIn/Sessions.ts';

/** Takes the app off the screen and starts it again once its user is no longer the session's. */
export function followSession(
  sessions: Sessions,
  { storeName }: Connection,
  engine: Engine,
  within?: string,
): void {
  let isLeaving = false;

  async function follow(): Promise<void> {
    const session = await sessions.current();
    if (isLeaving || (session && sessions.storeNameOf(session) === storeName)) return;
    isLeaving = true;
    // Without its screens the app has no unsaved edits to hold the reload back.
    for (const part of document.querySelectorAll(within ?? 'body')) part.replaceChildren();
    try {
      await engine.close();
      await sessions.exclusively(() => sessions.eraseSignedOut());
    } finally {
      if (within) location.reload();
      // The address may name a record of the last user's.
      else location.replace(sessions.base);
    }
  }

  const onChange = () => void follow().catch(reportError);
  sessions.onChange(onChange);
  // A frozen page hears no broadcast.
  document.addEventListener('visibilitychange', onChange);
  onChange();
}
