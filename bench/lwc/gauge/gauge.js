import { LightningElement, api, wire } from 'lwc';
import { getFieldValue, getRecord } from 'lightning/uiRecordApi';
import SITE from '@salesforce/schema/Reading__c.Site__c';

export default class Gauge extends LightningElement {
  @api recordId;
  site;

  @wire(getRecord, { recordId: '$recordId', fields: [SITE] })
  wiredReading({ data }) {
    this.site = data && getFieldValue(data, SITE);
    window.dispatchEvent(new CustomEvent('gaugewired', { detail: this.recordId }));
  }
}
