import type { AppFiles } from './runtime.ts';

/** The files of an app that has no service worker, so that their state never changes. */
export function fixedAppFiles(
  state: Omit<ReturnType<AppFiles['status']>, 'updateWaiting'>,
): AppFiles {
  const status = { ...state, updateWaiting: false };
  return {
    status: () => status,
    onChange: () => () => undefined,
    settled: () => Promise.resolve(),
    applyUpdate: () => location.reload(),
  };
}
