import { notFound } from '../../model/errors.ts';
import { createOrg } from '../../org/createOrg.ts';
import type { Project } from '../../project/types.ts';
import type { RecordSource } from '../../query/source.ts';
import { ownName } from '../salesforce/generated.ts';
import { findingAt, type Finding, type Verdict } from './findings.ts';
import { isAssumed, judgeName } from './judgeName.ts';
import { queryFaults, type QueryFault } from './queryFaults.ts';
import { queryTexts } from './queryTexts.ts';
import type { Script } from './Script.ts';

const NO_OBJECT = /has no object named (\w+)/;
const NO_FIELD =
  /^(\w+?)(?:_\w+_CompoundField|Aggregate|Result)? has no (?:field|parent relationship) named "(\w+)"/;
/** These hold whatever values the arguments get. */
const ABOUT_NAMES = /^Declare the variable|has no argument named|has no field named/;

/** An assumed object's fields are guesses, so no query is judged by them. */
async function emptyOrg(project: Project): Promise<RecordSource> {
  const { source } = await createOrg({ objects: project.objects });
  const objectInfo = async (name: string) => {
    if (isAssumed(name, project)) throw notFound(`The project has no object named ${name}.`);
    return source.objectInfo(name);
  };
  return { ...source, objectInfo };
}

/** A missing name is judged as any other is, since a real org may have it. */
function verdictOn(
  { message, hasOpenArguments }: QueryFault,
  project: Project,
): Verdict | undefined {
  const [, object] = NO_OBJECT.exec(message) ?? [];
  const [, owner, field] = NO_FIELD.exec(message) ?? [];
  const onField = owner ? judgeName(`${owner}.${field}`, project) : undefined;
  const named = object ? judgeName(object, project) : onField?.code === 'field-unknown' && onField;
  if (named) return named;
  // The local org has the project's names without its namespace, and a real org has them with it.
  const name = object ?? field;
  if (name && ownName(name, project) !== name) return undefined;
  if (hasOpenArguments && !ABOUT_NAMES.test(message)) return undefined;
  const fix = message.includes('. ') ? '' : ' Correct the query.';
  return { severity: 'error', code: 'graphql-invalid', message: message + fix };
}

export async function checkQueries(scripts: Script[], project: Project): Promise<Finding[]> {
  const findings: Finding[] = [];
  let org: RecordSource | undefined;
  for (const script of scripts) {
    for (const { text, lines } of queryTexts(script)) {
      for (const fault of await queryFaults((org ??= await emptyOrg(project)), text)) {
        const verdict = verdictOn(fault, project);
        const place = { file: script.source.file, line: lines[fault.line - 1] };
        if (verdict) findings.push(findingAt(place, verdict));
      }
    }
  }
  return findings;
}
