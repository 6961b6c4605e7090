/** Files here have their content's hash in their name, so they never change. */
export const ASSETS = 'assets/';
export const CONTENT_ASSETS = 'file-asset/';

/** The path of the file that a URL asks for: `pathinarchive` names one inside a content asset. */
export function filePathOf(path: string, query: URLSearchParams): string {
  const inside = path.startsWith(CONTENT_ASSETS) && query.get('pathinarchive');
  return inside ? `${path}/${inside.replace(/^\/+/, '')}` : path;
}
