import sanitize from 'lightning/purifyLib';
import { decodeText } from '../../../links/query.ts';

const words = (list: string) => list.split(/\s+/);

const ALLOWED_TAGS = words(`a abbr b blockquote br caption center cite code col colgroup dd del
  details div dl dt em figcaption figure font h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre q
  s small span strike strong sub summary sup table tbody td tfoot th thead tr u ul`);
const ALLOWED_ATTR = words(`align alt bgcolor color colspan dir height href id lang name open
  rowspan scope span src start style title width`);
/** An author's emphasis stays. Nothing can leave its place, cover the app or fetch anything. */
const STYLES = words(`color background-color font-style font-weight list-style-type text-align
  text-decoration-line`);

/** An org's editor links an article as `/articles/<type>/<name>`, with or without a language. */
const ARTICLE_LINK =
  /^(?:\/lightning)?\/articles\/(?:([a-z]{2,3}(?:_[A-Z]{2})?)\/)?(\w+)\/([^/?#]+)/;
const ORG_HOST = /\.(my\.salesforce|lightning\.force)\.com$/;

export interface Places {
  articleHref: (articleType: string, urlName: string, language?: string) => string;
  /** The address to use for a path of the org's. */
  fileUrl: (path: string) => string;
}

function keepPlainStyles(element: HTMLElement): void {
  const kept = STYLES.map((name) => [name, element.style.getPropertyValue(name)] as const);
  element.removeAttribute('style');
  for (const [name, value] of kept) if (value) element.style.setProperty(name, value);
}

/** An id or a name could stand in for one of the page's own. */
function keepAsAnchor(element: HTMLElement): void {
  const anchor = element.getAttribute('id') ?? element.getAttribute('name');
  if (anchor) element.dataset.anchor = anchor;
  for (const name of ['id', 'name']) element.removeAttribute(name);
}

function relink(link: Element, { articleHref, fileUrl }: Places): void {
  const href = link.getAttribute('href') ?? '';
  const url = URL.canParse(href, location.href) ? new URL(href, location.href) : undefined;
  if (!url || href.startsWith('#')) return;
  const isOrgs = url.origin === location.origin || ORG_HOST.test(url.hostname);
  const [, language, type, name] = (isOrgs && ARTICLE_LINK.exec(url.pathname)) || [];
  if (type && name) {
    const wanted = language ?? url.searchParams.get('language') ?? undefined;
    link.setAttribute('href', articleHref(type, decodeText(name), wanted));
  } else if (href.startsWith('/cms/')) link.setAttribute('href', fileUrl(href));
}

/** Rich text with nothing in it that runs, and with links that lead to this app's pages. */
export function safeContent(html: string, places: Places): DocumentFragment {
  const content = sanitize(html, { ALLOWED_TAGS, ALLOWED_ATTR, RETURN_DOM_FRAGMENT: true });
  for (const element of content.querySelectorAll<HTMLElement>('*')) {
    keepPlainStyles(element);
    keepAsAnchor(element);
  }
  for (const link of content.querySelectorAll('a[href]')) relink(link, places);
  for (const image of content.querySelectorAll('img[src]'))
    image.setAttribute('src', places.fileUrl(image.getAttribute('src') ?? ''));
  for (const table of content.querySelectorAll('table')) {
    // A wide table scrolls by itself, by keyboard too.
    const frame = Object.assign(table.ownerDocument.createElement('div'), { tabIndex: 0 });
    frame.className = 'scrolls';
    table.replaceWith(frame);
    frame.append(table);
  }
  return content;
}
