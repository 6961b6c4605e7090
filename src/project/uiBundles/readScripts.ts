import { existsSync } from 'node:fs';
import path from 'node:path';
import { memberOf, membersOf, readJson } from '../input/readJson.ts';
import { sourceFile } from '../input/SourceFile.ts';
import type { UiBundle } from './readUiBundle.ts';

/** The names of the scripts in a bundle's `package.json`. */
export function readScripts(root: string, { directory }: UiBundle): string[] {
  const file = sourceFile(root, path.join(directory, 'package.json'));
  if (!existsSync(file.path)) return [];
  return membersOf(memberOf(readJson(file).root, 'scripts')).map(([name]) => name);
}
