export interface Options {
  /** The DX project. By default, the current folder. */
  dir?: string;
  /** Instruments the project's components, for the runner's own `coverage`. */
  coverage?: boolean;
}

/** A Web Test Runner plugin that bundles test files with a project's components. */
export default function outpost(options?: Options): { name: string };
