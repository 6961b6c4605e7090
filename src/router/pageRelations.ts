import { attributeOf, homePage, innerPage, objectHome, recordPage } from '../links/pages.ts';
import type { QuickAction } from '../model/app.ts';
import { isId } from '../model/ids.ts';
import type { PageReference } from '../model/pageReference.ts';
import { isActionPage } from './findAction.ts';

/** Stands for an address that leads nowhere. Its `reason` attribute says why. */
export const UNKNOWN_PAGE = 'outpost__unknownPage';

/** Whether the page is a form or an action, which closes by going back. */
export function isTask(outer: PageReference): boolean {
  const page = innerPage(outer);
  return isActionPage(page) || ['edit', 'clone', 'new'].includes(attributeOf(page, 'actionName'));
}

/** Pages with the same key are one screen, which a change of state does not rebuild. */
export function screenKeyOf(outer: PageReference): string {
  const page = innerPage(outer);
  const { type, attributes, state } = page;
  // A form reads its prefills once, and an action belongs to its record.
  const fixedState = isActionPage(page) ? state.recordId : isTask(page) && state;
  const sorted = Object.entries(attributes).sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify([type, sorted, fixedState]);
}

export const isHome = (page: PageReference) => screenKeyOf(page) === screenKeyOf(homePage());

/** Where going back leads when the app has no earlier entry. */
export function parentOf(outer: PageReference): PageReference {
  const page = innerPage(outer);
  const recordId = isActionPage(page) ? page.state.recordId : page.attributes.recordId;
  const objectApiName = attributeOf(page, 'objectApiName');
  const isPartOfRecord = isTask(page) || page.type === 'standard__recordRelationshipPage';
  if (isId(recordId) && isPartOfRecord) {
    const record = recordPage(recordId);
    if (objectApiName) record.attributes.objectApiName = objectApiName;
    return record;
  }
  return objectApiName && (recordId || isTask(page)) ? objectHome(objectApiName) : homePage();
}

/** An object's `view` action is its record page. */
export function recordShownBy(action: QuickAction | undefined, page: PageReference) {
  const { recordId, objectApiName, ...state } = page.state;
  if (action?.name !== 'view' || action.headless || !action.objectApiName || !isId(recordId)) {
    return undefined;
  }
  const record = recordPage(recordId, 'view', state);
  record.attributes.objectApiName = action.objectApiName;
  return record;
}
