import type { SignInSettings } from '../../model/app.ts';
import { ApiError } from '../../model/errors.ts';
import { identityAt, identityText, type Identity } from '../../model/identity.ts';
import { userOverGraphQL } from '../../query/graphql/remote.ts';
import { isTransient } from '../failures.ts';
import { Transport } from '../Transport.ts';
import type { Sessions } from './Sessions.ts';
import { withCsrfToken } from './withCsrfToken.ts';

export type Fetch = (request: Request) => Promise<Response>;

export interface Host {
  sessions: Sessions;
  apiVersion: string;
  network: Fetch;
  signIn?: SignInSettings;
  /** Set, if only to '', for a page that an org hosts. It goes before `/services/`. */
  apiPath?: string;
}

const DEADLINE_MS = 20_000;

async function askWho(host: Host): Promise<Identity> {
  const { apiVersion, apiPath = '' } = host;
  const options = { apiRoot: apiPath, fetch: withCsrfToken(host) };
  const send = new Transport(options, () => undefined).sender(DEADLINE_MS);
  const root = `/services/data/v${apiVersion}/`;
  const user = await userOverGraphQL((query) => send({ path: `${root}graphql`, body: { query } }));
  if (user.orgId) return { orgId: user.orgId, userId: user.id };
  // A sandbox has the same user ids as the org that it copies, so the org's id matters too.
  const resources = await send({ path: root }).catch((error: unknown) => {
    if (!(error instanceof ApiError) || isTransient(error)) throw error;
  });
  const orgId = identityAt((resources as { identity?: unknown } | undefined)?.identity)?.orgId;
  return { orgId: orgId ?? '', userId: user.id };
}

/** Asks the app's own host whose cookie the browser holds, and makes that user the session's. */
export async function identify(host: Host): Promise<Identity> {
  const { sessions, apiPath } = host;
  const identity = await askWho(host);
  await sessions.exclusively(async () => {
    const known = await sessions.current();
    if (!known || identityText(known) !== identityText(identity) || known.apiPath !== apiPath)
      await sessions.begin({ ...identity, apiRoot: apiPath ?? '', apiPath });
  });
  return identity;
}
