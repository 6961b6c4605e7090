import { LightningElement, api } from 'lwc';
import { articlePage } from '../../../links/contentPages.ts';
import { decodeText } from '../../../links/query.ts';
import { urlIn } from '../../../model/content/cmsFields.ts';
import { hrefOf } from '../../support/shell/destinations.ts';
import { safeContent } from './safeContent.ts';

/** Shows HTML that someone in the org wrote. */
export default class RichText extends LightningElement {
  @api html = '';
  /** The host of its pictures, where that is not the org. */
  @api publicUrl?: string;
  #shown: string | undefined;

  override renderedCallback(): void {
    if (this.html === this.#shown) return;
    this.#shown = this.html;
    const body = this.#body();
    const content = safeContent(this.html, {
      articleHref: (...parts) => hrefOf(articlePage(...parts)),
      fileUrl: (path) => urlIn({ publicUrl: this.publicUrl }, path),
    });
    body.replaceChildren(content);
  }

  /** Reading it here has the template render again when it changes. */
  get length(): number {
    return this.html.length;
  }

  /** A link to a part of the text. The router would take it for a link to this page. */
  handleClick(click: MouseEvent): void {
    const href = (click.target as Element).closest('a')?.getAttribute('href');
    if (!href?.startsWith('#')) return;
    click.preventDefault();
    const anchors = [...this.#body().querySelectorAll<HTMLElement>('[data-anchor]')];
    const target = anchors.find(({ dataset }) => dataset.anchor === decodeText(href.slice(1)));
    if (!target) return;
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
    target.scrollIntoView();
  }

  #body(): HTMLElement {
    return this.refs?.body as HTMLElement;
  }
}
