import { LightningElement, api, getComponentDef } from 'lwc';
import { messageOf } from '../../../model/errors.ts';
import { forScreen } from '../../support/firstScreen.ts';
import { runtime, type ComponentClass } from '../../support/runtime.ts';

/**
 * Shows one of the project's components, and keeps what it throws from reaching the page.
 * Fires `mounted` with its element, and `failed` with a message.
 */
export default class ComponentHost extends LightningElement {
  /** Only those that the component declares with `@api` are set. */
  @api properties?: Record<string, unknown>;
  ctor?: ComponentClass;
  failure?: string;
  #specifier = '';
  #mounted: Element | undefined;

  /** Such as `c/hello`. */
  @api get specifier(): string {
    return this.#specifier;
  }

  set specifier(value: string) {
    if (value === this.#specifier) return;
    this.#specifier = value;
    this.handleRetry();
  }

  get declaredProperties(): object {
    if (!this.ctor) return {};
    const { props } = getComponentDef(this.ctor);
    const given = Object.entries(this.properties ?? {});
    return Object.fromEntries(
      given.filter(([name, value]) => value !== undefined && Object.hasOwn(props, name)),
    );
  }

  override renderedCallback(): void {
    const element = this.refs?.component;
    if (!element || element === this.#mounted || this.failure) return;
    this.#mounted = element;
    this.dispatchEvent(new CustomEvent('mounted', { detail: element }));
  }

  override errorCallback(error: unknown): void {
    console.error(`${this.#specifier} failed:`, error);
    this.failure = `${this.#specifier}: ${messageOf(error)}`;
    this.dispatchEvent(new CustomEvent('failed', { detail: this.failure }));
  }

  handleRetry(): void {
    this.ctor = this.failure = undefined;
    void forScreen(this.#load(this.#specifier));
  }

  async #load(specifier: string): Promise<void> {
    try {
      const ctor = await runtime().loadComponent(specifier);
      if (!ctor) throw new Error('This project has no such component.');
      // Throws here, and not while rendering, if the module's default export is not a component.
      getComponentDef(ctor);
      if (specifier === this.#specifier) this.ctor = ctor;
    } catch (error) {
      if (specifier === this.#specifier) this.errorCallback(error);
    }
  }
}
