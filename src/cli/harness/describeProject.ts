import type { HarnessProject } from '../../model/harness.ts';
import type { Project } from '../../project/types.ts';

const byLabel = (a: { label: string }, b: { label: string }) => a.label.localeCompare(b.label);

/** What the panel offers to open. */
export function describeProject(project: Project): Omit<HarnessProject, 'target' | 'users'> {
  const { name, data, actions, components } = project.app;
  const used = new Set(data.objects);
  const propertiesOf = (specifier: string) =>
    project.bundles.find((bundle) => bundle.specifier === specifier)?.properties ?? [];
  return {
    name,
    data: { apiVersion: data.apiVersion, signIn: data.signIn },
    objects: project.objects
      .map(({ info: { apiName, label } }) => ({ apiName, label, isUsed: used.has(apiName) }))
      .sort(byLabel),
    actions,
    components: components
      .map(({ specifier, label }) => ({ specifier, label, properties: propertiesOf(specifier) }))
      .sort((a, b) => a.specifier.localeCompare(b.specifier)),
  };
}
