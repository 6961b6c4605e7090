import { ENGINE_ACCEPTS, isOrgUrl } from '../../model/orgRequests.ts';
import type { Fetch, Host } from './identify.ts';

const HEADER = 'X-CSRF-Token';
const DEADLINE_MS = 10_000;

/** By the URL that gives each. Undefined is from a host that gives none. */
const tokens = new Map<string, Promise<string | undefined>>();

async function fetchToken(network: Fetch, url: string): Promise<string | undefined> {
  const response = await network(
    new Request(url, {
      headers: { Accept: ENGINE_ACCEPTS },
      cache: 'no-store',
      redirect: 'manual',
      signal: AbortSignal.timeout(DEADLINE_MS),
    }),
  );
  if (!response.ok || !response.headers.get('Content-Type')?.includes('json')) return undefined;
  return ((await response.json()) as { csrfToken?: string }).csrfToken;
}

function needsToken(request: Request): boolean {
  const url = new URL(request.url);
  if (url.origin !== location.origin || !isOrgUrl(url)) return false;
  return !['GET', 'HEAD'].includes(request.method) || url.pathname.includes('/services/apexrest/');
}

/** Any other 400 may come from Apex that has run, and must not run twice. */
const mayRefuseToken = async (response: Response) =>
  [401, 403].includes(response.status) ||
  (response.status === 400 && /csrf/i.test(await response.clone().text()));

/**
 * The host's network. An org that hosts the page wants a CSRF token with each write. It replaces the
 * caller's own, which may be the placeholder that the device gave out while offline.
 */
export function withCsrfToken({ network, apiPath, apiVersion }: Host): Fetch {
  if (apiPath === undefined) return network;
  const url = `${apiPath}/services/data/v${apiVersion}/ui-api/session/csrf`;

  function currentToken(): Promise<string | undefined> {
    const token =
      tokens.get(url) ??
      fetchToken(network, url).catch((cause: unknown) => {
        tokens.delete(url);
        throw new TypeError('it did not give a CSRF token', { cause });
      });
    tokens.set(url, token);
    return token;
  }

  function send(request: Request, token: string | undefined): Promise<Response> {
    const headers = new Headers(request.headers);
    if (token) headers.set(HEADER, token);
    return network(new Request(request, { headers }));
  }

  return async (request) => {
    if (!needsToken(request)) return network(request);
    const first = currentToken();
    const response = await send(request.clone(), await first);
    if (!(await mayRefuseToken(response))) return response;
    if (tokens.get(url) === first) tokens.delete(url);
    const renewed = await currentToken();
    return renewed && renewed !== (await first) ? send(request, renewed) : response;
  };
}
