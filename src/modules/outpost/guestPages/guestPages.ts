import { LightningElement } from 'lwc';
import { homePage } from '../../../links/pages.ts';
import { follow } from '../../../router/follow.ts';
import { isHome, screenKeyOf } from '../../../router/pageRelations.ts';
import { focusedElement } from '../../support/navigation/focusedElement.ts';
import { runtime } from '../../support/runtime.ts';
import type { PageTitle } from '../../support/shell/pageTitle.ts';
import { showToast } from '../../support/shell/toasts.ts';

/** The shell's stand-in in another site's page: a panel for the pages that elements navigate to. */
export default class GuestPages extends LightningElement {
  heading?: string;
  isOpen = false;
  hasBack = false;
  #firstKey = '';
  #key = '';
  #opener: HTMLElement | undefined;
  #refused = 0;
  #stops: (() => void)[] = [];

  get backdropClass(): string {
    return this.isOpen ? 'backdrop open' : 'backdrop';
  }

  get dialogRole(): string | undefined {
    return this.isOpen ? 'dialog' : undefined;
  }

  get modal(): string | undefined {
    return this.isOpen ? 'true' : undefined;
  }

  override connectedCallback(): void {
    const { router, engine } = runtime();
    this.#stops = [
      router.subscribe(() => this.#follow()),
      engine.onChange(() => this.#tellOfDrafts()),
    ];
    this.#follow();
  }

  override disconnectedCallback(): void {
    for (const stop of this.#stops) stop();
  }

  override renderedCallback(): void {
    this.#tellOfDrafts();
  }

  handleTitle({ detail }: CustomEvent<PageTitle>): void {
    this.heading = detail.heading ?? detail.title;
  }

  handleBack(): void {
    runtime().router.back();
  }

  handleClose(): void {
    follow(runtime().router, homePage());
  }

  handleKey(event: KeyboardEvent): void {
    const isCovered = !!runtime().router.visit.action;
    if (event.key === 'Escape' && this.isOpen && !isCovered && !event.defaultPrevented)
      this.handleClose();
  }

  /** There is no header here to say that the org has refused a save. */
  #tellOfDrafts(): void {
    const { engine, router } = runtime();
    const before = this.#refused;
    this.#refused = engine.status().drafts.needAttention;
    if (this.#refused <= before) return;
    const drafts = { type: 'standard__namedPage', attributes: { pageName: 'drafts' } };
    showToast({
      title: 'The org has not taken a change',
      message: 'It is kept on this device. {0}',
      messageData: [{ url: router.urlFor(drafts), label: 'Review it' }],
      variant: 'error',
      mode: 'sticky',
    });
  }

  #follow(): void {
    const { page } = runtime().router.visit;
    const key = screenKeyOf(page);
    if (key === this.#key) return;
    if (!this.isOpen) [this.#firstKey, this.#opener] = [key, focusedElement()];
    // After the outlet has moved the focus to the page that is no longer there.
    else if (isHome(page)) requestAnimationFrame(() => this.#opener?.focus());
    this.#key = key;
    this.isOpen = !isHome(page);
    this.hasBack = key !== this.#firstKey;
    this.heading = undefined;
    this.refs?.scroller?.scrollTo(0, 0);
  }
}
