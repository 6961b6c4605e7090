/** A read of published content. `ownerId` is a channel's id, or its site's. */
export type DeliveryRequest = { ownerId: string; url: URL } & (
  | { kind: 'list' }
  | { kind: 'item'; keyOrId: string }
  /** The older list, whose items have `contentNodes`. */
  | { kind: 'nodes' }
);

const CONTENTS =
  /\/connect\/(?:cms\/delivery\/channels\/([^/]+)|sites\/([^/]+)\/cms\/delivery)\/contents(?:\/([^/]+))?\/?$/;
const COMMUNITY = /\/connect\/communities\/([^/]+)\/managed-content\/delivery\/?$/;

/** Undefined for any other URL, and for a search, which only an org can run. */
export function deliveryRequestOf(url: URL): DeliveryRequest | undefined {
  const communityId = COMMUNITY.exec(url.pathname)?.[1];
  if (communityId) return { kind: 'nodes', ownerId: communityId, url };
  const [, channelId, siteId, last] = CONTENTS.exec(url.pathname) ?? [];
  const ownerId = channelId ?? siteId;
  if (!ownerId || last === 'search' || last === 'enhanced-search') return undefined;
  if (last === 'query') return { kind: 'nodes', ownerId, url };
  return last ? { kind: 'item', ownerId, url, keyOrId: last } : { kind: 'list', ownerId, url };
}

/** From `/services/` on, without the prefix that a site or a proxy puts before it. */
export const orgPathOf = ({ pathname, search }: URL): string =>
  pathname.slice(Math.max(0, pathname.indexOf('/services/'))) + search;

/** `resource` follows `/connect/`. Parameters without a value are left out, and lists are joined. */
export function connectUrl(apiVersion: string, resource: string, parameters: object = {}): URL {
  const url = new URL(`/services/data/v${apiVersion}/connect/${resource}`, 'https://org.invalid');
  for (const [name, value] of Object.entries(parameters)) {
    const text = String(value ?? '');
    if (text) url.searchParams.set(name, text);
  }
  url.searchParams.sort();
  return url;
}

export function contentsResource(channelOrSiteId: string): string {
  const id = encodeURIComponent(channelOrSiteId);
  const isSite = channelOrSiteId.startsWith('0DM');
  return `${isSite ? `sites/${id}/cms/delivery` : `cms/delivery/channels/${id}`}/contents`;
}
