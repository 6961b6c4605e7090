// Reads rich text without a DOM, which a worker and Node lack. Nothing here makes HTML safe.

const NAMED = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' }),
);
const ENTITY = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|([a-z]+));/gi;
const TAG = /<\/?[a-z!][^<>]*>/gi;
const INLINE_TAG = /^<\/?(a|b|code|em|font|i|mark|small|span|strong|sub|sup|u)\b/i;
const IMAGE = /<img\s[^<>]*>/gi;

function decodeEntities(text: string): string {
  return text.replace(ENTITY, (whole, decimal?: string, hex?: string, name?: string) => {
    if (name) return NAMED.get(name) ?? whole;
    const code = decimal ? Number(decimal) : parseInt(hex ?? '', 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** The HTML in a field, or undefined for plain text. The CMS may deliver HTML escaped once more. */
export function htmlIn(value: string): string | undefined {
  if (/<(\/[a-z]\w*>|(br|hr|img)\b)/i.test(value)) return value;
  return /&lt;(\/[a-z]\w*&gt;|(br|hr|img)\b)/i.test(value) ? decodeEntities(value) : undefined;
}

const attributeIn = (tag: string, name: string): string => {
  const [, double, single] = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)')`, 'i').exec(tag) ?? [];
  return double ?? single ?? '';
};

export const imageUrlsIn = (html: string): string[] =>
  (html.match(IMAGE) ?? []).map((tag) => decodeEntities(attributeIn(tag, 'src'))).filter(Boolean);

/** The words that a reader sees, with each picture's description in its place. */
export function textOfHtml(html: string): string {
  const words = html
    .replace(/<(script|style)\b[^]*?(<\/\1>|$)/gi, ' ')
    .replace(IMAGE, (tag) => ` ${attributeIn(tag, 'alt')} `)
    .replace(TAG, (tag) => (INLINE_TAG.test(tag) ? '' : ' '));
  return decodeEntities(words).replace(/\s+/g, ' ').trim();
}
