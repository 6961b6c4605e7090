import { getMimeType } from 'hono/utils/mime';
import { rangeResponse } from '../../api/http/fileResponse.ts';
import { ASSETS, filePathOf, isAppPath, isOrgPath, PAGE } from '../../build/appPaths.ts';
import type { Content } from '../../build/output/Output.ts';
import { decoded } from '../../links/hosting/routePatterns.ts';
import { orgFileOf } from '../../model/orgFiles.ts';
import type { Handler } from './listen.ts';

export interface Site {
  base: string;
  /** A file by its path under the base. */
  read(path: string): Promise<Content | undefined>;
  /** Rejects to mean a dropped connection. */
  org(request: Request): Promise<Response>;
}

/** `path` is under the base, and still encoded. */
export type FileHandler = (request: Request, path: string) => Promise<Response>;

export const plain = (status: number, text: string) => new Response(text, { status });

export function fileResponse(
  path: string,
  content: Content,
  range: string | null = null,
): Response {
  const headers = {
    'Content-Type': getMimeType(path) ?? 'application/octet-stream',
    'Cache-Control': path.startsWith(ASSETS) ? 'max-age=31536000, immutable' : 'no-cache',
    'X-Content-Type-Options': 'nosniff',
  };
  if (range) return rangeResponse(new Blob([content as BlobPart]), range, headers);
  return new Response(content as BodyInit, { headers });
}

/** A browser says what it will do with an answer. For another client, a file's ending decides. */
function wantsPage({ headers }: Request, path: string): boolean {
  const destination = headers.get('Sec-Fetch-Dest') ?? 'empty';
  if (destination === 'document' || destination === 'iframe') return true;
  return destination === 'empty' && !getMimeType(path);
}

/** An org also has pictures outside its APIs, at paths such as `servlet/rtaImage`. */
export const isForOrg = (url: URL, path: string) =>
  isOrgPath(path) || orgFileOf(url)?.path === `/${path}${url.search}`;

/** The org under any prefix, and `answer` for what else is read under the base. */
export function siteHandler({ base, org }: Omit<Site, 'read'>, answer: FileHandler): Handler {
  return async (request) => {
    const url = new URL(request.url);
    const { pathname } = url;
    const path = pathname.startsWith(base) ? pathname.slice(base.length) : undefined;
    if (isForOrg(url, path ?? pathname.slice(1))) return org(request).catch(() => undefined);
    if (path !== undefined) {
      const isRead = ['GET', 'HEAD'].includes(request.method);
      return isRead ? answer(request, path) : plain(405, 'Files can only be read.');
    }
    if (pathname !== '/' && `${pathname}/` !== base) return plain(404, `The app is at ${base}.`);
    return new Response(null, { status: 302, headers: { Location: base + url.search } });
  };
}

/** The app's files under its base, the page for its URLs, and the org. */
export const appHandler = (site: Site): Handler =>
  siteHandler(site, async (request, path) => {
    // A path that could name no file may still be one of the app's URLs.
    const name = decoded(path);
    const file = name && filePathOf(name, new URL(request.url).searchParams);
    const content = file && (await site.read(file));
    if (file && content !== undefined)
      return fileResponse(file, content, request.headers.get('Range'));
    const page = isAppPath(path) && wantsPage(request, path) && (await site.read(PAGE));
    return page ? fileResponse(PAGE, page) : plain(404, 'There is no such file.');
  });
