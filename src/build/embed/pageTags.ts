// A page is read as text, not as a tree, because every byte of it must be written back as it was.

/** A quote opens a value only after `=`, so `alt=it's` is whole. */
const ATTRIBUTES = String.raw`((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*?)(?:>|$)`;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const TAG = String.raw`<!--(?:-?>|[^]*?(?:--!?>|$))|<(/?[a-z][^\s/>]*)${ATTRIBUTES}`;
/** Elements whose content is text. */
const RAW = ['script', 'style', 'title', 'textarea', 'noscript', 'noframes', 'iframe', 'xmp'];

export interface Tag {
  /** In lower case. An end tag's starts with a slash. */
  name: string;
  index: number;
  attribute: (key: string) => string | undefined;
}

function attributeIn(text: string, key: string): string | undefined {
  const [, name, ...values] =
    [...text.matchAll(ATTRIBUTE)].find(([, each]) => each?.toLowerCase() === key) ?? [];
  return name && (values.find(Boolean) ?? '').trim();
}

/** The tags that take effect: none from a comment, from text or from inside a template. */
export function tagsIn(html: string): Tag[] {
  const pattern = new RegExp(TAG, 'gi');
  const tags: Tag[] = [];
  let templates = 0;
  for (let match = pattern.exec(html); match; match = pattern.exec(html)) {
    const [, given = '', attributes = ''] = match;
    const name = given.toLowerCase();
    if (name && !templates)
      tags.push({ name, index: match.index, attribute: (key) => attributeIn(attributes, key) });
    if (name === 'template') templates++;
    if (name === '/template' && templates) templates--;
    if (!RAW.includes(name)) continue;
    const end = new RegExp(String.raw`</${name}[\s/>]`, 'gi');
    end.lastIndex = pattern.lastIndex;
    // With no end tag it is an SVG's `<title/>`, or the like.
    pattern.lastIndex = end.exec(html)?.index ?? pattern.lastIndex;
  }
  return tags;
}
