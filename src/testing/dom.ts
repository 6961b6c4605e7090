/** Synthetic shadow hides each component's own nodes from queries, but not from a tree walker. */
function* nodesIn(root: Node): Generator<Node> {
  const isSynthetic = (node: Node) => 'synthetic' in node;
  const top = root instanceof ShadowRoot && isSynthetic(root) ? root.host : root;
  const walker = document.createTreeWalker(
    top,
    NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT,
    (node) =>
      /^(script|style)$/i.test(node.nodeName) ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT,
  );
  for (let node: Node | null = top; node; node = walker.nextNode()) {
    if (node !== top) yield node;
    const shadow = node instanceof Element && node.shadowRoot;
    if (shadow && !isSynthetic(shadow)) yield* nodesIn(shadow);
  }
}

/** All the text inside, with each run of white space as one space. */
export const textOf = (root: Node): string =>
  [...nodesIn(root)]
    .flatMap((node) => (node instanceof Text ? node.data : []))
    .join(' ')
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();

/** The matches under `root`, through shadow roots, whose text includes `text`. */
export const findAll = (root: Node, selector: string, text = ''): HTMLElement[] =>
  [...nodesIn(root)].filter(
    (node): node is HTMLElement =>
      node instanceof Element && node.matches(selector) && (!text || textOf(node).includes(text)),
  );

export function findOne(selector: string, text?: string): HTMLElement {
  const [found] = findAll(document.body, selector, text);
  if (found) return found;
  const wanted = text ? `${selector} with the text "${text}"` : selector;
  throw new Error(`The page has no ${wanted}. It reads: ${textOf(document.body).slice(0, 500)}`);
}
