import { iconNamesIn } from '../icons.ts';

/** A class name in a script, in which `${...}` stands for a part that is computed. */
const CLASS_IN_CODE = /slds-(?:[\w-]|\$\{(?!\d+\})[^{}]*\})*/g;
/** What follows a computed start, as in `${prefix}__content`. */
const ENDING_IN_CODE = /(?<=\}|\+["'])[-_]{1,2}[a-z][\w-]*(?=[\s"'`])/g;
const CLASS_IN_SELECTOR = /(?<=\.)slds-[\w-]+/g;
const ICON_COLOUR = /^slds-icon-(action|custom|standard)-/;
const PSEUDO_ARGUMENTS = /\([^()]*\)/g;
/** Any class outranks one of these, wherever it stands. */
const PLAIN_SELECTOR = /^(?:[^.:[]*|:root|:where\(html\))$/;
/** What can hide a brace, then the braces. */
const TOKEN = /"[^"]*"|'[^']*'|url\([^"')]*\)|[{}]/g;
const NO_RULE = /^@charset .*?;|\/\*.*?\*\//gs;

/** The keys of rules with no class of SLDS: plain ones, and the others. */
export const PLAIN = 'plain';
export const UNCLASSED = 'unclassed';

/** A rule's text, after its place in the whole sheet. */
export type PlacedRule = [place: number, css: string];

interface Rule {
  place: number;
  /** The at-rules around it. */
  within: string[];
  selectors: string[];
  body: string;
}

/** The top-level blocks of a minified stylesheet. */
function* blocksOf(css: string): Generator<[prelude: string, body: string]> {
  let [start, open, depth] = [0, 0, 0];
  for (const { 0: token, index } of css.matchAll(TOKEN)) {
    if (token === '{' && depth++ === 0) open = index;
    if (token !== '}' || --depth > 0) continue;
    yield [css.slice(start, open).trim(), css.slice(open + 1, index)];
    start = index + 1;
  }
}

const classesOf = (selector: string): string[] =>
  selector.replace(PSEUDO_ARGUMENTS, '').match(CLASS_IN_SELECTOR) ?? [];

const textOf = ({ within, body }: Rule, selectors: string[]) =>
  within.reduceRight((inner, prelude) => `${prelude}{${inner}}`, `${selectors.join()}{${body}}`);

function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/**
 * The rules of minified SLDS, by key. A selector's key is the rarest of its classes. It matches
 * nothing until some script names that class, so that script can bring the rule with it.
 */
export class SldsRules {
  readonly #rules: Rule[] = [];
  readonly #animations = new Map<string, Rule>();
  readonly #byKey = new Map<string, [Rule, selector: string][]>();

  constructor(css: string) {
    this.#read(css.replace(NO_RULE, ''), []);
    const all = this.#rules.flatMap((rule) =>
      rule.selectors.map((selector) => ({ rule, selector, classes: classesOf(selector) })),
    );
    const uses = new Map<string, number>();
    for (const name of all.flatMap(({ classes }) => classes))
      uses.set(name, (uses.get(name) ?? 0) + 1);
    for (const { rule, selector, classes } of all) {
      const [rarest] = classes.sort((a, b) => (uses.get(a) ?? 0) - (uses.get(b) ?? 0));
      const key = rarest ?? (PLAIN_SELECTOR.test(selector) ? PLAIN : UNCLASSED);
      addTo(this.#byKey, key, [rule, selector]);
    }
  }

  /** The classes that `code` may give an element: spelled out, partly computed, or an icon's. */
  keysIn(code: string): Set<string> {
    const named = [...new Set(code.match(CLASS_IN_CODE))];
    const endings = [...new Set(code.match(ENDING_IN_CODE))];
    const ended = endings.flatMap((ending) => named.map((name) => name + ending));
    const icons = iconNamesIn(code).map((name) => `slds-icon-${name.replace(/[:_]/g, '-')}`);
    const stems = named
      .map((name) => name.replace(/\$\{[^{}]*\}|(?<=[-_])$/g, '.*'))
      .filter((stem) => stem.includes('.*') && /^slds-.*[a-z]/.test(stem));
    const pattern = new RegExp(`^(?:${stems.join('|')})$`);
    const candidates = stems.length ? [...this.#byKey.keys()] : [];
    const computed = candidates.filter((key) => pattern.test(key) && !ICON_COLOUR.test(key));
    return new Set(
      [...named, ...ended, ...icons, ...computed].filter((key) => this.#byKey.has(key)),
    );
  }

  /** The rules with these keys and the animations that they use, in their order. */
  pick(keys: Iterable<string>): PlacedRule[] {
    const picked = new Map<Rule, string[]>();
    for (const key of keys)
      for (const [rule, selector] of this.#byKey.get(key) ?? []) addTo(picked, rule, selector);
    for (const { body } of [...picked.keys()]) {
      for (const word of (body.includes('animation') && body.match(/[\w-]+/g)) || []) {
        const animation = this.#animations.get(word);
        if (animation) picked.set(animation, animation.selectors);
      }
    }
    return [...picked]
      .map(([rule, selectors]): PlacedRule => [rule.place, textOf(rule, selectors)])
      .sort(([a], [b]) => a - b);
  }

  #read(css: string, within: string[]): void {
    for (const [prelude, body] of blocksOf(css)) {
      const rule = { place: this.#rules.length, within, selectors: [prelude], body };
      if (/^@(media|supports|container|layer)/.test(prelude))
        this.#read(body, [...within, prelude]);
      else if (prelude.startsWith('@keyframes ')) this.#animations.set(prelude.slice(11), rule);
      else if (!prelude.startsWith('@-webkit-keyframes'))
        this.#rules.push({ ...rule, selectors: prelude.split(/,(?![^()]*\))/) });
    }
  }
}
