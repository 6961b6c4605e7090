/** Where the bundle is, which only the running page can tell. */
export interface Place {
  /** The path of the bundle's own URLs, with a slash at each end. */
  base: string;
  /** The path of its files, if a worker there could control this page. */
  scope?: string;
  /** What goes before `/services/`. */
  apiPath: string;
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined);

/** Ask as late as possible: a host may define `SFDC_ENV` below our tag. `root` holds the files. */
export function placeOf(root: URL): Place {
  const env = (globalThis as { SFDC_ENV?: Record<string, unknown> }).SFDC_ENV;
  const { pathname } = new URL(textOf(env?.basePath) ?? root.pathname, location.origin);
  const holdsPage = `${location.origin}${location.pathname}/`.startsWith(root.href);
  return {
    base: pathname.replace(/\/*$/, '/'),
    scope: holdsPage ? root.pathname : undefined,
    apiPath: textOf(env?.apiPath) ?? '',
  };
}
