import path from 'node:path';
import { metadata } from './projectFiles.js';

export const BUNDLE_METADATA = { masterLabel: 'Dispatch board', version: 1, isActive: true };

/** The files of a UI bundle in the project of `writeProject`. An object is written as JSON. */
export function uiBundle(name, files = {}) {
  const all = { [`${name}.uibundle-meta.xml`]: metadata('UIBundle', BUNDLE_METADATA), ...files };
  const isText = (content) => typeof content === 'string' || Buffer.isBuffer(content);
  return Object.fromEntries(
    Object.entries(all).map(([file, content]) => [
      `app/uiBundles/${name}/${file}`,
      isText(content) ? content : JSON.stringify(content, null, 2),
    ]),
  );
}

/** A `dev.command` that starts the stand-in for a bundle's dev server. */
export const DEV_COMMAND = `"${process.execPath}" "${path.join(import.meta.dirname, '../fixtures/devServer/server.mjs')}"`;
