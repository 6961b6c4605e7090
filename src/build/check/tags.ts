import type { SourceText } from '../analysis/sources.ts';

const TAG = /<(\/?)([a-z][\w-]*)((?:"[^"]*"|'[^']*'|[^'">])*)>/gi;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|\{(\w+)\}|\S+))?/g;

interface Attribute {
  /** Its value, where that is written in quotes. */
  text?: string;
  /** The component's property that gives its value. */
  property?: string;
  offset: number;
}

export interface Tag {
  name: string;
  isClosing: boolean;
  attributes: Map<string, Attribute>;
}

/** A template's tags in order. By pattern, so that one which does not compile is still checked. */
export function tagsOf({ code }: SourceText): Tag[] {
  return Array.from(code.matchAll(TAG), ({ 1: slash = '', 2: name = '', 3: rest = '', index }) => {
    const start = index + 1 + slash.length + name.length;
    const attributes = new Map<string, Attribute>();
    for (const match of rest.matchAll(ATTRIBUTE)) {
      const [, key = '', double, single, property] = match;
      const quoted = double ?? single;
      // Newer API versions take an expression in quotes.
      const text = quoted?.startsWith('{') ? undefined : quoted?.replaceAll('&amp;', '&');
      attributes.set(key, { text, property, offset: start + match.index });
    }
    return { name, isClosing: slash === '/', attributes };
  });
}
