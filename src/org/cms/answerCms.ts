import { deliver } from '../../api/cms/deliver.ts';
import { deliveryRequestOf } from '../../api/cms/deliveryRequest.ts';
import { fileResponse } from '../../api/http/fileResponse.ts';
import { errorResponse } from '../../api/http/respond.ts';
import { channelWithId, type CmsDocument } from '../../model/content/cms.ts';
import { apiError, notFound } from '../../model/errors.ts';
import { fromBase64 } from '../base64.ts';
import type { LocalChannel } from './LocalChannel.ts';

const MEDIA = /\/cms\/delivery\/(?:channels\/(\w+)\/)?media\/(\w+)(?:\/content)?$/;

/** Each key once: in `language` where it is translated, or else in the default. */
function inLanguage<T extends Pick<CmsDocument, 'contentKey' | 'language'>>(
  all: readonly T[],
  { defaultLanguage }: LocalChannel,
  url: URL,
): T[] {
  const languages = [defaultLanguage, url.searchParams.get('language')];
  const found = languages.flatMap((language) => all.filter((each) => each.language === language));
  return [...new Map(found.map((each) => [each.contentKey, each])).values()];
}

function channelOf(channels: readonly LocalChannel[], id: string): LocalChannel {
  const channel = channelWithId(channels, id);
  if (channel) return channel;
  const known = channels.map(({ channelId }) => channelId).join(', ');
  const fix = known ? `It has ${known}.` : 'Describe one in cms/<name>.channel.json.';
  throw notFound(`The local org has no CMS channel ${id}. ${fix}`);
}

function answer(channels: readonly LocalChannel[], request: Request, url: URL): Response {
  if (request.method !== 'GET')
    throw apiError(405, 'METHOD_NOT_ALLOWED', 'Published content can only be read.');
  const asked = deliveryRequestOf(url);
  if (asked) {
    const channel = channelOf(channels, asked.ownerId);
    return Response.json(deliver(inLanguage(channel.documents, channel, url), asked));
  }
  const [, channelId = url.searchParams.get('channelId'), key] = MEDIA.exec(url.pathname) ?? [];
  const file = (channelId ? [channelOf(channels, channelId)] : channels)
    .flatMap((channel) => inLanguage(channel.files ?? [], channel, url))
    .find(({ contentKey }) => contentKey === key);
  if (!file) throw notFound(`The local org has no CMS file with the key ${key}.`);
  const content = new Blob([fromBase64(file.base64)], { type: file.mimeType });
  return fileResponse(content, request.headers.get('Range'));
}

/** Undefined for a request that is not for published content or its files. */
export function answerCms(
  channels: readonly LocalChannel[],
  request: Request,
): Promise<Response> | undefined {
  const url = new URL(request.url);
  if (!deliveryRequestOf(url) && !MEDIA.test(url.pathname)) return undefined;
  return Promise.resolve()
    .then(() => answer(channels, request, url))
    .catch(errorResponse);
}

/** For a request with no sign-in. Undefined if no public channel has the answer. */
export async function answerPublicCms(
  channels: readonly LocalChannel[],
  request: Request,
): Promise<Response | undefined> {
  const open = channels.filter(({ isPublic }) => isPublic);
  const response = open.length > 0 ? await answerCms(open, request) : undefined;
  // A signed-in user may be asking for another channel.
  return response?.ok || !request.headers.has('Authorization') ? response : undefined;
}
