import { getComponentDef, LightningElement } from 'lwc';
import type { ComponentClass } from '../support/runtime.ts';

/** LWC lists `title`, `id` and the like for every component, whether or not it declares them. */
function declares(prototype: object | null, name: string): boolean {
  if (!prototype || prototype === LightningElement.prototype) return false;
  return Object.hasOwn(prototype, name) || declares(Reflect.getPrototypeOf(prototype), name);
}

/** The names that a component marks with `@api`. */
export function publicMembers(Component: ComponentClass) {
  const { props, methods } = getComponentDef(Component);
  const isDeclared = (name: string) => declares(Component.prototype, name);
  return { properties: Object.keys(props).filter(isDeclared), methods: Object.keys(methods) };
}

export const attributeOf = (property: string) => property.replace(/[A-Z]/g, '-$&').toLowerCase();

/**
 * An attribute's text as the property's type: the one in the component's metadata, or else that of
 * its starting value.
 */
export function valueOf(text: string | null, initial: unknown, declaredType?: string): unknown {
  const type = declaredType ?? typeof initial;
  if (/^boolean$/i.test(type)) return text !== null && text !== 'false';
  if (text === null) return initial;
  return /^(number|integer)$/i.test(type) ? Number(text) : text;
}
