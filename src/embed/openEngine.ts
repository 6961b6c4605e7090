import { connectionOf, type Connection } from '../engine/connectionOf.ts';
import { createEngine } from '../engine/createEngine.ts';
import { PATIENCE_MS, settlesWithin } from '../engine/settlesWithin.ts';
import type { Engine } from '../engine/types.ts';
import type { DataDescription } from '../model/app.ts';
import { needsSignIn } from '../sync/failures.ts';
import { identify, type Host } from '../sync/signIn/identify.ts';

export interface Opened {
  engine: Engine;
  connection: Connection;
}

/**
 * Opens the store of the host's user. The host signs people in and out between one page and the
 * next, so it has a moment to say that the last known user has gone. A first visit has to wait for it.
 */
export async function openEngine(host: Host, data: DataDescription): Promise<Opened> {
  if (await host.sessions.current()) {
    const confirmed = identify(host).catch((error: unknown) => {
      if (needsSignIn(error)) throw error;
    });
    await settlesWithin(PATIENCE_MS, confirmed);
  } else {
    await identify(host);
  }
  const connection = await connectionOf(host);
  if (!connection) throw new Error("The browser has erased this site's storage.");
  return { connection, engine: await createEngine({ ...connection, data }) };
}
