import { decoded } from '../../links/hosting/routePatterns.ts';
import type { PackedFiles } from './PackedFiles.ts';

// A component builds a file's URL by adding to its resource's, which no `blob:` or `data:` URL
// survives, and a page on disk has no service worker. So URLs are swapped where they are used.

type Swap = (value: string, target: unknown) => string;
type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Changes the text arguments of a method, or the value of a setter. */
function wrap(owner: object, name: string, change: (args: unknown[], target: unknown) => void) {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name) as Record<string, Method>;
  const kind = descriptor.set ? 'set' : 'value';
  const original = descriptor[kind];
  function wrapped(this: unknown, ...args: unknown[]): unknown {
    change(args, this);
    return original?.apply(this, args);
  }
  Object.defineProperty(owner, name, { ...descriptor, [kind]: wrapped });
}

const at = (index: number, swap: Swap) => (args: unknown[], target: unknown) => {
  const value = args[index];
  if (typeof value === 'string' || value instanceof URL) args[index] = swap(String(value), target);
};

/** Sends each request for one of the page's own files to its copy in the page. */
export function redirectLoads(files: PackedFiles): void {
  const url: Swap = (value) => files.urlFor(value);
  const styles: Swap = (value) => files.inStyles(value);
  const sources: Swap = (value) => value.replace(/[^\s,]+/g, (each) => files.urlFor(each));

  function attribute(name: unknown): Swap {
    if (name === 'style') return styles;
    if (name === 'srcset') return sources;
    const loads = /^(src|poster|data|(xlink:)?href)$/.test(String(name));
    return (value, target) =>
      loads && !(target instanceof HTMLAnchorElement) ? files.urlFor(value) : value;
  }

  const withSource = [
    HTMLImageElement,
    HTMLScriptElement,
    HTMLMediaElement,
    HTMLSourceElement,
    HTMLTrackElement,
    HTMLIFrameElement,
    HTMLEmbedElement,
  ];
  for (const { prototype } of withSource) wrap(prototype, 'src', at(0, url));
  wrap(HTMLLinkElement.prototype, 'href', at(0, url));
  wrap(HTMLVideoElement.prototype, 'poster', at(0, url));
  wrap(XMLHttpRequest.prototype, 'open', at(1, url));
  wrap(window, 'open', at(0, url));
  wrap(CSSStyleDeclaration.prototype, 'cssText', at(0, styles));
  wrap(CSSStyleDeclaration.prototype, 'setProperty', at(1, styles));
  wrap(CSSStyleSheet.prototype, 'replaceSync', at(0, styles));
  wrap(Element.prototype, 'setAttribute', (args, target) =>
    at(1, attribute(args[0]))(args, target),
  );
  wrap(Element.prototype, 'setAttributeNS', (args, target) =>
    at(2, attribute(args[1]))(args, target),
  );
  wrap(
    Element.prototype,
    'innerHTML',
    at(0, (html) => files.inMarkup(html)),
  );
  wrap(
    Node.prototype,
    'textContent',
    at(0, (text, node) => (node instanceof HTMLStyleElement ? files.inStyles(text) : text)),
  );

  // `new Audio(url)` sets its source without either of the ways above.
  window.Audio = new Proxy(Audio, {
    construct: (Original, [source]: [string?]) => new Original(source && files.urlFor(source)),
  });

  function onClick(click: Event): void {
    const anchor = click.composedPath().find((step) => step instanceof HTMLAnchorElement);
    const href = anchor?.hasAttribute('download') && anchor.getAttribute('href');
    if (!anchor || !href || files.urlFor(href) === href) return;
    anchor.download ||= decoded(anchor.pathname.replace(/.*\//, '')) ?? '';
    anchor.href = files.urlFor(href);
  }
  addEventListener('click', onClick, true);
}
