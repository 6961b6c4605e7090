import type { CmsDocument, CmsItem } from '../../model/content/cms.ts';
import { itemOf } from '../../model/content/cmsFields.ts';
import type { RecordReader } from '../../query/source.ts';
import { entryTopic } from '../../store/topics.ts';
import { copiesOf, type Copy } from '../../sync/cms/copies.ts';
import type { Reader } from '../read/Reader.ts';

export interface StoredCopy extends Copy {
  documents: CmsDocument[];
  /** When priming last found it changed. */
  storedAt: number;
}

/** What priming has stored of every channel. `reader` is an engine's, whose live read follows it. */
export async function storedCopies(reader: RecordReader): Promise<StoredCopy[]> {
  const { parts, trail } = reader as Reader;
  const copies = (parts.data.cms ?? []).flatMap(copiesOf).map(async (copy) => {
    trail.uses(entryTopic(copy.key));
    const entry = await parts.store.entry<CmsDocument[]>(copy.key);
    return entry ? [{ ...copy, documents: entry.value, storedAt: entry.storedAt }] : [];
  });
  return (await Promise.all(copies)).flat();
}

/** Every CMS item on the device, for `engine.watch`. It never asks the org. */
export async function storedCmsItems(reader: RecordReader): Promise<CmsItem[]> {
  const items = (await storedCopies(reader)).flatMap(({ documents, channel }) =>
    documents.map((document) => itemOf(document, channel)),
  );
  // What has no translation is in each language's copy.
  const unique = new Map(
    items.map((item) => [[item.channelId, item.key, item.language].join(), item]),
  );
  return [...unique.values()];
}
