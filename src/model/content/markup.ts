// Reads rich text without a DOM, which a worker and Node lack. Nothing here makes HTML safe.
import { characterEntitiesHtml4 } from 'character-entities-html4';

const NAMED = new Map(Object.entries({ ...characterEntitiesHtml4, apos: "'" }));
const ENTITY = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|([a-z]\w*));/gi;
/** A quoted value may hold `<` and `>`. */
const TAG = /<\/?[a-z!][^<>=]*(?:=(?:\s*"[^"]*"|\s*'[^']*'|(?!\s*["']))[^<>=]*)*>/gi;
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/g;
const UNSEEN = /<!--[^]*?(?:-->|$)|<(script|style|title)\b[^]*?(?:<\/\1\s*>|$)/gi;
const IMAGE = /^<img\s/i;
const CELL = /^<\/?t[dh][\s>]/i;
/** Any other tag ends a line. Word's own, such as `<o:p>`, hold text in one. */
const INLINE =
  /^<\/?(a|abbr|b|big|cite|code|del|em|font|i|ins|kbd|mark|q|s|small|span|strike|strong|su[bp]|tt|u|wbr|\w+:\w+)[\s/>]/i;
/** Marks where a long word may break. */
const SOFT_BREAK = /[\u00ad\u200b]/g;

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

function attributeIn(tag: string, name: string): string {
  const found = [...tag.matchAll(ATTRIBUTE)].find((each) => each[1]?.toLowerCase() === name);
  return found?.[2] ?? found?.[3] ?? found?.[4] ?? '';
}

export const imageUrlsIn = (html: string): string[] =>
  (html.replace(UNSEEN, '').match(TAG) ?? [])
    .filter((tag) => IMAGE.test(tag))
    .flatMap((tag) => decodeEntities(attributeIn(tag, 'src')).trim() || []);

function textOfTag(tag: string): string {
  if (IMAGE.test(tag)) return ` ${attributeIn(tag, 'alt')} `;
  if (INLINE.test(tag)) return '';
  return CELL.test(tag) ? ' ' : '\n';
}

/** The paragraphs that a reader sees, with each picture's description in its place. */
export function linesOfHtml(html: string): string[] {
  const text = html.replace(UNSEEN, '').replace(/\s+/g, ' ').replace(TAG, textOfTag);
  return decodeEntities(text)
    .replace(SOFT_BREAK, '')
    .split('\n')
    .flatMap((line) => line.replace(/\s+/g, ' ').trim() || []);
}

export const textOfHtml = (html: string): string => linesOfHtml(html).join(' ');
