import { settlesWithin } from '../../engine/settlesWithin.ts';
import { startedRuntime } from './runtime.ts';

/** A script that never arrives must not keep the app from being stored. */
const LONGEST_WAIT_MS = 15_000;
/** A hidden tab draws no frames. */
const LONGEST_FRAME_MS = 100;
/** Enough for the store. A read that goes to the org must not hold everything else back. */
const LONGEST_READ_MS = 500;

const loading = new Set<Promise<unknown>>();

/** Marks a script as one that the screen is waiting for. */
export function forScreen<T>(script: Promise<T>): Promise<T> {
  loading.add(script);
  return script.finally(() => loading.delete(script));
}

const painted = () =>
  settlesWithin(
    LONGEST_FRAME_MS,
    new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))),
  );

async function nothingLoading(): Promise<void> {
  do {
    await Promise.allSettled(loading);
    await painted();
  } while (loading.size > 0);
  const engine = startedRuntime()?.engine;
  if (engine) await settlesWithin(LONGEST_READ_MS, engine.settled().then(painted));
}

/** Resolves once the screen has its scripts and stored data, so that other work does not slow them. */
export const screenShown = () => settlesWithin(LONGEST_WAIT_MS, nothingLoading());
