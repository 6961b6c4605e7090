import { LightningElement } from 'lwc';
import { homePage } from '../../../links/pages.ts';
import { follow } from '../../../router/follow.ts';
import { isHome, screenKeyOf } from '../../../router/pageRelations.ts';
import { focusedElement } from '../../support/navigation/focusedElement.ts';
import { runtime } from '../../support/runtime.ts';
import type { PageTitle } from '../../support/shell/pageTitle.ts';

/** The shell's stand-in in another site's page: a panel for the pages that elements navigate to. */
export default class GuestPages extends LightningElement {
  heading?: string;
  isOpen = false;
  hasBack = false;
  #firstKey = '';
  #key = '';
  #opener: HTMLElement | undefined;
  #stop: (() => void) | undefined;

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
    this.#stop = runtime().router.subscribe(() => this.#follow());
    this.#follow();
  }

  override disconnectedCallback(): void {
    this.#stop?.();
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
