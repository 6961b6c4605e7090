import type { DataDescription } from '../model/app.ts';
import type { Identity } from '../model/identity.ts';
import { cookieFetch } from '../sync/signIn/cookieFetch.ts';
import type { Fetch, Host } from '../sync/signIn/identify.ts';
import { Sessions } from '../sync/signIn/Sessions.ts';

/** Whose data an app works on, and how it reaches their org. */
export interface Connection {
  identity: Identity;
  storeName: string;
  /** What goes before `/services/`. */
  apiRoot: string;
  /** Sends any request to the network. One for the org goes as this user, or not at all. */
  fetch: Fetch;
}

/** `apiPath` is `SFDC_ENV.apiPath`, or '', on a page that an org hosts. */
export function hostOf(
  base: string,
  { apiVersion, signIn }: DataDescription,
  { apiPath }: Pick<Host, 'apiPath'> = {},
): Host {
  // Tokens that were given under other settings must not go where these ones point.
  const realm = signIn ? [signIn.loginUrl, signIn.clientId, !!signIn.proxy].join(' ') : 'cookie';
  return {
    sessions: new Sessions(base, realm),
    apiVersion,
    signIn,
    apiPath: signIn ? undefined : apiPath?.replace(/\/+$/, ''),
    network: (request) => fetch(request),
  };
}

/** The last known user's connection, if there is one. It never waits for the network. */
export async function connectionOf(host: Host): Promise<Connection | undefined> {
  const session = await host.sessions.current();
  if (!session) return undefined;
  const { orgId, userId } = session;
  const apiPath = host.apiPath ?? session.apiPath;
  const apiRoot = apiPath ?? session.apiRoot;
  const identity = { orgId, userId };
  const storeName = host.sessions.storeNameOf(identity);
  const { signIn } = host;
  const fetch = signIn
    ? (await import('../sync/signIn/oauth/bearerFetch.ts')).bearerFetch(
        { ...host, signIn },
        session,
      )
    : cookieFetch({ ...host, apiPath }, identity);
  return { identity, storeName, apiRoot, fetch };
}
