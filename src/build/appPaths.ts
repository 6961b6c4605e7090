// Where things are under an app's base. The build, our servers and the service worker share this.
import { isApiPath } from '../model/orgRequests.ts';

/** Files here have their content's hash in their name, so they never change. */
export const ASSETS = 'assets/';
export const CONTENT_ASSETS = 'file-asset/';
export const PAGE = 'index.html';
export const WORKER = 'sw.js';
/** In place of a base, for an app whose host says where it is only as the page loads. */
export const RUN_TIME_BASE = './';
/** The script that then loads the app. The page asks for it beside whichever URL it is shown at. */
export const STARTER = 'outpost-start.js';
/** Under `dev`, the stream of builds. */
export const DEV_EVENTS = '__outpost/events';

const FILE_FOLDERS = [ASSETS, CONTENT_ASSETS, 'resource/'];

const isFilePath = (path: string) => FILE_FOLDERS.some((folder) => path.startsWith(folder));

export const isOrgPath = (path: string) =>
  /^(services|sfc)\//.test(path) || (isApiPath(`/${path}`) && !isFilePath(path));

/** Whether the page answers for this path when no file has it. */
export const isAppPath = (path: string) => !isOrgPath(path) && !isFilePath(path);

/** The path of the file that a URL asks for: `pathinarchive` names one inside a content asset. */
export function filePathOf(path: string, query: URLSearchParams): string {
  const inside = path.startsWith(CONTENT_ASSETS) && query.get('pathinarchive');
  return inside ? `${path}/${inside.replace(/^\/+/, '')}` : path;
}

export const urlPathOf = (path: string) => path.split('/').map(encodeURIComponent).join('/');
