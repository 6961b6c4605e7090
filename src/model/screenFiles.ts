/** The scripts that the screen at an address needs, which the build writes into the page. */
export interface ScreenFiles {
  /** Paths under the base. */
  files: string[];
  /** The first segments of an address under the base, and the indexes of its files. */
  paths: [path: string, files: number[]][];
}
