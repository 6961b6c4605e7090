import type { CmsItem } from '../../model/content/cms.ts';
import { toId18 } from '../../model/ids.ts';
import type { Media, MediaAnswer } from '../../model/search.ts';
import type { RecordReader } from '../../query/source.ts';
import type { Doc } from './documents.ts';
import { findAll, findHits } from './findHits.ts';
import { anyOf, readOptions } from './options.ts';
import { parseQuery } from './parseQuery.ts';
import { rank, type Hits } from './rank.ts';
import { withIndex } from './StoreIndex.ts';

/** The app's worker answers the org's paths on its own origin. A page on disk has no origin. */
const fullUrl = (url: string) =>
  url.startsWith('/') && location.protocol !== 'file:' ? new URL(url, location.href).href : url;

const mediaOf = (item: CmsItem): Media => ({
  id: item.key,
  title: item.title,
  source: item.channelName,
  language: item.language,
  taxonomy: [...item.taxonomy],
  mimeType: item.mimeType,
  url: fullUrl(item.mediaUrl ?? ''),
  thumbnailUrl: item.thumbnailUrl && fullUrl(item.thumbnailUrl),
});

/** What several searches found ranks by the sum of its scores. */
function union(all: Hits[]): Hits {
  const sums = new Map<Doc, number>();
  for (const { docs, scores } of all)
    docs.forEach((doc, at) => sums.set(doc, (sums.get(doc) ?? 0) + (scores[at] as number)));
  return { docs: [...sums.keys()], scores: [...sums.values()] };
}

/** The CMS's pictures and files that are on the device. `reader` is an engine's. */
export async function searchMedia(reader: RecordReader, options: unknown): Promise<MediaAnswer> {
  const asked = readOptions(options, ['keywords', 'taxonomy', 'language', 'source']);
  const hasTerm = anyOf(asked.taxonomy);
  const isInLanguage = anyOf(asked.language.map((each) => each.replaceAll('-', '_')));
  const isNamed = anyOf(asked.source);
  const accepts = ({ item }: Doc) =>
    !!item?.mediaUrl &&
    hasTerm(item.taxonomy) &&
    isInLanguage([item.language, item.language.replace(/_.*/, '')]) &&
    (isNamed([item.channelName]) || asked.source.map(toId18).includes(toId18(item.channelId)));
  const keywords = asked.keywords.filter((each) => each.trim());
  return withIndex(reader, (index, { data, now }) => {
    const search = (text: string) =>
      findHits(index, parseQuery(text, data.search?.synonyms), accepts);
    const hits = keywords.length > 0 ? union(keywords.map(search)) : findAll(index, accepts);
    const best = rank(hits, asked.end, now()).slice(asked.start);
    return {
      total: hits.docs.length,
      results: best.flatMap(({ item }) => (item ? mediaOf(item) : [])),
    };
  });
}
