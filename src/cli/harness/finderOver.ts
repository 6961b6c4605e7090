import { createRemoteReader } from '../../api/client/createRemoteReader.ts';
import { apiError } from '../../model/errors.ts';
import type { RecordFinder } from './findRecords.ts';

const DEADLINE_MS = 20_000;

/** Reads a real org through its proxy. */
export function finderOver(
  org: (request: Request) => Promise<Response>,
  apiVersion: string,
): RecordFinder {
  return createRemoteReader(async ({ path, body }) => {
    const request = new Request(`http://localhost${path}`, {
      method: body === undefined ? 'GET' : 'POST',
      headers: { 'Content-Type': 'application/json', 'X-Chatter-Entity-Encoding': 'false' },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(DEADLINE_MS),
    });
    const response = await org(request);
    if (response.ok) return response.json();
    const { status } = response;
    throw apiError(status, 'ORG_REFUSED', `The org answered ${status}: ${await response.text()}`);
  }, apiVersion);
}
