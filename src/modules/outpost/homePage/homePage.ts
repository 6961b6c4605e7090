import { LightningElement, api } from 'lwc';
import { messageOf } from '../../../model/errors.ts';
import type { PageReference } from '../../../model/pageReference.ts';
import { remembered } from '../../../sync/lazily.ts';
import { runtime, type ComponentClass } from '../../support/runtime.ts';
import { globalActions } from '../../support/shell/actions.ts';
import { currentHomePage } from '../../support/shell/application.ts';
import { titleAnnouncer } from '../../support/shell/pageTitle.ts';

const loadPage = remembered(() => import('outpost/lightningPage'));
const loadDirectory = remembered(() => import('outpost/homeDirectory'));

/** The application's own home page, or else a way into everything that the project has. */
export default class HomePage extends LightningElement {
  @api pageReference?: PageReference;
  body?: ComponentClass;
  error?: string;
  page = currentHomePage();
  properties = this.page ? { page: this.page } : {};
  actions = globalActions();
  announce = titleAnnouncer(this);

  override connectedCallback(): void {
    (this.page ? loadPage() : loadDirectory()).then(
      (module) => (this.body = module.default),
      (error: unknown) => (this.error = messageOf(error)),
    );
  }

  override renderedCallback(): void {
    this.announce('Home', runtime().app.name);
  }

  /** A Lightning page has no place of its own for global actions. */
  get showsActions(): boolean {
    return Boolean(this.page && this.body && this.actions.length);
  }
}
