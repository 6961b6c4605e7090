import { isRefusal, malformed } from '../../api/client/reply.ts';
import type { Send } from '../../api/client/send.ts';
import { orgPathOf, type DeliveryRequest } from '../../api/cms/deliveryRequest.ts';
import type { CmsChannelConfig } from '../../model/config.ts';
import { ApiError, apiError } from '../../model/errors.ts';
import { fetchPublic } from '../files/fetchPublic.ts';

async function askPublicHost(url: string): Promise<unknown> {
  const [parsed] = await Promise.allSettled([new Response(await fetchPublic(url)).json()]);
  return parsed.status === 'fulfilled' ? parsed.value : malformed('JSON');
}

/** A list is never missing unless its channel is. */
const isAboutChannel = (error: ApiError, { kind }: DeliveryRequest) =>
  isRefusal(error) &&
  error.code !== 'CORS_NOT_ALLOWED' &&
  (error.code === 'INVALID_ID_FIELD' || (kind !== 'item' && error.status !== 400));

/** Asks the channel's public host if it has one, or else the org as the user. */
export async function askChannel(
  send: Send,
  channel: CmsChannelConfig | undefined,
  request: DeliveryRequest,
): Promise<unknown> {
  const path = orgPathOf(request.url);
  const host = channel?.publicUrl;
  try {
    return await (host ? askPublicHost(new URL(path, host).href) : send({ path }));
  } catch (error) {
    if (!(error instanceof ApiError) || !isAboutChannel(error, request)) throw error;
    const reader = host ? 'is public' : 'this user may read';
    const message = `There is no CMS channel ${request.ownerId} that ${reader}. Check its id, and who has access to it. (${error.message})`;
    throw apiError(404, 'CMS_CHANNEL_NOT_FOUND', message);
  }
}
