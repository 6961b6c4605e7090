import type { InputError } from '../model/InputError.ts';
import type { Output } from './output/Output.ts';

/** One of the things that `outpost build` can write. */
export interface Built {
  output: Output;
  /** With any, the output is not fit to ship. */
  problems: InputError[];
  warnings: InputError[];
}
