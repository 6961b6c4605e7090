import { findAll, textOf } from './dom.ts';

const ROLES = ['button', 'link', 'menuitem', 'option', 'tab'].map((role) => `[role=${role}]`);
const CLICKABLE = `button, a, label, summary, input[type=submit], input[type=button], ${ROLES.join()}`;
const FILLABLE = 'textarea, select, input:not([type=checkbox], [type=radio], [type=file])';

type Input = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Without the star that marks a required field. */
const labelOf = (element: Element) => textOf(element).replace(/^\* ?/, '');

function namesOf(control: Element): string[] {
  const attributes = ['aria-label', 'title', 'placeholder'].map((key) => control.getAttribute(key));
  const labels = [...((control as Partial<Input>).labels ?? [])].map(labelOf);
  const isButton = control instanceof HTMLInputElement && control.matches(CLICKABLE);
  const own = control.matches(CLICKABLE) ? [isButton ? control.value : labelOf(control)] : labels;
  return [...own, ...attributes].filter((name): name is string => !!name);
}

/** The one visible control with this name, or else the one whose name includes it. */
function named(selector: string, kind: string, name: string): HTMLElement {
  const shown = findAll(document.body, selector).filter((each) => each.getClientRects().length > 0);
  const having = (test: (each: string) => boolean) => shown.filter((c) => namesOf(c).some(test));
  const exact = having((each) => each === name);
  const all = exact.length > 0 ? exact : having((each) => each.includes(name));
  const [found, ...others] = all.filter((outer) => !all.some((inner) => standsFor(outer, inner)));
  if (found && others.length === 0) return found;
  if (found) {
    throw new Error(`More than one ${kind} matches "${name}". Pass the element, from app.find().`);
  }
  const names = shown.flatMap((each) => namesOf(each).slice(0, 1)).map((each) => `"${each}"`);
  throw new Error(`No ${kind} matches "${name}". The page has: ${names.join(', ') || 'none'}.`);
}

/** A control and what holds it or labels it are one match. */
const standsFor = (outer: Element, inner: HTMLElement) =>
  findAll(outer, '*').includes(inner) || (outer as Partial<HTMLLabelElement>).control === inner;

/** A component such as `lightning-button` stands for the one control in it. */
function controlOf(target: string | Element, selector: string, kind: string): HTMLElement {
  if (typeof target === 'string') return named(selector, kind, target);
  if (!(target instanceof Element) || !target.isConnected) {
    throw new Error(`Pass the text of a ${kind}, or an element that is in the page.`);
  }
  const isComponent = target.localName.includes('-') && !target.matches(selector);
  const [inner, ...others] = isComponent ? findAll(target, selector) : [];
  return inner && others.length === 0 ? inner : (target as HTMLElement);
}

function refuseLocked(control: HTMLElement, selector: string): void {
  if (!control.matches(selector)) return;
  throw new Error(
    `A user could not use "${namesOf(control)[0] ?? control.localName}": it is disabled or read-only.`,
  );
}

export function click(target: string | Element): void {
  const control = controlOf(target, CLICKABLE, 'button, link or label');
  refuseLocked(control, ':disabled');
  control.focus();
  control.dispatchEvent(
    new MouseEvent('click', { bubbles: true, composed: true, cancelable: true }),
  );
}

/** Replaces an input's text and stays in it. */
export function typeInto(input: Input, text: string): void {
  input.focus();
  input.value = input instanceof HTMLSelectElement ? valueOfOption(input, text) : text;
  input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
}

function valueOfOption(select: HTMLSelectElement, text: string): string {
  const option = [...select.options].find(({ label, value }) => [label, value].includes(text));
  if (option) return option.value;
  const labels = [...select.options].map(({ label }) => `"${label}"`);
  throw new Error(`No option is "${text}". The list has: ${labels.join(', ')}.`);
}

export function commit(input: Input): void {
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

export function inputOf(target: string | Element): Input {
  const control = controlOf(target, FILLABLE, 'text input');
  if (!control.matches(FILLABLE)) {
    throw new Error(`This ${control.localName} is not one text input. Pass an input inside it.`);
  }
  refuseLocked(control, ':disabled, [readonly]');
  return control as Input;
}
