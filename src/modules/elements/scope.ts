import { SCOPE_ATTRIBUTE } from '../../model/elementScope.ts';
import { directionOf } from '../support/navigation/directionOf.ts';
import { runtime } from '../support/runtime.ts';
import { brandProperties } from '../support/shell/brand.ts';

/** Makes an element one of the parts of the page that have the app's styles, language and links. */
export function enterScope(element: HTMLElement): void {
  const { app, user } = runtime();
  element.setAttribute(SCOPE_ATTRIBUTE, '');
  element.lang = user.language;
  element.dir = directionOf(user.language);
  for (const [name, value] of Object.entries(brandProperties(app.themeColor)))
    element.style.setProperty(name, value);
}

const isOurs = (node: Node): node is HTMLElement =>
  node instanceof HTMLElement && /^(lightning|outpost)-/.test(node.localName);

/** Modals, tooltips and questions add themselves to the body, outside any of the elements. */
export function scopeOverlays(): void {
  new MutationObserver((changes) => {
    for (const { addedNodes } of changes) [...addedNodes].filter(isOurs).forEach(enterScope);
  }).observe(document.body, { childList: true });
}
