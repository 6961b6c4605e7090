import { isLoopbackUrl } from '../../model/loopback.ts';
import { errorResponse } from './errorResponse.ts';

/** What a real org's allowlist covers. Apex and file previews are not among them. */
const SHARED_PATH =
  /\/services\/((data|apexrest)(\/|$)|oauth2\/(token|revoke)$)|\/cms\/delivery\/media\//;

/** Lets pages on this machine's other ports call the org, as if they were on its allowlist. */
export async function withCors(
  request: Request,
  next: (request: Request) => Promise<Response>,
): Promise<Response> {
  const { headers } = request;
  const url = new URL(request.url);
  const origin = headers.get('Origin');
  if (!origin || origin === url.origin) return next(request);
  if (!isLoopbackUrl(origin) || !SHARED_PATH.test(url.pathname))
    return errorResponse(403, 'FORBIDDEN', `The org does not share this with ${origin}.`);
  const allowed = {
    'Access-Control-Allow-Methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
    'Access-Control-Allow-Headers': headers.get('Access-Control-Request-Headers') ?? '',
    'Access-Control-Max-Age': '600',
  };
  const response =
    request.method === 'OPTIONS'
      ? new Response(null, { status: 204, headers: allowed })
      : await next(request);
  response.headers.set('Access-Control-Allow-Origin', origin);
  response.headers.append('Vary', 'Origin');
  return response;
}
