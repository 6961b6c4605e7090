import { afterTest } from './cleanUp.ts';

/**
 * Collects what the page leaves uncaught, which Mocha would report without its place or not at all.
 * Returns a function that throws the oldest such error. One that is left fails the test as it ends.
 */
export function catchErrors(): () => void {
  const errors: unknown[] = [];
  const keepReason = ({ reason }: PromiseRejectionEvent) => keep(reason);

  function keep(error: unknown): void {
    const text = () =>
      `A component threw, or left a promise rejected with, ${JSON.stringify(error)}`;
    errors.push(error instanceof Error ? error : new Error(text()));
  }

  function throwFirst(): void {
    const [first, ...others] = errors.splice(0);
    for (const other of others) console.error(other);
    if (first) throw first as Error;
  }

  const { onerror: mocha } = window;
  // A resize that takes two frames is reported here too, with no error.
  window.onerror = (_message, _file, _line, _column, error) => {
    if (error) keep(error);
    return true;
  };
  addEventListener('unhandledrejection', keepReason);
  afterTest(throwFirst, () => {
    window.onerror = mocha;
    removeEventListener('unhandledrejection', keepReason);
  });
  return throwFirst;
}
