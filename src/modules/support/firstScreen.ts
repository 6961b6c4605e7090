import { settlesWithin } from '../../engine/settlesWithin.ts';

/** A script that never arrives must not keep the app from being stored. */
const LONGEST_WAIT_MS = 15_000;
/** A hidden tab draws no frames. */
const LONGEST_FRAME_MS = 100;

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
}

/** Resolves once the screen has its scripts, so that other downloads do not slow them. */
export const screenShown = () => settlesWithin(LONGEST_WAIT_MS, nothingLoading());
