import { parse, type AtRule, type Rule } from 'postcss';
import { SCOPE } from '../../model/elementScope.ts';

// `:where` adds no specificity, so SLDS and components' styles keep their order of precedence.
const ROOTS = `:where(${SCOPE})`;
const INSIDE = `:where(${SCOPE},${SCOPE} *)`;
/** Any element, with the weight of a tag's name, so that it is a match for the host's `h2 {}`. */
const ANY = ':is(*,html)';

/** `revert` would also undo what these elements' attributes do. */
const KEPT = 'svg,svg *,img,canvas,video,iframe,[contenteditable],[draggable],[align],[width]';
const RESET = `${ROOTS}{display:block;font:initial;letter-spacing:normal;text-align:start;text-transform:none}${ROOTS} ${ANY}:where(:not(${KEPT})){all:revert}`;

const PAGE_ITSELF = /^(html|body|:root|:host|:where\(html\))$/;
/** The page's backdrop and size are the host's to decide. */
const OF_THE_PAGE = /^(background|min-height|height|margin|overflow)/;
const PSEUDO_ELEMENT = /(?=::|:(?:before|after|first-line|first-letter)\b)|$/;

function scoped(selector: string): string {
  if (PAGE_ITSELF.test(selector)) return ROOTS;
  return selector === '*' ? ANY + INSIDE : selector.replace(PSEUDO_ELEMENT, INSIDE);
}

function scopeRule(rule: Rule): void {
  if ((rule.parent as Partial<AtRule>).name?.endsWith('keyframes')) return;
  if (rule.selectors.every((selector) => PAGE_ITSELF.test(selector)))
    rule.walkDecls(OF_THE_PAGE, (declaration) => void declaration.remove());
  rule.selector = rule.selectors.map(scoped).join(',');
}

/** A whole page's stylesheet as one that applies only inside the parts of a page that are ours. */
export function scopeStyles(css: string): string {
  const sheet = parse(css);
  sheet.walkRules(scopeRule);
  return RESET + sheet.toString();
}
