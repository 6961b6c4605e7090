// Changes nothing in a page but our own tags, so it works on the text and needs no parser.
import path from 'node:path';

const OUR_TAGS = /<script [^<>]*data-outpost="\w*"><\/script>|<link [^<>]*data-outpost>/g;
const ATTRIBUTES = `((?:"[^"]*"|'[^']*'|[^'">])*)`;
/** Comments, scripts' code and elements in which a tag is not live are matched to be passed over. */
const TAGS = new RegExp(
  [
    '<!--[^]*?-->',
    String.raw`<(title|style|textarea|noscript|template)\b[^]*?</\1\s*>`,
    String.raw`<(script)(?=[\s>])${ATTRIBUTES}>[^]*?</script\s*>`,
    String.raw`<(/?[a-z][\w-]*)${ATTRIBUTES}>`,
  ].join('|'),
  'gi',
);

const escape = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const scriptTag = (src: string, release: string): string =>
  `<script src="${escape(src)}" data-outpost="${release}"></script>`;

/** A host that knows its user by a cookie refuses the manifest without it. */
export const manifestTag = (href: string): string =>
  `<link rel="manifest" href="${escape(href)}" crossorigin="use-credentials" data-outpost>`;

export const withoutTags = (html: string): string => html.replace(OUR_TAGS, '');

function tagsIn(html: string) {
  return [...html.matchAll(TAGS)].flatMap((match) => {
    const [name, attributes = ''] = match.slice(match[2] ? 2 : 4);
    const attribute = (key: string) =>
      new RegExp(`\\s${key}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, 'i')
        .exec(attributes)
        ?.slice(1)
        .find((value) => value !== undefined);
    return name ? { name: name.toLowerCase(), index: match.index, attribute } : [];
  });
}

export const hasScript = (html: string): boolean =>
  tagsIn(html).some(({ name }) => name === 'script');

export const hasManifest = (html: string): boolean =>
  tagsIn(html).some(({ name, attribute }) => name === 'link' && attribute('rel') === 'manifest');

/** Puts `tags` in the head, before any script of the page's, and in place of an earlier run's. */
export function withTag(given: string, tags: string): string {
  const html = withoutTags(given);
  const next = tagsIn(html).find(({ name }) => ['script', '/head', 'body'].includes(name));
  const at = next?.index ?? html.length;
  return html.slice(0, at) + tags + html.slice(at);
}

/**
 * What leads from a page to the bundle's root, such as `/app/` or `./`. It follows the page's own
 * scripts and styles, so ours loads wherever they do.
 */
export function prefixOf(html: string, page: string, hasFile: (file: string) => boolean): string {
  const folder = path.posix.dirname(page);
  const relative = `${path.posix.relative(`/${folder}`, '/') || '.'}/`;
  const tags = tagsIn(html);
  const sources = [
    ...tags.map(({ name, attribute }) => name === 'script' && attribute('src')),
    ...tags.map(({ name, attribute }) => name === 'link' && attribute('href')),
  ];
  for (const source of sources) {
    const url = source ? source.replace(/[?#].*/, '') : '';
    if (!url || /^([a-z][\w+.-]*:|\/\/)/i.test(url)) continue;
    if (!url.startsWith('/') && hasFile(path.posix.join(folder, url))) return relative;
    const parts = url.split('/');
    const start = parts.findIndex((_, at) => parts[at] && hasFile(parts.slice(at).join('/')));
    if (start >= 0) return `${(start ? parts.slice(0, start) : ['.']).join('/')}/`;
  }
  return relative;
}
