import { sameName } from '../../model/fieldLookup.ts';
import { suggest } from '../../project/input/suggest.ts';
import type { Project } from '../../project/types.ts';
import { schema } from '../salesforce/schema.ts';
import type { Code, Verdict } from './findings.ts';

export const isAssumed = (object: string, { assumedObjects }: Project) =>
  assumedObjects.some((name) => sameName(name, object));

function verdictOn(reference: string, code: Code, project: Project): Verdict | undefined {
  const found = schema(reference, project);
  if ('fault' in found) return { severity: 'error', code, message: found.fault };
  return found.doubt ? { severity: 'warning', code, message: found.doubt } : undefined;
}

/** The build takes any standard-looking name for an object, so a misspelt one would pass. */
function assumedObject(object: string, project: Project): Verdict {
  const known = project.objects
    .map(({ info }) => info.apiName)
    .filter((name) => !isAssumed(name, project));
  const fix = suggest(object, known) || ' Add its metadata to have its fields checked.';
  const message = `${object} is neither built in nor in the project, though your org may have it.${fix}`;
  return { severity: 'warning', code: 'object-unknown', message };
}

/** Judges `Object` or `Object.Path` as the build judges an import from `@salesforce/schema`. */
export function judgeName(reference: string, project: Project): Verdict | undefined {
  const [object = ''] = reference.split('.');
  if (isAssumed(object, project)) return assumedObject(object, project);
  return (
    verdictOn(object, 'object-unknown', project) ?? verdictOn(reference, 'field-unknown', project)
  );
}
