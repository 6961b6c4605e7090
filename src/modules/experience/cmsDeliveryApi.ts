import { contentsResource } from '../../api/cms/deliveryRequest.ts';
import { readCms } from '../support/cms.ts';
import { createWire } from '../support/wire.ts';

/** Every other member is a parameter of the request, such as `language`. */
interface ChannelConfig {
  channelOrSiteId: string;
}

export const getContent = createWire(
  (
    reader,
    { channelOrSiteId, contentKeyOrId, ...rest }: ChannelConfig & { contentKeyOrId: string },
  ) =>
    readCms(
      reader,
      `${contentsResource(channelOrSiteId)}/${encodeURIComponent(contentKeyOrId)}`,
      rest,
    ),
  { required: ['channelOrSiteId', 'contentKeyOrId'] },
);

export const getContents = createWire(
  (reader, { channelOrSiteId, ...rest }: ChannelConfig) =>
    readCms(reader, contentsResource(channelOrSiteId), rest),
  { required: ['channelOrSiteId'] },
);
