import { checkUser } from '../engine/checkUser.ts';
import { connectionOf, type Connection } from '../engine/connectionOf.ts';
import { createEngine } from '../engine/createEngine.ts';
import type { Engine } from '../engine/types.ts';
import type { DataDescription } from '../model/app.ts';
import { identify, type Host } from '../sync/signIn/identify.ts';

export interface Opened {
  engine: Engine;
  connection: Connection;
}

/** Opens the store of the host's user. A first visit has to wait until the host says who that is. */
export async function openEngine(host: Host, data: DataDescription): Promise<Opened> {
  await ((await host.sessions.current()) ? checkUser(host) : identify(host));
  const connection = await connectionOf(host);
  if (!connection) throw new Error("The browser has erased this site's storage.");
  return { connection, engine: await createEngine({ ...connection, data }) };
}
