import { isOrgUrl } from '../model/orgRequests.ts';

function isForOrg(input: RequestInfo | URL): boolean {
  try {
    return isOrgUrl(new URL(input instanceof Request ? input.url : input, document.baseURI));
  } catch {
    // The browser's `fetch` says what is wrong with the address.
    return false;
  }
}

/** Gives requests for the org's paths to `answer`. Any other goes on exactly as it was made. */
export function patchFetch(answer: (request: Request) => Promise<Response>): typeof fetch {
  const network = fetch.bind(globalThis);

  async function answerOrAbort(request: Request): Promise<Response> {
    const { signal } = request;
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason as Error));
      answer(request).then(resolve, reject);
    });
  }

  globalThis.fetch = async (input, init) =>
    isForOrg(input) ? answerOrAbort(new Request(input, init)) : network(input, init);
  return network;
}
