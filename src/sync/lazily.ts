import { unavailable } from './failures.ts';

/** Code that is downloaded at its first use. A failure is an outage, and is not remembered. */
export function lazily<T>(what: string, load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () =>
    (loading ??= load().catch((cause: unknown) => {
      loading = undefined;
      throw unavailable(
        `The code for ${what} is not on this device yet. Try again with a connection.`,
        cause,
      );
    }));
}
