import type { QuickAction } from '../../model/app.ts';
import { suggest } from '../../project/input/suggest.ts';
import type { Bundle, Project } from '../../project/types.ts';
import { placeOf } from '../places.ts';
import { checkNames } from './checkNames.ts';
import { errorAt, type Finding } from './findings.ts';

export const bundleOf = ({ component }: QuickAction, { bundles }: Project): Bundle | undefined =>
  bundles.find(({ specifier }) => specifier === component);

/** Where the action's file first has one of `texts`. */
export const placeInAction = (
  { apiName }: QuickAction,
  { root, places }: Project,
  ...texts: string[]
) => placeOf(root, places.actions.get(apiName.toLowerCase()) ?? root, texts);

/** The object that a `Create` or an `Update` action writes. */
export function formObjectOf({ type, targetObject, objectApiName }: QuickAction) {
  if (type === 'Create') return targetObject;
  return type === 'Update' ? (targetObject ?? objectApiName ?? undefined) : undefined;
}

function checkComponent(action: QuickAction, project: Project): Finding[] {
  const { component, objectApiName, apiName } = action;
  if (!component) return [];
  const place = placeInAction(action, project, '<lightningWebComponent');
  const bundle = bundleOf(action, project);
  if (!bundle) {
    const known = project.bundles.map(({ specifier }) => specifier);
    const fix = suggest(component, known) || ' Add it, or correct the name.';
    const message = `${apiName} runs ${component}, which is not in the project.${fix}`;
    return [errorAt(place, 'action-component-missing', message)];
  }
  const target = objectApiName ? 'lightning__RecordAction' : 'lightning__GlobalAction';
  if (bundle.targets.includes(target)) return [];
  const message = `${apiName} runs ${component}, which lacks the target ${target}. Add it under <targets> in the component's .js-meta.xml file.`;
  return [errorAt(place, 'action-target-missing', message)];
}

function checkForm(action: QuickAction, project: Project): Finding[] {
  const object = formObjectOf(action);
  if (!object) return [];
  const fields = [...(action.layout ?? []), ...(action.fieldOverrides ?? [])];
  const names = fields.map(({ field }) => ({
    reference: `${object}.${field}`,
    place: placeInAction(action, project, `>${field}<`),
  }));
  const place = placeInAction(action, project, '<targetObject');
  return checkNames([{ reference: object, place }, ...names], project);
}

export const checkActions = (project: Project): Finding[] =>
  project.app.actions.flatMap((action) => [
    ...checkComponent(action, project),
    ...checkForm(action, project),
  ]);
