// What `outpost embed`, the embedded script and its worker agree on.
import type { AppDescription } from './app.ts';

/** Our scripts, in a bundle. Each has its content's hash in its name. */
export const EMBED_FOLDER = 'outpost/';
/** A bundle's own worker imports this by name, so it never changes. */
export const EMBED_WORKER = 'outpost-sw.js';
/** The global function through which each script hands over its code. */
export const DEFINE = 'outpostDefine';

/** The scripts of the page or of the worker, by their names without `.js`. */
export interface Scripts {
  entry: string;
  /** The entry, and what it cannot run without. */
  first: string[];
  all: string[];
}

/** The build writes this above the code of the tag's script. */
export interface EmbedSettings extends Pick<AppDescription, 'data' | 'links' | 'orgUrl'> {
  scripts: Scripts;
  /** Whose service worker stores the files. */
  worker: 'ours' | 'theirs' | 'none';
  indicator: boolean;
}
