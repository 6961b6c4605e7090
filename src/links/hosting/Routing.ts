/** A rule with no `route` takes every path. */
export interface Rewrite {
  route?: string;
  target: string;
}

export interface Redirect extends Rewrite {
  statusCode?: number;
}

export interface HeaderRule {
  source: string;
  headers: { key: string; value: string }[];
}

/** How a UI bundle's URLs lead to its files. Plain JSON, so that a worker can carry it. */
export interface Routing {
  fallback?: string;
  rewrites?: Rewrite[];
  redirects?: Redirect[];
  trailingSlash?: 'always' | 'never' | 'auto';
  fileBasedRouting?: boolean;
  headers?: HeaderRule[];
}

/** For a bundle that says nothing about routing. */
export const SINGLE_PAGE: Routing = { fallback: 'index.html' };
