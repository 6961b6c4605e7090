import { ApiError } from '../../model/errors.ts';
import { IDENTITY_HEADER, identityText, type Identity } from '../../model/identity.ts';
import { isOrgUrl } from '../../model/orgRequests.ts';
import { identify, type Fetch, type Host } from './identify.ts';
import { mayWrite } from './mayWrite.ts';
import { loginRefusal } from './refusal.ts';
import { withCsrfToken } from './withCsrfToken.ts';

/** How long the org's word on who the user is holds for reads. */
const TRUSTED_MS = 5000;

/**
 * A `fetch` for a host that knows its user by a cookie, or has only one. Either can change at any
 * time, so no write leaves and no answer comes back unless the user is still `owner`.
 */
export function cookieFetch(host: Host, owner: Identity): Fetch {
  const network = withCsrfToken(host);
  const expected = identityText(owner);
  const refusal = () => loginRefusal('Another user or org is now signed in at this address.');
  const isRecent = (time: number) => Math.abs(Date.now() - time) < TRUSTED_MS;
  let confirmedAt = 0;
  /** When the host last showed that it refuses another user's request by itself. */
  let enforcedAt = 0;
  let sharedCheck: Promise<boolean> | undefined;

  async function check(): Promise<boolean> {
    const isOwner = identityText(await identify(host)) === expected;
    confirmedAt = isOwner ? Date.now() : 0;
    return isOwner;
  }

  const checkOnce = () => (sharedCheck ??= check().finally(() => (sharedCheck = undefined)));

  async function send(request: Request): Promise<Response> {
    const writes = await mayWrite(request);
    if (writes && !isRecent(enforcedAt) && !(await check())) return refusal();
    const headers = new Headers(request.headers);
    headers.set(IDENTITY_HEADER, expected);
    const response = await network(new Request(request, { headers }));
    const named = response.headers.get(IDENTITY_HEADER);
    enforcedAt = named === expected ? Date.now() : 0;
    if (named === expected) return response;
    // A missing record counts as an answer too: it would be dropped from the owner's store.
    const isAnswer = response.ok || (response.status >= 400 && response.status < 500);
    const isInDoubt = isAnswer && !writes && response.status !== 401 && !isRecent(confirmedAt);
    return (named !== null || isInDoubt) && !(await checkOnce()) ? refusal() : response;
  }

  return async (request) => {
    const url = new URL(request.url);
    if (url.origin !== location.origin || !isOrgUrl(url)) return host.network(request);
    try {
      return await send(request);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      // The check failed, which is no verdict on the request.
      if (error.status === 401) return loginRefusal(error.message);
      throw new TypeError(`it did not say who is signed in (${error.message})`, { cause: error });
    }
  };
}
