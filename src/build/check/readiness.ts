import type { QuickAction } from '../../model/app.ts';
import { objectsOf } from '../../model/priming.ts';
import type { Project } from '../../project/types.ts';
import { bundleOf, formObjectOf, placeInAction } from './checkActions.ts';
import { stopsOfflineUse, type Finding } from './findings.ts';
import type { ImportGraph } from './ImportGraph.ts';

/** An action is ready offline when it has no obstacle and no finding. */
export interface Readiness {
  action: string;
  /** What stops it that is no fault in a file. */
  obstacle?: string;
  /** Those that stop it, in its own file and in all that its component loads. */
  findings: Finding[];
}

function obstacleOf(action: QuickAction, { app }: Project): string | undefined {
  if (action.component) return undefined;
  const object = formObjectOf(action);
  if (!object) return `an action of type ${action.type} opens only in Salesforce`;
  const primed = app.data.briefcase?.flatMap(objectsOf);
  const lacksRecords = action.type === 'Update' && primed && !primed.includes(object);
  return lacksRecords ? `no briefcase rule takes ${object}` : undefined;
}

export function readinessOf(
  project: Project,
  graph: ImportGraph,
  findings: Finding[],
): Readiness[] {
  const stopping = findings.filter(stopsOfflineUse);
  return project.app.actions.map((action) => {
    const entry = bundleOf(action, project)?.entry;
    const files = graph.filesFrom(entry ? [entry] : []).add(placeInAction(action, project).file);
    return {
      action: action.apiName,
      obstacle: obstacleOf(action, project),
      findings: stopping.filter(({ file }) => files.has(file)),
    };
  });
}
