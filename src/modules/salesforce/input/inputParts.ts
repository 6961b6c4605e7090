// Most of `lightning-input` is pickers and help text, which a plain text box never shows. The build
// makes the component ask for them here, and imports `wholeInput.ts` wherever a template may show one.
import { isPlainInputType } from '../../../model/plainInput.ts';

type Property = 'type' | 'fieldLevelHelp';
type Input = Record<Property, unknown>;

/** Functions, since a picker may itself hold an input, and so be half loaded when this is set. */
let parts: Record<string, () => unknown> | undefined;
const held = new WeakMap<Input, Partial<Input>>();

export function supplyParts(all: NonNullable<typeof parts>): void {
  parts = all;
}

export const inputPart = (specifier: string) => parts?.[specifier]?.();

/** True where a script gave a plain input a value that needs a part. It is set once that has loaded. */
export function holdsBack(input: Input, property: Property, value: unknown): boolean {
  const waiting = held.get(input) ?? {};
  delete waiting[property];
  if (parts || !value || (property === 'type' && isPlainInputType(value))) return false;
  held.set(input, Object.assign(waiting, { [property]: value }));
  import('./wholeInput.ts').then(() => Object.assign(input, waiting), reportError);
  return true;
}
