import { encodeDefaultFieldValues } from '../../../links/defaultFieldValues.ts';
import type { QuickAction, Tab } from '../../../model/app.ts';
import type { PageReference } from '../../../model/pageReference.ts';
import type { Destination } from '../../../router/types.ts';
import { runtime } from '../runtime.ts';

export interface RecordKey {
  recordId: string;
  objectApiName: string;
}

export const hrefOf = (destination: Destination): string => runtime().router.urlFor(destination);

export function toNamedPage(pageName: 'home' | 'drafts' | 'storage' | 'search'): Destination {
  return { type: 'standard__namedPage', attributes: { pageName } };
}

export function toObject(objectApiName: string, actionName: 'home' | 'new' = 'home'): Destination {
  return { type: 'standard__objectPage', attributes: { objectApiName, actionName } };
}

export function toRecord(
  { recordId, objectApiName }: RecordKey,
  actionName: 'view' | 'edit' | 'clone' = 'view',
): Destination {
  return { type: 'standard__recordPage', attributes: { recordId, objectApiName, actionName } };
}

export function toRelatedList(parent: RecordKey, relationshipApiName: string): Destination {
  return {
    type: 'standard__recordRelationshipPage',
    attributes: { ...parent, relationshipApiName, actionName: 'view' },
  };
}

/** A new record that starts out as a child of `parentId`. */
export function toNewChild(objectApiName: string, lookup: string, parentId: string): Destination {
  const defaultFieldValues = encodeDefaultFieldValues({ [lookup]: parentId });
  return { ...toObject(objectApiName, 'new'), state: { defaultFieldValues } };
}

export function toAction(action: QuickAction, record?: RecordKey): Destination {
  const apiName = action.objectApiName ? action.apiName : `Global.${action.name}`;
  return { type: 'standard__quickAction', attributes: { apiName }, state: { ...record } };
}

export function toTab({ apiName, target }: Tab): Destination {
  if (target.kind === 'object') return toObject(target.objectApiName);
  return { type: 'standard__navItemPage', attributes: { apiName } };
}

/** Keeps a choice such as a tab or a search in the URL, with no new history entry. */
export function replaceState(page: PageReference, changes: Destination['state']): Promise<void> {
  return runtime().router.open(
    { ...page, state: { ...page.state, ...changes } },
    { replace: true },
  );
}
