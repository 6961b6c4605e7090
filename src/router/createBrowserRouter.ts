import { AppRouter, type RouterOptions } from './AppRouter.ts';
import { browserHistory } from './browserHistory.ts';
import { routeClicks } from './routeClicks.ts';
import type { AppHistory, RouterHost } from './types.ts';

/** Where a router lives. By default it has the whole page, with its address bar. */
export interface RouterPlace {
  history?: AppHistory;
  origin?: string;
  /** A selector for the parts of the page whose links are the app's. */
  within?: string;
}

type BrowserRouterOptions = Omit<RouterOptions, 'host' | 'origin'> &
  Pick<RouterHost, 'ask' | 'tell'> &
  RouterPlace;

/** The router of a page, which takes over its history and its links for as long as it lives. */
export function createBrowserRouter(options: BrowserRouterOptions): AppRouter {
  const { ask, tell, history = browserHistory, origin = location.origin, within } = options;
  let isHandingOver = false;

  function leave(url: string): void {
    // A new window for these would stay behind, empty. Any other scheme may have a web handler,
    // such as webmail, which would take the app's place in this one.
    if (!/^(tel|sms):/.test(url)) return void window.open(url, '_blank', 'noopener');
    isHandingOver = true;
    location.assign(url);
    isHandingOver = false;
  }

  const host = { history, events: window, leave, ask, tell };
  const router = new AppRouter({ ...options, origin, host });
  routeClicks(router, undefined, within);
  addEventListener('beforeunload', (event) => {
    if (router.hasUnsavedEdits && !isHandingOver) event.preventDefault();
  });
  return router;
}
