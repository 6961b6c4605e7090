import { afterTest } from './cleanUp.ts';

/**
 * Collects what the page leaves uncaught, which Mocha would report without its place or not at all.
 * Returns a function that throws the oldest such error. One that is left fails the test as it ends.
 */
export function catchErrors(): () => void {
  const errors: unknown[] = [];
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };

  function keep(event: Event, error: unknown): void {
    event.preventDefault();
    event.stopImmediatePropagation();
    const text = () =>
      `A component threw, or left a promise rejected with, ${JSON.stringify(error)}`;
    errors.push(error instanceof Error ? error : new Error(text()));
  }

  function throwFirst(): void {
    const [first, ...others] = errors.splice(0);
    for (const other of others) console.error(other);
    if (first) throw first as Error;
  }

  // An image that does not load, and a resize that takes two frames, fire this event with no error.
  addEventListener(
    'error',
    (event) =>
      event.error
        ? keep(event, event.error)
        : event.target === window && event.stopImmediatePropagation(),
    options,
  );
  addEventListener('unhandledrejection', (event) => keep(event, event.reason), options);
  afterTest(throwFirst, () => listening.abort());
  return throwFirst;
}
