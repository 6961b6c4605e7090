import { listIn, malformed, objectIn, textIn, textOrNull } from '../../api/client/reply.ts';
import { MAX_PAGE_SIZE_WITH_BODIES } from '../../api/cms/deliver.ts';
import { connectUrl, contentsResource } from '../../api/cms/deliveryRequest.ts';
import type { CmsDocument } from '../../model/content/cms.ts';
import { mediaUrlsOf } from '../../model/content/cmsFields.ts';
import { sameData } from '../../model/sameData.ts';
import { allDone } from '../prime/batches.ts';
import type { Run } from '../prime/context.ts';
import { entryKeys } from '../prime/storedRows.ts';
import { askChannel } from './askChannel.ts';
import { copiesOf, COPY_PREFIX, type Copy } from './copies.ts';

function documentOf(reply: Record<string, unknown>): CmsDocument {
  const orBlank = (key: string) => textOrNull(reply[key]) ?? '';
  const contentType = objectIn(reply.contentType, 'contentType');
  return {
    ...reply,
    contentKey: textIn(reply, 'contentKey'),
    managedContentId: orBlank('managedContentId'),
    title: orBlank('title'),
    urlName: orBlank('urlName'),
    contentType: { ...contentType, fullyQualifiedName: textIn(contentType, 'fullyQualifiedName') },
    contentBody: objectIn(reply.contentBody, 'contentBody'),
    language: orBlank('language'),
    publishedDate: orBlank('publishedDate'),
  };
}

async function listAll(run: Run, { channel, language }: Copy, contentTypeFQN: string | undefined) {
  const ownerId = channel.channelId;
  const documents: CmsDocument[] = [];
  const asked = new Set<string>();
  let next: URL | undefined = connectUrl(run.data.apiVersion, contentsResource(ownerId), {
    contentTypeFQN,
    language,
    includeContentBody: true,
    pageSize: MAX_PAGE_SIZE_WITH_BODIES,
  });
  while (next) {
    const url: URL = next;
    if (asked.has(url.href)) malformed('nextPageUrl');
    asked.add(url.href);
    const page = await run.requests.send(() =>
      askChannel(run.org.send, channel, { kind: 'list', ownerId, url }),
    );
    documents.push(...listIn(page, 'contents').map(documentOf));
    const address = textOrNull(objectIn(page, 'contents').nextPageUrl);
    if (address && !URL.canParse(address, url)) malformed('nextPageUrl');
    next = address ? new URL(address, url) : undefined;
  }
  return documents;
}

const storedOf = async ({ store }: Run, { key }: Copy) =>
  (await store.entry<CmsDocument[]>(key))?.value ?? [];

/** A file can be published again at the same URL. Only one that is stored anew is then right. */
async function forgetChangedFiles(run: Run, copy: Copy, latest: Map<string, CmsDocument>) {
  const urls = (await storedOf(run, copy)).flatMap((before) => {
    const now = latest.get(before.contentKey);
    return now && !sameData(before, now) ? mediaUrlsOf(now, copy.channel) : [];
  });
  for (const file of urls.flatMap((url) => run.files.fileAt(url) ?? []))
    await run.files.forget(file.key);
}

/** The stored copy is replaced only by a whole one. */
async function download(run: Run, copy: Copy): Promise<void> {
  const { contentTypes = [] } = copy.channel;
  const types = contentTypes.length > 0 ? contentTypes : [undefined];
  const lists = await allDone(types.map((type) => listAll(run, copy, type)));
  // Pages shift when something is published between two requests.
  const latest = new Map(lists.flat().map((document) => [document.contentKey, document]));
  await forgetChangedFiles(run, copy, latest);
  await run.store.cache((commit) => commit.updateEntry(copy.key, [...latest.values()]));
}

/** Stores each configured channel, and gives the addresses of the media that the copies show. */
export async function primeCms(run: Run): Promise<string[]> {
  const { data, requests, store } = run;
  const copies = (data.cms ?? []).flatMap(copiesOf);
  const urls = copies.map(async (copy) => {
    const { name, channelId } = copy.channel;
    await requests.attempt(`The CMS channel ${name ?? channelId}`, () => download(run, copy));
    return (await storedOf(run, copy)).flatMap((document) => mediaUrlsOf(document, copy.channel));
  });
  const unused = (await entryKeys(store, COPY_PREFIX)).filter((key) =>
    copies.every((copy) => copy.key !== key),
  );
  if (unused.length > 0) {
    await requests.attempt('Storage', () =>
      store.cache((commit) => unused.forEach((key) => commit.putEntry(key, undefined))),
    );
  }
  return [...new Set((await allDone(urls)).flat())];
}
