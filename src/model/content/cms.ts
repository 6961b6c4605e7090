// CMS content, as the delivery API gives it and as the app lists it.
import type { CmsChannelConfig } from '../config.ts';
import { toId18 } from '../ids.ts';

/** One language of one piece of content. An org may add members, and they are kept. */
export interface CmsDocument {
  contentKey: string;
  managedContentId: string;
  title: string;
  urlName: string;
  contentType: { fullyQualifiedName: string };
  /** By field. Which fields there are depends on the content type. */
  contentBody: Record<string, unknown>;
  language: string;
  publishedDate: string;
  resourceUrl?: string;
}

/** What a list or a search shows of a document. A key is unique only in its channel and language. */
export interface CmsItem {
  key: string;
  channelId: string;
  /** The channel's `name` in the config, or else its id. */
  channelName: string;
  /** Such as `sfdc_cms__news` or `sfdc_cms__image`. */
  type: string;
  /** Such as `en_US`. */
  language: string;
  title: string;
  /** Every text field, without markup. */
  text: string;
  taxonomy: string[];
  publishedDate: string;
  /** The file that the item is, with its whole query string. Null for news and the like. */
  mediaUrl: string | null;
  mimeType: string | null;
  /** A picture to stand for the item: the image itself, or the first that it shows. */
  thumbnailUrl: string | null;
}

type ChannelIds = Pick<CmsChannelConfig, 'channelId' | 'siteId' | 'communityId'>;

/** A channel also answers to the ids of its site. */
export const channelWithId = <T extends ChannelIds>(channels: readonly T[], id: string) =>
  channels.find(({ channelId, siteId, communityId }) =>
    [channelId, siteId, communityId].some((each) => each && toId18(each) === toId18(id)),
  );

export const hasKeyOrId = ({ contentKey, managedContentId }: CmsDocument, keyOrId: string) =>
  contentKey === keyOrId || toId18(managedContentId) === toId18(keyOrId);
