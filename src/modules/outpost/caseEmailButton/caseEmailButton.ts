import { LightningElement, api, wire } from 'lwc';
import { getCaseEmail } from '../caseEmail.ts';
import type { Wired } from '../../support/shell/wired.ts';

/** On a case's page: writes to support, and says beforehand where the mail will land. */
export default class CaseEmailButton extends LightningElement {
  @api recordId = '';

  @wire(getCaseEmail, { recordId: '$recordId' })
  email?: Wired<typeof getCaseEmail>;
}
