import path from 'node:path';
import type { Pass } from './esbuildPlugin.ts';
import { OWN_MODULES } from './packagePaths.ts';

const own = (name: string) => path.join(OWN_MODULES, `${name}.ts`);

/** Each wrapper takes a module's place for every importer but itself. */
const WRAPPERS = new Map([
  [own('support/wire'), own('harness/app/wire')],
  [own('salesforce/environment'), own('harness/app/environment')],
  [own('outpost/pageFrame/chooseScreen'), own('harness/app/chooseScreen')],
]);

/**
 * Puts the harness into the app of `dev`. No module of the app knows of it, so a build holds none
 * of its code and no hook for it.
 */
export function withHarness(pass: Pass): Pass {
  function resolveId(specifier: string, importer?: string): string | null {
    const id = pass.plugin.resolveId(specifier, importer);
    const wrapper = WRAPPERS.get(id ?? '');
    return wrapper && wrapper !== importer ? wrapper : id;
  }
  const entryCode = `import 'outpost:modules/harness/app/start';${pass.entryCode}`;
  return { ...pass, entryCode, plugin: { ...pass.plugin, resolveId } };
}
