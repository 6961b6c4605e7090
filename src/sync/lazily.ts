import { ApiError, NOT_AVAILABLE_OFFLINE } from '../model/errors.ts';

/** Code that could not be downloaded. */
export class MissingCode extends ApiError {}

/**
 * Calls `load` once, or again after a failure. Even of a loaded module, `import()` takes a task,
 * which lets the browser draw a screen that is half made.
 */
export function remembered<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}

/** Code that is downloaded at its first use. A failure is an outage, and is not remembered. */
export function lazily<T>(what: string, load: () => Promise<T>): () => Promise<T> {
  const message = `The code for ${what} is not on this device yet. Try again with a connection.`;
  const body = [{ errorCode: NOT_AVAILABLE_OFFLINE, message }];
  return remembered(() =>
    load().catch((cause) => Promise.reject(new MissingCode(503, body, { cause }))),
  );
}
