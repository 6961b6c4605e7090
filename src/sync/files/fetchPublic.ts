import { apiError } from '../../model/errors.ts';
import { ENGINE_ACCEPTS } from '../../model/orgRequests.ts';
import { OrgError } from '../failures.ts';
import { readErrorBody } from '../errorBody.ts';
import { readDownload } from './readDownload.ts';

/** For the headers, and then anew for each part of the body. */
const DEADLINE_MS = 10_000;

const request = (url: string, signal: AbortSignal, mode: RequestMode) =>
  fetch(url, {
    headers: { Accept: ENGINE_ACCEPTS },
    credentials: 'omit',
    cache: 'no-store',
    mode,
    signal,
  });

/** Not an outage of the org, which would stop all of priming. */
const hostUnreachable = (url: string) =>
  apiError(
    502,
    'CMS_UNREACHABLE',
    `${new URL(url).origin} cannot be reached. Try again with a connection.`,
  );

/** A browser reports a refusal by CORS as it does an outage, but lets a blind request through. */
async function whyFailed(url: string, signal: AbortSignal) {
  const [blind] = await Promise.allSettled([request(url, signal, 'no-cors')]);
  if (blind.status === 'rejected') return hostUnreachable(url);
  const message = `${new URL(url).origin} answers, but does not share the answer with this app. Add ${location.origin} to the org's CORS list (Setup, CORS). If it is there, check the channel's id.`;
  return apiError(403, 'CORS_NOT_ALLOWED', message);
}

async function refusalIn(content: Blob, status: number, url: string) {
  const [parsed] = await Promise.allSettled([new Response(content).json()]);
  const body = parsed.status === 'fulfilled' && readErrorBody(parsed.value, false);
  // The org's own session and limits have no bearing on this host.
  if (status >= 500 || status === 429) return hostUnreachable(url);
  const message = `${new URL(url).origin} answered with status ${status}.`;
  return new OrgError(
    status === 401 ? 403 : status,
    body || [{ errorCode: 'CMS_REFUSED', message }],
  );
}

/** Reads from a public CMS channel's host, as nobody. Throws an `ApiError`. */
export async function fetchPublic(url: string, maxBytes?: number): Promise<Blob> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  function extend(): void {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(), DEADLINE_MS);
  }
  extend();
  try {
    const response = await request(url, controller.signal, 'cors').catch(async () => {
      throw await whyFailed(url, controller.signal);
    });
    const content = await readDownload(response, extend, maxBytes);
    if (!response.ok) throw await refusalIn(content, response.status, url);
    // Neither content nor media is a web page, so this is a captive portal's.
    if (content.type.startsWith('text/html')) throw hostUnreachable(url);
    return content;
  } catch (error) {
    throw error instanceof TypeError || error instanceof DOMException
      ? hostUnreachable(url)
      : error;
  } finally {
    clearTimeout(timer);
  }
}
