import path from 'node:path';
import { readBuildRecord } from '../build/output/outputFolder.ts';
import type { UiBundle } from '../project/uiBundles/readUiBundle.ts';

/** The `--out` of the `build --ui-bundle` that wrote a bundle, if one did. */
export function ownBuildFolderOf({ directory }: UiBundle): string | undefined {
  const out = path.join(directory, '..', '..');
  const written = readBuildRecord(out)?.uiBundle;
  return written && path.join(out, written) === directory ? out : undefined;
}
