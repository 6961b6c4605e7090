import { realpathSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { isFile } from '../../build/files.ts';
import { isInside } from '../../build/packagePaths.ts';

/** The file of that name in a folder, and none outside it, whether by `..` or by a link. */
export function fileInside(folder: string, name: string): string | undefined {
  const file = path.join(folder, name);
  if (name.includes('\0') || !isFile(file)) return undefined;
  return isInside(realpathSync(folder), realpathSync(file)) ? file : undefined;
}

export const folderReader = (folder: string) => async (name: string) => {
  const file = fileInside(folder, name);
  return file === undefined ? undefined : readFile(file);
};
