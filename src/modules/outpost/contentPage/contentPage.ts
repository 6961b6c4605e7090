import { LightningElement, api, wire } from 'lwc';
import { attributeOf } from '../../../links/pages.ts';
import type { PageReference } from '../../../model/pageReference.ts';
import type { Wired } from '../../support/shell/wired.ts';
import { getPiece } from './getPiece.ts';

/** A piece of CMS content, from any of the app's channels. */
export default class ContentPage extends LightningElement {
  @api pageReference!: PageReference;

  @wire(getPiece, { contentKey: '$contentKey', language: '$pageReference.state.language' })
  content?: Wired<typeof getPiece>;

  get contentKey(): string {
    return attributeOf(this.pageReference, 'contentKey');
  }
}
