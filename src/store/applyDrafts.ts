import type { Fields, Row } from '../model/row.ts';
import type { Draft } from './format.ts';

/** The record `id` as its drafts leave it. Undefined if it is deleted, or has no row to start from. */
export function applyDrafts(
  id: string,
  stored: Row | undefined,
  drafts: readonly Draft[],
): Row | undefined {
  let row = stored;
  // Gathered first, since a record may have thousands and its row is costly to copy.
  const edits: Fields = {};
  let last: Draft | undefined;
  for (const draft of drafts) {
    if (draft.operation === 'delete') return undefined;
    if (draft.operation === 'create') {
      row =
        draft.recordId === id
          ? { ...draft.initial, ...draft.fields, Id: id }
          : draft.file?.document;
    } else {
      Object.assign(edits, draft.fields);
      last = draft;
    }
  }
  if (!row || !last) return row;
  const audit = 'LastModifiedDate' in row && {
    LastModifiedDate: new Date(last.savedAt).toISOString(),
    LastModifiedById: last.savedBy,
  };
  return { ...row, ...audit, ...edits };
}
