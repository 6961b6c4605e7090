import type { SearchAnswer } from '../../model/search.ts';
import type { Engine, Outcome, Read } from '../types.ts';
import { searchAll, type UrlFor } from './searchAll.ts';

/** A live read's first outcome. Only a live read's reader leads to the engine's index. */
export async function readOnce<T>(engine: Engine, read: Read<T>): Promise<T> {
  const outcome = await new Promise<Outcome<T>>((resolve) => {
    const watch = engine.watch(read, (first) => {
      watch.stop();
      resolve(first);
    });
  });
  if (!outcome.ok) throw outcome.error;
  return outcome.data;
}

export const searchOnce = (
  engine: Engine,
  text: unknown,
  options: unknown,
  urlFor: UrlFor,
): Promise<SearchAnswer> => readOnce(engine, (reader) => searchAll(reader, text, options, urlFor));
