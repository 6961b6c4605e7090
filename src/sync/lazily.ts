import { unavailable } from './failures.ts';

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
  return remembered(() => load().catch((cause) => Promise.reject(unavailable(message, cause))));
}
