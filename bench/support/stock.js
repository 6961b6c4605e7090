import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { appHandler } from '../../src/cli/server/appHandler.ts';
import { folderReader } from '../../src/cli/server/folderReader.ts';
import { listen } from '../../src/cli/server/listen.ts';

/** A DX project of one component, with a card, an input and a button. */
export const STOCK_PROJECT = path.join(import.meta.dirname, '../stock');
/** Where the component is in our app, under its base. */
export const STOCK_PAGE = 'lightning/cmp/c__greeting';
/** What the component shows. */
export const STOCK_TEXT = 'Hello, technician';

const folderIn = (common) => path.join(common, 'stock');

/** Writes the stock build: static files, with `index.html`, for the root of a site. */
export async function buildStock(common) {
  const script = path.join(import.meta.dirname, 'buildStock.mjs');
  await promisify(execFile)(process.execPath, [script, folderIn(common)]);
}

/** The stock build's folder. It is built only if no earlier benchmark has done so. */
export async function stockIn(common) {
  if (!existsSync(path.join(folderIn(common), 'index.html'))) await buildStock(common);
  return folderIn(common);
}

/** Lets a browser keep every file, so that a later visit downloads nothing and reuses compiled code. */
export async function serveStock(folder) {
  const answer = appHandler({ base: '/', read: folderReader(folder) });
  const { port, close } = await listen(async (request) => {
    const response = await answer(request);
    response.headers.set('Cache-Control', 'max-age=31536000, immutable');
    return response;
  }, 0);
  return { origin: `http://127.0.0.1:${port}`, close };
}
