import { LightningElement, api } from 'lwc';
import type { PagePart } from '../../../model/app.ts';
import { messageOf } from '../../../model/errors.ts';
import { remembered } from '../../../sync/lazily.ts';
import { reportInteractions } from '../../support/navigation/interactions.ts';
import type { ComponentClass } from '../../support/runtime.ts';

const details = remembered(() => import('outpost/recordDetails'));
const relatedLists = remembered(() => import('outpost/relatedLists'));

/** The platform's own parts that the shell can stand in for. */
const STANDARD_PARTS = new Map([
  ['force:detailPanel', details],
  ['force:recordDetailPanelMobile', details],
  ['force:relatedListContainer', relatedLists],
  ['force:relatedListQuickLinksContainer', relatedLists],
  ['force:relatedListSingleContainer', relatedLists],
  ['flexipage:tabset', remembered(() => import('outpost/pageTabs'))],
]);

/** One column of a Lightning page. */
export default class PageParts extends LightningElement {
  @api parts: PagePart[] = [];
  @api recordId?: string;
  @api objectApiName?: string;
  loaded: Record<string, { ctor?: ComponentClass; failure?: string }> = {};

  get items() {
    const record = { recordId: this.recordId, objectApiName: this.objectApiName };
    // The record page draws the highlights itself.
    const parts = this.parts.filter(({ name }) => name !== 'force:highlightsPanel');
    return parts.map((part, at) => {
      const { name, component, properties, facets } = part;
      const key = `${at} ${name}`;
      if (component) {
        const onMounted = ({ detail }: CustomEvent<Element>) =>
          reportInteractions(detail, part.interactions ?? [], this);
        // A page with no record leaves `recordId` to the part's own properties.
        return {
          key,
          component,
          onMounted,
          properties: { ...properties, ...(this.recordId && record) },
        };
      }
      if (STANDARD_PARTS.has(name)) {
        return { key, ...this.loaded[name], properties: { ...record, ...extrasOf(part) } };
      }
      const inner = Object.values(facets ?? {}).flat();
      return inner.length > 0
        ? { key, inner }
        : { key, failure: `${name} runs only in Salesforce.` };
    });
  }

  override renderedCallback(): void {
    for (const { name } of this.parts) {
      if (Object.hasOwn(this.loaded, name)) continue;
      const settle = (result: object) => (this.loaded = { ...this.loaded, [name]: result });
      STANDARD_PARTS.get(name)?.().then(
        (module) => settle({ ctor: module.default }),
        (error) => settle({ failure: `${name} could not be loaded: ${messageOf(error)}` }),
      );
    }
  }
}

function extrasOf({ name, properties, facets }: PagePart): object {
  if (name === 'flexipage:tabset') return { tabs: facets?.tabs ?? [] };
  return name === 'force:relatedListSingleContainer'
    ? { relatedListId: properties.relatedListApiName }
    : {};
}
