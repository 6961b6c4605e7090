import { readFile } from 'node:fs/promises';
import { routeRequest } from '../../links/hosting/routeRequest.ts';
import type { Routing } from '../../links/hosting/Routing.ts';
import { fileResponse, plain, type FileHandler } from './appHandler.ts';
import { fileInside } from './folderReader.ts';
import { withBase, withEnvironment } from './hostedPage.ts';

export interface ServedBundle {
  folder: string;
  base: string;
  routing: Routing;
}

/** One byte to a character, so that a page keeps whatever encoding it has. */
function asHosted(content: Buffer, file: string, base: string, headers: Headers): Buffer {
  const page = withEnvironment(content.toString('latin1'), base, headers);
  // The relative URLs of a page in a subfolder are from there.
  return Buffer.from(file.includes('/') ? page : withBase(page, base), 'latin1');
}

/** Answers for a built UI bundle's files as its manifest says, as the service worker does. */
export function bundleFiles({ folder, base, routing }: ServedBundle): FileHandler {
  const hasFile = (file: string) => !!fileInside(folder, file);
  return async (request) => {
    const route = routeRequest(request, { routing, base, hasFile });
    if (route.kind === 'redirect') return Response.redirect(route.location, route.status);
    const found = route.kind === 'file' && fileInside(folder, route.file);
    if (!found) return plain(404, 'There is no such file.');
    const { file } = route;
    const given = new Headers(route.headers);
    const stored = await readFile(found);
    const content = /\.html?$/i.test(file) ? asHosted(stored, file, base, given) : stored;
    const response = fileResponse(file, content, request.headers.get('Range'));
    // Only our own builds are known to have a hash in each name under `assets/`.
    response.headers.set('Cache-Control', 'no-cache');
    for (const [name, value] of given) response.headers.set(name, value);
    return response;
  };
}
