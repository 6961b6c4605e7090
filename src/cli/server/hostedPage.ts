// What an org adds to a bundle's page as it serves it.

const HEAD = /<head(\s[^>]*)?>/i;
const DOCTYPE = /<!doctype[^>]*>/i;

function atStartOfHead(page: string, markup: string): string {
  const opening = [HEAD, DOCTYPE].find((pattern) => pattern.test(page));
  return opening ? page.replace(opening, (found) => found + markup) : markup + page;
}

/** A policy of the bundle's own would block an inline script, so under one there is none. */
export function withEnvironment(page: string, base: string, headers: Headers): string {
  if (headers.has('Content-Security-Policy') || /=["']?content-security-policy/i.test(page))
    return page;
  const environment = JSON.stringify({ basePath: base.slice(0, -1), apiPath: '' });
  const code = `globalThis.SFDC_ENV??=${environment.replaceAll('<', '\\u003c')}`;
  return atStartOfHead(page, `<script>${code}</script>`);
}

/** Lets a page with relative URLs answer for a deep link. */
export const withBase = (page: string, base: string): string =>
  /<base\s/i.test(page)
    ? page
    : atStartOfHead(page, `<base href="${base.replaceAll('"', '%22')}">`);
