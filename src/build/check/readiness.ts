import type { QuickAction } from '../../model/app.ts';
import type { Place } from '../../model/InputError.ts';
import { objectsOf } from '../../model/priming.ts';
import type { Project } from '../../project/types.ts';
import type { OutsideOrigin } from '../analysis/outsideOrigins.ts';
import { bundleOf, formObjectOf, placeInAction } from './checkActions.ts';
import type { Code, Finding } from './findings.ts';
import type { ImportGraph } from './ImportGraph.ts';

/** The warnings that keep an action from being ready, as any error does. */
const STOPPING: Code[] = [
  'resource-unknown',
  'apex-wire-not-cacheable',
  'apex-wire-input-unknown',
  'apex-wire-input-changes',
  'apex-wire-object-unknown',
  'apex-imperative',
  'object-not-in-briefcase',
  'image-not-primed',
];

/** An action is ready offline when it has no obstacle and no finding. */
export interface Readiness {
  action: string;
  /** What stops it that is no fault in a file. */
  obstacles: string[];
  /** Those that stop it, in its own file and in all that its component loads. */
  findings: Finding[];
}

function formObstacles(action: QuickAction, { app }: Project): string[] {
  if (action.component) return [];
  const object = formObjectOf(action);
  if (!object) return [`an action of type ${action.type} opens only in Salesforce`];
  const primed = app.data.briefcase?.flatMap(objectsOf);
  const lacksRecords = action.type === 'Update' && primed && !primed.includes(object);
  return lacksRecords ? [`no briefcase rule takes ${object}`] : [];
}

const stopsOfflineUse = ({ severity, code }: Finding) =>
  severity === 'error' || STOPPING.includes(code);

/** `origins` are the project's outside ones, which need the network however trusted they are. */
export function readinessOf(
  project: Project,
  graph: ImportGraph,
  findings: Finding[],
  origins: OutsideOrigin[],
): Readiness[] {
  const stopping = findings.filter(stopsOfflineUse);
  const unreported = origins.filter(
    ({ file, line }) => !stopping.some((each) => each.file === file && each.line === line),
  );
  return project.app.actions.map((action) => {
    const entry = bundleOf(action, project)?.entry;
    const files = graph.filesFrom(entry ? [entry] : []).add(placeInAction(action, project).file);
    const isLoaded = ({ file }: Place) => files.has(file);
    const needs = unreported.filter(isLoaded).map(({ origin }) => `it loads from ${origin}`);
    return {
      action: action.apiName,
      obstacles: [...formObstacles(action, project), ...new Set(needs)],
      findings: stopping.filter(isLoaded),
    };
  });
}
