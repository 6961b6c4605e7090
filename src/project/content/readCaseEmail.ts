import type { CaseEmailConfig } from '../../model/config.ts';
import { findField, sameName } from '../../model/fieldLookup.ts';
import { InputError } from '../../model/InputError.ts';
import type { ObjectSchema } from '../../model/schema.ts';
import type { RoutingAddress } from '../../org/email/RoutingAddress.ts';
import { readXml } from '../input/readXml.ts';
import { sourceFile } from '../input/SourceFile.ts';
import { suggest } from '../input/suggest.ts';
import type { SourceTree } from '../source/SourceTree.ts';
import type { Project } from '../types.ts';

interface CaseEmail {
  routingAddresses: RoutingAddress[];
  caseEmail?: Required<CaseEmailConfig>;
}

function readRoutingAddresses(tree: SourceTree): RoutingAddress[] {
  const file = tree.ofType('settings').findLast(({ fullName }) => sameName(fullName, 'Case'));
  const written = file ? readXml(file, 'CaseSettings').all('emailToCase', 'routingAddresses') : [];
  return written.flatMap((xml) => {
    // A routing address for Outlook has no email address.
    const address = xml.text('emailAddress');
    const [origin, priority] = [xml.text('caseOrigin'), xml.text('casePriority')];
    return address ? [{ address, origin, priority }] : [];
  });
}

/** Where mail to support goes, from the project's Case settings and the config's `caseEmail`. */
export function readCaseEmail(
  tree: SourceTree,
  objects: ObjectSchema[],
  { config, configFile }: Pick<Project, 'config' | 'configFile'>,
): CaseEmail {
  const routingAddresses = readRoutingAddresses(tree);
  if (!config.caseEmail || !configFile) return { routingAddresses };
  const place = { file: sourceFile(tree.root, configFile).name };
  const { address = routingAddresses[0]?.address, tokenField } = config.caseEmail;
  if (!address) {
    const problem =
      '"caseEmail" has no "address", and settings/Case.settings-meta.xml has no routing address. Add one or the other.';
    throw new InputError(problem, place);
  }
  const info = objects.find((object) => object.info.apiName === 'Case')?.info;
  const field = info && findField(info, tokenField);
  if (!field?.custom || !['String', 'TextArea'].includes(field.dataType)) {
    const names = Object.values(info?.fields ?? {}).flatMap((each) =>
      each.custom ? each.apiName : [],
    );
    const fix =
      (!field && suggest(tokenField, names)) || " Add the field's metadata to the project.";
    const problem = `"caseEmail.tokenField" is ${tokenField}, which is no custom text field of Case.${fix}`;
    throw new InputError(problem, place);
  }
  if (!routingAddresses.some((each) => sameName(each.address, address)))
    routingAddresses.push({ address });
  return { routingAddresses, caseEmail: { address, tokenField: field.apiName } };
}

/** Has the local org fill in the token's field, unless a formula does. */
export const issuingTokens = (objects: ObjectSchema[], { caseEmail }: CaseEmail): ObjectSchema[] =>
  objects.map((object) =>
    caseEmail &&
    object.info.apiName === 'Case' &&
    !object.info.fields[caseEmail.tokenField]?.calculated
      ? { ...object, threadTokenField: caseEmail.tokenField }
      : object,
  );
