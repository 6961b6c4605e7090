import type { Plugin } from 'rollup';

export interface Options {
  /** The DX project. By default, the current folder. */
  dir?: string;
  /** LWC's mode. By default, `production`. */
  mode?: 'development' | 'production';
}

/** A Rollup plugin that resolves and compiles a project's components and all that they import. */
export default function outpost(options?: Options): Plugin;
