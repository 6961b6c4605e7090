import { LightningElement, api, wire } from 'lwc';
import { attributeOf } from '../../../links/pages.ts';
import type { PageReference } from '../../../model/pageReference.ts';
import type { Wired } from '../../support/shell/wired.ts';
import { getArticle, type ArticleKey } from './getArticle.ts';

/** A knowledge article, by its name or as a record. */
export default class ArticlePage extends LightningElement {
  @api pageReference!: PageReference;

  @wire(getArticle, { key: '$articleKey' })
  article?: Wired<typeof getArticle>;

  get articleKey(): ArticleKey {
    const attribute = (name: string) => attributeOf(this.pageReference, name);
    const type = attribute('objectApiName') || attribute('articleType') || 'Knowledge';
    return {
      objectApiName: `${type.replace(/__kav$/i, '')}__kav`,
      recordId: attribute('recordId'),
      urlName: attribute('urlName'),
      language: this.pageReference.state.language ?? '',
    };
  }
}
