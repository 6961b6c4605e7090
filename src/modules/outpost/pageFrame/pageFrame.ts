import { LightningElement, api } from 'lwc';
import { toPageReference } from '../../../links/pages.ts';
import { messageOf } from '../../../model/errors.ts';
import type { PageReference } from '../../../model/pageReference.ts';
import { forScreen } from '../../support/firstScreen.ts';
import { providePageReference } from '../../support/navigation/CurrentPageReference.ts';
import type { ComponentClass } from '../../support/runtime.ts';
import { titleAnnouncer } from '../../support/shell/pageTitle.ts';
import { chooseScreen } from './chooseScreen.ts';

const FAILED = 'This page cannot be shown';

/** Loads and shows the screen for one page. It is removed with the page, so a late one never shows. */
export default class PageFrame extends LightningElement {
  page!: PageReference;
  screen?: { ctor: ComponentClass; properties?: object };
  failure?: { heading: string; message: string };
  #provide = providePageReference(this.hostElement);

  @api get pageReference(): PageReference {
    return this.page;
  }

  set pageReference(value: PageReference) {
    if (JSON.stringify(value) === JSON.stringify(this.page)) return;
    // A copy, because LWC hands over a proxy, which cannot be cloned or posted.
    this.page = toPageReference(value);
    this.#provide(this.page);
  }

  get properties(): object {
    return this.screen?.properties ?? { pageReference: this.page };
  }

  override connectedCallback(): void {
    forScreen(this.#load()).catch((error: unknown) => this.errorCallback(error));
  }

  override errorCallback(error: unknown): void {
    console.error(error);
    this.failure = { heading: FAILED, message: messageOf(error) };
    titleAnnouncer(this)(FAILED, 'Problem');
  }

  handleReload(): void {
    location.reload();
  }

  async #load(): Promise<void> {
    const { load, properties, title } = await chooseScreen(this.page);
    const { default: ctor } = await load();
    if (!this.isConnected) return;
    this.screen = { ctor, properties };
    titleAnnouncer(this)(title);
  }
}
