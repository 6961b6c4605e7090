import type { User } from '../model/user.ts';
import { track } from './activity.ts';

type Components = typeof import('outpost:test/components');

// Components read the user's locale and permissions once, as they load. So each user gets a copy of
// their modules: the test server gives a module that is asked for with `?copy` imports that have it.

const copies = new Map<string, Promise<Components>>();
let copyCount = 0;
let isFirstSpoilt = false;

function importCopy(): Promise<Components> {
  const url = new URL(`components.js?copy=${++copyCount}`, import.meta.url).href;
  return track('an import', import(url) as Promise<Components>);
}

/** The loaders of the project's components, for the default user with these changes. */
export async function loadersFor(changes: Partial<User>): Promise<Components['loaders']> {
  const key = JSON.stringify(Object.entries(changes).sort());
  // The default user shares the modules that a test file imports by itself.
  const isFirst = key === '[]' && !isFirstSpoilt;
  const copy = copies.get(key) ?? (isFirst ? import('outpost:test/components') : importCopy());
  copies.set(key, copy);
  return (await copy).loaders;
}

/** Base components keep open dialogs and toasts in their modules, and offer no way to drop them. */
export function discardCopies(): void {
  copies.clear();
  isFirstSpoilt = true;
}
