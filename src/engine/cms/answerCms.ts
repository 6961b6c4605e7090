import { deliveryRequestOf } from '../../api/cms/deliveryRequest.ts';
import { errorResponse } from '../../api/http/respond.ts';
import { channelWithId } from '../../model/content/cms.ts';
import { afterWrite } from '../../query/readers.ts';
import { askOrg } from '../http/askOrg.ts';
import type { Context } from '../http/context.ts';
import type { Reader } from '../read/Reader.ts';
import { settlesWithin } from '../settlesWithin.ts';
import { readDelivery } from './readDelivery.ts';

/**
 * The org or the public host answers, and the device when that takes too long or fails. Undefined
 * for a request that the device knows nothing of.
 */
export async function answerCms(context: Context, request: Request): Promise<Response | undefined> {
  const asked = request.method === 'GET' && deliveryRequestOf(new URL(request.url));
  const reader = afterWrite(context.engine.source) as Reader;
  if (!asked) return undefined;
  const channel = channelWithId(reader.parts.data.cms ?? [], asked.ownerId);
  if (!context.isOurs(asked.url) && channel?.publicUrl !== asked.url.origin) return undefined;
  const fromOrg = askOrg(context, request, { whole: true });
  context.keepAlive(fromOrg);
  const stored = await readDelivery(reader, asked).then(
    (body) => Response.json(body),
    errorResponse,
  );
  if (!stored.ok) return (await fromOrg) ?? stored;
  const response = (await settlesWithin(context.patienceMs, fromOrg)) ? await fromOrg : undefined;
  return response && response.status < 500 ? response : stored;
}
