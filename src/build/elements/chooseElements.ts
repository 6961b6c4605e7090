import { InputError } from '../../model/InputError.ts';
import { suggest } from '../../project/input/suggest.ts';
import type { Bundle, Project } from '../../project/types.ts';

/** One component that `--element` names, with the tag that it was given, if any. */
export interface WantedElement {
  component: string;
  tag?: string;
}

export interface ChosenElement {
  tag: string;
  bundle: Bundle;
}

const nameOf = ({ specifier }: Bundle) => specifier.replace(/^.*\//, '');

/** `jobCard`, `c/jobCard`, `c:jobCard` and `c-job-card` are one component. */
const keyOf = (name: string) =>
  name
    .replace(/^c[/:-]/i, '')
    .replaceAll('-', '')
    .toLowerCase();

function findBundle({ bundles }: Project, component: string): Bundle {
  const bundle = bundles.find((each) => keyOf(each.specifier) === keyOf(component));
  if (bundle?.hasTemplate) return bundle;
  if (bundle) {
    throw new InputError(
      `--element: ${bundle.specifier} has no template, so it cannot be an element. Name a component that shows something.`,
    );
  }
  const known = bundles.filter(({ hasTemplate }) => hasTemplate).map(nameOf);
  const hint =
    suggest(component.replace(/^c[/:-]/i, ''), known) || ' Give the name of a folder in lwc/.';
  throw new InputError(`--element: the project has no component named ${component}.${hint}`);
}

export function chooseElements(project: Project, wanted: WantedElement[]): ChosenElement[] {
  const chosen = new Map<string, Bundle>();
  for (const { component, tag: given } of wanted) {
    const bundle = findBundle(project, component);
    const tag = given ?? `lwc-${nameOf(bundle).replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    const other = chosen.get(tag) ?? bundle;
    if (other !== bundle) {
      throw new InputError(
        `--element: <${tag}> is given to both ${other.specifier} and ${bundle.specifier}. Give each its own tag.`,
      );
    }
    chosen.set(tag, bundle);
  }
  return [...chosen].map(([tag, bundle]) => ({ tag, bundle }));
}
