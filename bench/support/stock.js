import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

/** A DX project of one component, with a card, an input and a button. */
export const STOCK_PROJECT = path.join(import.meta.dirname, '../stock');
/** Where the component is in our app, under its base. */
export const STOCK_PAGE = 'lightning/cmp/c__greeting';
/** What the component shows. */
export const STOCK_TEXT = 'Hello, technician';

/** Writes the stock build into `folder`: static files, with `index.html`, for the root of a site. */
export async function buildStock(folder) {
  const script = path.join(import.meta.dirname, 'buildStock.mjs');
  await promisify(execFile)(process.execPath, [script, folder]);
}
