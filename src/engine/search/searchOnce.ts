import type { SearchAnswer } from '../../model/search.ts';
import type { Engine, Read } from '../types.ts';
import { searchAll, type UrlFor } from './searchAll.ts';

/** A live read's first outcome. Only a live read's reader leads to the engine's index. */
export const readOnce = <T>(engine: Engine, read: Read<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    const watch = engine.watch(read, (outcome) => {
      watch.stop();
      if (outcome.ok) resolve(outcome.data);
      else reject(outcome.error);
    });
  });

export const searchOnce = (
  engine: Engine,
  text: unknown,
  options: unknown,
  urlFor: UrlFor,
): Promise<SearchAnswer> => readOnce(engine, (reader) => searchAll(reader, text, options, urlFor));
