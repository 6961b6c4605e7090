import { LightningElement, api } from 'lwc';
import type { ShownResult } from '../searchPage/getShownResults.ts';

export default class SearchResult extends LightningElement {
  @api result!: ShownResult;
}
