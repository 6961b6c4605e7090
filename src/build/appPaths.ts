// Where things are under an app's base. The build, our servers and the service worker share this.
import { ASSETS, CONTENT_ASSETS } from '../model/assetPaths.ts';
import { isApiPath } from '../model/orgRequests.ts';

export { ASSETS, CONTENT_ASSETS, filePathOf } from '../model/assetPaths.ts';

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

export const urlPathOf = (path: string) => path.split('/').map(encodeURIComponent).join('/');
