import type { Project } from '../../project/types.ts';
import { apexHandlerFiles } from '../../project/apexHandlers.ts';
import { readChannels } from '../../project/content/readChannels.ts';
import { withNeeds } from '../withNeeds.ts';

// src/testing/project.d.ts declares these modules.
export const PROJECT = 'outpost:test/project';
export const COMPONENTS = 'outpost:test/components';

const parsed = (value: unknown) => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;

const loader = (name: string, specifier: string) =>
  `[${JSON.stringify(name)}, () => import(${JSON.stringify(specifier)})]`;

/** All that the local org and the engine need to run in the page. */
export async function projectModule(source: Project): Promise<string> {
  const { project } = await withNeeds(source);
  // A test's user is signed in already.
  const signIn = undefined;
  // Its content comes from the local org, and never from a public channel's host.
  const cms = project.app.data.cms?.map((channel) => ({ ...channel, publicUrl: undefined }));
  const data = { ...project.app.data, signIn, cms };
  const classes = project.apexClasses.map(({ name, source }) => ({ name, source }));
  const handlers = [...apexHandlerFiles(project.root)].map(([name, { path }]) =>
    loader(name, path),
  );
  return `export const app = ${parsed({ ...project.app, data })};
    export const objects = ${parsed(project.objects)};
    export const cms = ${parsed(readChannels(project))};
    export const apexClasses = ${parsed(classes)};
    export const customPermissions = ${parsed(project.customPermissions)};
    export const apexHandlers = [${handlers.join()}];`;
}

export function componentsModule({ bundles }: Project): string {
  const scripts = bundles.filter(({ entry }) => !entry.endsWith('.css'));
  const loaders = scripts.map(({ specifier }) => loader(specifier, specifier));
  return `export const loaders = new Map([${loaders.join()}]);`;
}
