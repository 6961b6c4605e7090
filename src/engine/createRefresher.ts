import { isDraftId, isId, toId18 } from '../model/ids.ts';
import type { RecordReader } from '../query/source.ts';
import { recordsOf } from '../store/DraftLog.ts';
import { ANSWER_PREFIX } from '../store/format.ts';
import { APEX_PREFIX } from '../sync/cache/catalogue.ts';
import { isTransient } from '../sync/failures.ts';
import type { Receipt } from '../sync/upload/land.ts';
import type { Parts } from './parts.ts';
import type { Watches } from './Watches.ts';

/** Asks the org again for what an upload, or a component's word, has put in doubt. */
export function createRefresher(
  { store, resources, fetcher }: Parts,
  reader: RecordReader,
  watches: Watches,
  onError: (error: unknown) => void,
) {
  async function refreshRecords(givenIds: readonly string[]): Promise<void> {
    const ids = [...new Set(givenIds)]
      .filter(isId)
      .map((id) => store.aliases.get(toId18(id)) ?? toId18(id))
      .filter((id) => !isDraftId(id));
    const results = await Promise.allSettled(
      ids.map(async (id) => fetcher.fetch(await reader.objectOfId(id), [id], true)),
    );
    resources.expire(`${ANSWER_PREFIX}query`);
    resources.expire(`${ANSWER_PREFIX}aggregate`);
    watches.revalidate();
    const failure = results.find(
      (result) => result.status === 'rejected' && !isTransient(result.reason),
    );
    if (failure?.status === 'rejected') onError(failure.reason);
  }

  /** Replies hold only some fields, and a save can change roll-ups and lists elsewhere. */
  function afterSending(receipts: Receipt[]): Promise<void> {
    fetcher.expireAll();
    const visible = receipts.filter(({ fields }) => fields);
    return refreshRecords(visible.flatMap(({ draft }) => recordsOf(draft).map(([, id]) => id)));
  }

  function expire(): void {
    fetcher.expireAll();
    resources.expire(ANSWER_PREFIX);
  }

  // A refresh right after a save beats its upload, so Apex is asked again once a draft has gone.
  const draftsGone = () => store.drafts.lastSequence - store.drafts.size;
  let seenGone = draftsGone();
  store.subscribe(() => {
    if (draftsGone() > seenGone && resources.expire(APEX_PREFIX)) watches.revalidate();
    seenGone = draftsGone();
  });

  return { refreshRecords, afterSending, expire };
}
