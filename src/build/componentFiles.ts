import path from 'node:path';
import { isTestFile } from '../project/source/readBundles.ts';
import type { Project } from '../project/types.ts';
import { isInside } from './packagePaths.ts';

/** Tells the files of components, and of modules that the config maps, from tests and helpers. */
export function componentFiles({ root, bundles, config }: Project): (file: string) => boolean {
  const stemOf = (file: string) => file.replace(/\.[^\\/]*$/, '');
  const mapped = Object.values(config.modules ?? {}).map((each) =>
    stemOf(path.resolve(root, each)),
  );
  return (file) =>
    mapped.includes(stemOf(file)) ||
    (!isTestFile(file.slice(root.length)) &&
      bundles.some(({ directory }) => isInside(directory, file)));
}
