// Which requests are for an org. This loads with the service worker, so it stays small.
import { orgFileOf } from './orgFiles.ts';

/**
 * Marks the engine's own requests, and means nothing to a server. `Accept` needs no CORS
 * preflight. A page and a worker of different releases meet, so this never changes.
 */
const ENGINE_MARK = 'application/vnd.outpost;q=0';
export const ENGINE_ACCEPTS = `*/*, ${ENGINE_MARK}`;

/** The same request, which the service worker lets by: the page's engine has dealt with it. */
export function pastWorker(request: Request): Request {
  const headers = new Headers(request.headers);
  headers.set('Accept', `${headers.get('Accept') ?? '*/*'}, ${ENGINE_MARK}`);
  return new Request(request, { headers });
}

const ORG_PATH =
  /\/(services\/(data|apexrest|async|Soap|outpost)|lwr\/apex|sfc\/servlet\.shepherd)(\/|$)/;
const APEX_PATH = /\/(apexrest|apex)\//i;
const SIGN_IN_PATH = /\/services\/(oauth2|auth|authcallback)\//;

/** Under any prefix. */
export const isApiPath = (path: string): boolean => ORG_PATH.test(path) || SIGN_IN_PATH.test(path);

export const isSignInCallback = ({ searchParams }: URL): boolean =>
  searchParams.has('state') && (searchParams.has('code') || searchParams.has('error'));

/** An API or a file of the org's, which takes a token. It goes by the path, whatever the origin. */
export const isOrgUrl = (url: URL): boolean =>
  !SIGN_IN_PATH.test(url.pathname) && (ORG_PATH.test(url.pathname) || orgFileOf(url) !== undefined);

/**
 * Any site can link or post a form to the app, and even a GET can run Apex, so none of that is sent
 * on as the user. Opening a file changes nothing, and the other site cannot read it.
 */
const opensFile = ({ method }: Request, url: URL): boolean =>
  method === 'GET' && !isSignInCallback(url) && !APEX_PATH.test(url.pathname) && !!orgFileOf(url);

/** Whether the engine may answer a request. */
export function isOrgRequest(request: Request): boolean {
  const url = new URL(request.url);
  if (request.mode === 'navigate' && !opensFile(request, url)) return false;
  return !request.headers.get('Accept')?.includes(ENGINE_MARK) && isOrgUrl(url);
}
