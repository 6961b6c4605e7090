import type { Parts } from '../parts.ts';
import { createDraftQueue } from './createDraftQueue.ts';
import { Saves } from './Saves.ts';

/** The one lazily loaded entry to this folder: see lazyWrites.ts. */
export function createWrites(parts: Parts, onRetry: () => void) {
  const saves = new Saves(parts);
  return { saves, drafts: createDraftQueue(parts, saves, onRetry) };
}
