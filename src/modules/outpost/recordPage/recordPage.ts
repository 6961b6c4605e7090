import { LightningElement, api, wire } from 'lwc';
import { registerRefreshHandler, unregisterRefreshHandler } from 'lightning/refresh';
import { getLayout } from 'lightning/uiLayoutApi';
import { getObjectInfo } from 'lightning/uiObjectInfoApi';
import { deleteRecord, getRecord, notifyRecordUpdateAvailable } from 'lightning/uiRecordApi';
import { attributeOf } from '../../../links/pages.ts';
import { nameFieldOf } from '../../../model/fieldLookup.ts';
import type { PageReference } from '../../../model/pageReference.ts';
import { titleFieldOf } from '../../../model/titleFieldOf.ts';
import { runtime, type ComponentClass } from '../../support/runtime.ts';
import { hrefOf, toNamedPage } from '../../support/shell/destinations.ts';
import { explain } from '../../support/shell/errorText.ts';
import { objectIcon } from '../../support/shell/icons.ts';
import { titleAnnouncer } from '../../support/shell/pageTitle.ts';
import { rememberRecord } from '../../support/shell/recentRecords.ts';
import { draftMark, fieldText, recordTitle, titleFields } from '../../support/shell/recordText.ts';
import { showToast } from '../../support/shell/toasts.ts';
import type { Wired } from '../../support/shell/wired.ts';
import { highlightsOf } from './highlightsOf.ts';

const CASE_PREFIX = '500';

export default class RecordPage extends LightningElement {
  @api pageReference!: PageReference;

  @wire(getRecord, {
    recordId: '$recordId',
    layoutTypes: ['Compact'],
    optionalFields: '$titleFields',
  })
  record?: Wired<typeof getRecord>;

  @wire(getObjectInfo, { objectApiName: '$record.data.apiName' })
  object?: Wired<typeof getObjectInfo>;

  @wire(getLayout, {
    objectApiName: '$record.data.apiName',
    recordTypeId: '$record.data.recordTypeId',
    layoutType: 'Compact',
    mode: 'View',
  })
  compact?: Wired<typeof getLayout>;

  isDeleting = false;
  announce = titleAnnouncer(this);
  homeHref = hrefOf(toNamedPage('home'));
  draftsHref = hrefOf(toNamedPage('drafts'));
  refreshId = 0;
  emailButton?: ComponentClass;

  override connectedCallback(): void {
    if (runtime().app.caseEmail && this.recordId.startsWith(CASE_PREFIX))
      import('outpost/caseEmailButton').then(
        (button) => (this.emailButton = button.default),
        reportError,
      );
    // Components inside the page need not wait for the org before their own refresh.
    this.refreshId = registerRefreshHandler(this.hostElement, () => {
      notifyRecordUpdateAvailable([{ recordId: this.recordId }]).catch(reportError);
    });
  }

  override disconnectedCallback(): void {
    unregisterRefreshHandler(this.refreshId);
  }

  override renderedCallback(): void {
    const { shown } = this;
    if (shown) rememberRecord(shown.id);
    if (shown) this.announce(shown.title, shown.info.label);
    else if (this.error) this.announce('Record');
  }

  get recordId(): string {
    return attributeOf(this.pageReference, 'recordId');
  }

  get titleFields(): string[] {
    return titleFields(this.object?.data);
  }

  /** A record that the user has just deleted is not a problem to report. */
  get error(): unknown {
    return this.isDeleting ? undefined : (this.record?.error ?? this.object?.error);
  }

  get shown() {
    const [record, info] = [this.record?.data, this.object?.data];
    if (!record || !info) return undefined;
    const title = recordTitle(record, info);
    const name = fieldText(record, info, nameFieldOf(info));
    const highlights = highlightsOf(record, info, this.compact?.data);
    return {
      id: record.id,
      info,
      title,
      caption: [name !== title && name, record.recordTypeInfo?.name].filter(Boolean).join(' · '),
      iconName: objectIcon(info.apiName, info),
      mark: draftMark(record),
      highlights: highlights.filter(({ key }) => key !== titleFieldOf(info)),
    };
  }

  async handleDelete(): Promise<void> {
    const title = this.shown?.title;
    this.isDeleting = true;
    try {
      await deleteRecord(this.recordId);
    } catch (error) {
      this.isDeleting = false;
      const { message } = explain(error);
      return showToast({ variant: 'error', title: `${title} was not deleted`, message });
    }
    showToast({ variant: 'success', title: `Deleted ${title}` });
    runtime().router.back();
  }
}
