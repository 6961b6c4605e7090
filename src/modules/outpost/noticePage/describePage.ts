import { attributeOf } from '../../../links/pages.ts';
import type { PageReference } from '../../../model/pageReference.ts';

const KINDS = new Map<string, [kind: string, attribute: string]>([
  ['standard__flow', ['flow', 'devName']],
  ['standard__namedPage', ['page', 'pageName']],
  ['comm__namedPage', ['site page', 'name']],
]);

/** Such as `the flow “Site_Survey”`. */
export function describePage(page: PageReference): string {
  const known = KINDS.get(page.type);
  if (known) return `the ${known[0]} “${attributeOf(page, known[1])}”`;
  const attributes = Object.keys(page.attributes)
    .filter((name) => attributeOf(page, name))
    .map((name) => `${name} “${attributeOf(page, name)}”`);
  return `a ${page.type} page${attributes.length > 0 ? ` with ${attributes.join(', ')}` : ''}`;
}
