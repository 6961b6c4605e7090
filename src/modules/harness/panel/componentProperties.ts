import { messageOf } from '../../../model/errors.ts';
import { remembered } from './remembered.ts';

/** A property's value as the developer typed it. Empty leaves the component's own. */
export interface Typed {
  text: string;
  isJson: boolean;
}

const stored = (specifier: string) => remembered<[string, Typed][]>(`properties:${specifier}`, []);

export const typedFor = (specifier: string) => new Map(stored(specifier).get());

export function keepTyped(specifier: string, name: string, typed: Typed): void {
  stored(specifier).set([...typedFor(specifier).set(name, typed)]);
}

/** Why it cannot be used, or else nothing. */
export function faultOf({ text, isJson }: Typed): string {
  try {
    if (isJson && text) JSON.parse(text);
    return '';
  } catch (error) {
    return `This is not JSON. ${messageOf(error)}`;
  }
}

export const jsonOf = ({ text, isJson }: Typed) => (isJson ? text : JSON.stringify(text));

/** A JSON object of the values that a component is to start with. */
export function propertiesFor(specifier: string): string {
  const usable = [...typedFor(specifier)].filter(([, typed]) => typed.text && !faultOf(typed));
  return `{${usable.map(([name, typed]) => `${JSON.stringify(name)}:${jsonOf(typed)}`).join()}}`;
}
