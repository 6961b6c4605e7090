import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { getExtension } from 'hono/utils/mime';
import { InputError } from '../../model/InputError.ts';
import type { Project, Resource } from '../../project/types.ts';
import { CONTENT_ASSETS } from '../appPaths.ts';
import { filesIn } from '../files.ts';
import { nameIn } from '../places.ts';

/** Salesforce allows a resource 5 MB, and an org 250 MB of them. */
const MAX_BYTES = 250 * 2 ** 20;
const MAX_ENTRIES = 20_000;
/** Many hosts refuse to serve a hidden file, and one refusal keeps the app from installing. */
const CLUTTER = /(^|\/)(__MACOSX\/|\.[^/])/;

type Files = [path: string, content: Uint8Array][];

/** A static host tells a file's type from its name. */
export function contentAssetPath({ name, form, contentType }: Resource): string {
  const extension = form === 'file' && getExtension(contentType);
  return CONTENT_ASSETS + name + (extension ? `.${extension}` : '');
}

function expand(archive: Uint8Array, file: string): Files {
  let bytes = 0;
  let entries = 0;
  function filter({ name, size, originalSize }: UnzipFileInfo): boolean {
    bytes += Math.max(size, originalSize);
    if (bytes > MAX_BYTES || ++entries > MAX_ENTRIES) {
      throw new InputError('The archive holds over 250 MB or 20,000 files. Split it up.', { file });
    }
    if (/^[\\/]|^\w:|\0|(^|[\\/])\.\.([\\/]|$)/.test(name)) {
      const problem = `The entry ${JSON.stringify(name)} points outside the archive. Remove it.`;
      throw new InputError(problem, { file });
    }
    return !/[\\/]$/.test(name) && !CLUTTER.test(name);
  }
  try {
    return Object.entries(unzipSync(archive, { filter })).map(([name, content]) => [
      path.posix.normalize(name.replaceAll('\\', '/')),
      content,
    ]);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError('This is not a readable zip file. Zip it again.', { file }, { cause });
  }
}

/** Links are left out, as one could publish a file from outside the project. */
const readFolder = (folder: string): Files =>
  filesIn(folder)
    .filter((file) => !CLUTTER.test(nameIn(folder, file)))
    .map((file) => [nameIn(folder, file), readFileSync(file)]);

/** A resource's files, as `at` itself or under it. */
export function filesOf(resource: Resource, at: string, root: string): Files {
  const under = (files: Files): Files => files.map(([name, content]) => [`${at}/${name}`, content]);
  if (resource.form === 'folder') return under(readFolder(resource.path));
  const file = nameIn(root, resource.path);
  if (statSync(resource.path).size > MAX_BYTES) {
    throw new InputError('The file is over 250 MB. Make it smaller.', { file });
  }
  const content = readFileSync(resource.path);
  return resource.form === 'file' ? [[at, content]] : under(expand(content, file));
}

/** Static resources and content assets, with archives expanded, by path under the base. */
export const resourceFiles = ({ root, app, staticResources, contentAssets }: Project): Files => [
  ...staticResources.flatMap((each) => filesOf(each, app.resourcePaths[each.name] ?? '', root)),
  ...contentAssets.flatMap((each) => filesOf(each, contentAssetPath(each), root)),
];
