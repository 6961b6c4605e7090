/** Synthetic shadow hides each component's own nodes from queries, but not from a tree walker. */
function childrenOf(parent: Node): Node[] {
  const isSynthetic = (node: Node) => 'synthetic' in node;
  const top = parent instanceof ShadowRoot && isSynthetic(parent) ? parent.host : parent;
  const shadow = top instanceof Element && top.shadowRoot;
  const children = shadow && !isSynthetic(shadow) ? childrenOf(shadow) : [];
  const walker = document.createTreeWalker(top, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  for (let node = walker.firstChild(); node; node = walker.nextSibling())
    if (!/^(script|style)$/i.test(node.nodeName)) children.push(node);
  return children;
}

/** Every element and text under `root`, through shadow roots. */
export const nodesIn = (root: Node): Node[] =>
  childrenOf(root).flatMap((child) => [child, ...nodesIn(child)]);

const runsOn = (element: Element) =>
  element.localName !== 'br' && /^(inline|contents)$/.test(getComputedStyle(element).display);

function spell(node: Node): string {
  if (node instanceof Text) return node.data;
  const inner = childrenOf(node).map(spell).join('');
  return node instanceof Element && !runsOn(node) ? ` ${inner} ` : inner;
}

/** The text inside as it reads, with one space for each run of white space and around each box. */
export const textOf = (root: Node): string =>
  spell(root)
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();

/** The matches under `root`, through shadow roots, whose text includes `text`. */
export const findAll = (root: Node, selector: string, text = ''): HTMLElement[] =>
  nodesIn(root).filter(
    (node): node is HTMLElement =>
      node instanceof Element && node.matches(selector) && (!text || textOf(node).includes(text)),
  );

export function findOne(selector: string, text?: string): HTMLElement {
  const [found] = findAll(document.body, selector, text);
  if (found) return found;
  const wanted = text ? `${selector} with the text "${text}"` : selector;
  throw new Error(`The page has no ${wanted}. It reads: ${textOf(document.body).slice(0, 500)}`);
}
