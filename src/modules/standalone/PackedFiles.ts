import { decoded } from '../../links/hosting/routePatterns.ts';
import { ASSETS, filePathOf } from '../../model/assetPaths.ts';
import { fromBase64 } from '../../org/base64.ts';

/** By path under the base. */
export type Packed = [path: string, type: string, base64: string][];

const IN_STYLES = /(?<=url\(\s*|@import\s+(?=["']))(["']?)((?<=["'])[^"'\n]+|[^"')\s]+)/g;
/** Not a link's `href`, which the router reads. */
const IN_MARKUP = /(?<=\s(?:src|poster)=|<(?:use|image|link)\s[^<>]*href=)(["'])([^"']+)/g;

/** The files inside the page, each of which gets a `blob:` URL when it is first asked for. */
export class PackedFiles {
  readonly #files: Map<string, { type: string; base64: string; url?: string }>;
  readonly #origin: string;

  /** `origin` is the one that the app's URLs are taken to have. */
  constructor(packed: Packed, origin: string) {
    this.#files = new Map(packed.map(([path, type, base64]) => [path, { type, base64 }]));
    this.#origin = origin;
  }

  /** An address on the app's origin, or on the disk, as a URL on the app's origin. */
  ownUrl(address: string, from = this.#origin): URL | undefined {
    if (!URL.canParse(address, from)) return undefined;
    const url = new URL(address, from);
    if (url.protocol !== 'file:') return url.href.startsWith(`${this.#origin}/`) ? url : undefined;
    // On Windows a path from the root keeps the page's drive.
    return new URL(this.#origin + url.pathname.replace(/^\/\w:/, '') + url.search + url.hash);
  }

  /** Any other address stays as it is. */
  urlFor(address: string, from?: string): string {
    const url = this.ownUrl(address, from);
    if (!url || address.startsWith('#')) return address;
    const path = filePathOf(decoded(url.pathname.slice(1)) ?? '', url.searchParams);
    // The script looks for its own files beside itself, and it is in the page.
    const file = this.#files.get(path) ?? this.#files.get(ASSETS + path.replace(/.*\//, ''));
    if (!file) return address;
    if (!file.url) {
      const bytes = fromBase64(file.base64);
      // Ends a circle of stylesheets that import each other.
      file.url = 'data:text/css,';
      const content = file.type.startsWith('text/css')
        ? this.inStyles(new TextDecoder().decode(bytes), url.href)
        : bytes;
      file.url = URL.createObjectURL(new Blob([content], { type: file.type }));
    }
    return file.url + url.hash;
  }

  inStyles(css: string, from?: string): string {
    if (!/url\(|@import/.test(css)) return css;
    return css.replace(
      IN_STYLES,
      (_, quote: string, url: string) => quote + this.urlFor(url, from),
    );
  }

  inMarkup(html: string): string {
    return html.replace(IN_MARKUP, (_, quote: string, url: string) => quote + this.urlFor(url));
  }
}
