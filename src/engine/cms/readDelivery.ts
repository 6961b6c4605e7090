import { deliver, isType, typeAskedIn } from '../../api/cms/deliver.ts';
import { orgPathOf, type DeliveryRequest } from '../../api/cms/deliveryRequest.ts';
import { channelWithId, hasKeyOrId, type CmsDocument } from '../../model/content/cms.ts';
import { isUnavailable } from '../../model/errors.ts';
import type { RecordReader } from '../../query/source.ts';
import { ANSWER_PREFIX } from '../../store/format.ts';
import { entryTopic } from '../../store/topics.ts';
import { valueOf, type Answer, type Resource } from '../../sync/cache/Resources.ts';
import { RECORD_LIFETIME_MS } from '../../sync/cache/RowFetcher.ts';
import { askChannel } from '../../sync/cms/askChannel.ts';
import { isTransient } from '../../sync/failures.ts';
import type { Reader } from '../read/Reader.ts';
import { storedCopies, type StoredCopy } from './storedContent.ts';

/** How the status wire names a list that ran over part of a channel. */
const GAP = 'ManagedContent';

function resourceOf({ parts }: Reader, request: DeliveryRequest): Resource<unknown> {
  const channel = channelWithId(parts.data.cms ?? [], request.ownerId);
  return {
    key: `${ANSWER_PREFIX}cms:${orgPathOf(request.url)}`,
    description:
      request.kind === 'item' ? `The content ${request.keyOrId}` : 'This list of content',
    lifetimeMs: RECORD_LIFETIME_MS,
    load: () => askChannel(parts.org.send, channel, request),
    // A fault in the org's CORS list must not take away what the device has.
    isAnswer: (error) => !isTransient(error) && error.code !== 'CORS_NOT_ALLOWED',
  };
}

/** The copy that comes nearest to answering, and whether it holds all that the org would give. */
function nearestCopy(copies: StoredCopy[], request: DeliveryRequest, last?: Answer<unknown>) {
  const language = request.url.searchParams.get('language');
  const own = copies.filter(({ channel }) => channelWithId([channel], request.ownerId));
  const exact = own.find(
    (each) => language === (each.language ?? each.documents[0]?.language) || !language,
  );
  const copy = exact ?? own[0];
  if (!copy) return undefined;
  const { contentTypes = [] } = copy.channel;
  const covers = (type: string | null | undefined) =>
    contentTypes.length === 0 || contentTypes.some((each) => isType(each, type ?? ''));
  if (request.kind === 'item') {
    const isThere = copy.documents.some((document) => hasKeyOrId(document, request.keyOrId));
    // What the org gave earlier, and a copy of all of its type lacks, has been withdrawn.
    const given = last && 'data' in last ? (last.data as Partial<CmsDocument>) : undefined;
    const isWithdrawn = last && covers(given?.contentType?.fullyQualifiedName);
    return isThere || isWithdrawn ? { copy, isWhole: !!exact } : undefined;
  }
  const type = typeAskedIn(request.url);
  return covers(type) || !type ? { copy, isWhole: !!exact && covers(type) } : undefined;
}

/**
 * Answers from the primed channel or the org's last answer, whichever changed later, and has a live
 * read ask the org again. `given` is an engine's reader.
 */
export async function readDelivery(
  given: RecordReader,
  request: DeliveryRequest,
): Promise<unknown> {
  const reader = given as Reader;
  const { trail, parts } = reader;
  const resource = resourceOf(reader, request);
  trail.uses(entryTopic(resource.key));
  trail.borrowed.push({
    isStale: () => !parts.resources.isFresh(resource),
    refetch: (anew) => parts.resources.fetch(resource, anew),
  });
  const last = await parts.store.entry<Answer<unknown>>(resource.key);
  const near = nearestCopy(await storedCopies(reader), request, last?.value);
  if (near?.isWhole && near.copy.storedAt > (last?.storedAt ?? 0))
    return deliver(near.copy.documents, request);
  if (last) return valueOf(last.value);
  try {
    return valueOf(
      await reader.fromOrg(resource.description, () => parts.resources.fetch(resource)),
    );
  } catch (error) {
    if (!near || !isUnavailable(error)) throw error;
    trail.gaps.add(GAP);
    return deliver(near.copy.documents, request);
  }
}
