import { LightningElement, api } from 'lwc';
import { updateRecord } from 'lightning/uiRecordApi';

/** One live wire for each id that the benchmark gives it. */
export default class Board extends LightningElement {
  @api ids = [];

  @api save(fields) {
    return updateRecord({ fields });
  }
}
