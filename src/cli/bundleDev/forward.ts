import http, { type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import { Readable, type Duplex } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const PER_CONNECTION = /^(connection|keep-alive|te|trailer|transfer-encoding|upgrade|expect)$/;
const HEALTH_HEADERS = ['x-salesforce-webapp-proxy', 'x-salesforce-uibundle-proxy'];
const HEALTH_MS = 3000;

/** A dev server has guards of its own, so a request must look as if it came to its address. */
function requestTo(server: URL, path: string, method: string, given: OutgoingHttpHeaders) {
  const headers = { ...given, host: server.host, ...(given.origin && { origin: server.origin }) };
  const { request } = server.protocol === 'https:' ? https : http;
  // A kept connection would fail its next request once the dev server has restarted.
  return request(server, { path, method, headers, agent: false });
}

function headersOf({ headers: given }: IncomingMessage, server: URL): Headers {
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(given))
    if (!PER_CONNECTION.test(name))
      for (const value of [values].flat()) headers.append(name, value);
  const location = headers.get('Location');
  if (location?.startsWith(`${server.origin}/`))
    headers.set('Location', location.slice(server.origin.length));
  return headers;
}

/** Passes a request to the dev server as `path`. Rejects if that gives no answer. */
export async function forward(server: URL, path: string, request: Request): Promise<Response> {
  const { method, body, signal } = request;
  const given = [...request.headers].filter(([name]) => !PER_CONNECTION.test(name));
  // A page has to be readable for the script to go in.
  const headers = { ...Object.fromEntries(given), 'accept-encoding': 'identity' };
  const answer = await new Promise<IncomingMessage>((resolve, reject) => {
    const outgoing = requestTo(server, path, method, headers);
    outgoing.on('response', resolve).on('error', reject);
    signal.addEventListener('abort', () => outgoing.destroy());
    if (body) pipeline(body, outgoing).catch(reject);
    else outgoing.end();
  });
  const { statusCode: status = 502 } = answer;
  const isEmpty = method === 'HEAD' || [204, 205, 304].includes(status);
  if (isEmpty) answer.resume();
  const stream = isEmpty ? null : (Readable.toWeb(answer) as ReadableStream);
  return new Response(stream, { status, headers: headersOf(answer, server) });
}

export const refuseUpgrade = (socket: Duplex, status = '502 Bad Gateway') =>
  void socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`);

/** Joins a browser's WebSocket to the dev server's. */
export function forwardUpgrade(
  server: URL,
  { url = '/', method = 'GET', headers }: IncomingMessage,
  socket: Duplex,
  head: Buffer,
): void {
  const outgoing = requestTo(server, url, method, headers);
  socket.on('close', () => outgoing.destroy());
  outgoing.on('error', () => refuseUpgrade(socket));
  outgoing.on('response', ({ statusCode, statusMessage }) =>
    refuseUpgrade(socket, `${statusCode} ${statusMessage}`),
  );
  outgoing.on('upgrade', ({ rawHeaders }, upstream, first) => {
    const lines = rawHeaders.map((text, at) => (at % 2 ? `${text}\r\n` : `${text}: `));
    socket.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`);
    socket.write(first);
    upstream.write(head);
    upstream.on('error', () => socket.destroy()).pipe(socket);
    socket.on('close', () => upstream.destroy()).pipe(upstream);
  });
  outgoing.end();
}

/** Whether a dev server forwards to an org by itself, as Salesforce's Vite plugin makes it do. */
export async function hasOwnProxy(server: URL): Promise<boolean> {
  const check = new Request(server, { signal: AbortSignal.timeout(HEALTH_MS) });
  return forward(server, `${server.pathname}?sfProxyHealthCheck=true`, check).then(
    async ({ headers, body }) => {
      await body?.cancel();
      return HEALTH_HEADERS.some((name) => headers.get(name) === 'true');
    },
    // One that is too busy to answer has no plugin that answers first.
    () => false,
  );
}
