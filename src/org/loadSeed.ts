import { coerceFields, missingFields } from '../api/save/coerceFields.ts';
import { withPersonName } from '../api/save/deriveFields.ts';
import { blankFields } from '../api/save/newRow.ts';
import type { SaveProblem } from '../api/save/saveError.ts';
import { ApiError } from '../model/errors.ts';
import { findField } from '../model/fieldLookup.ts';
import type { FieldInfo } from '../model/objectInfo.ts';
import type { Fields, Row } from '../model/row.ts';
import type { ObjectSchema } from '../model/schema.ts';
import { autoNumbers, skipAutoNumbers } from './autoNumbers.ts';
import { createReader } from './createReader.ts';
import { newThreadToken } from './email/newThreadToken.ts';
import { emptyFields } from './emptyFields.ts';
import { packVersionData, publishVersion } from './files.ts';
import { duplicateValue, isCheckedLookup, uniqueKey } from './integrity.ts';
import type { OrgState } from './OrgState.ts';
import { idsByReference, planIds, resolveReferences, seedError, type Planned } from './planSeed.ts';
import type { SeedRecord } from './seed.ts';
import { fieldsOn, Writer } from './Writer.ts';

/** Builds the rows of one object, doing once what is the same for all of them. */
function rowBuilder(org: OrgState, object: ObjectSchema, stamp: string) {
  const { info } = object;
  const reader = createReader(org, org.tables);
  const all = Object.values(info.fields);
  const required = all.filter((field) => field.required && field.createable);
  const uniques = all
    .filter(({ unique }) => unique)
    .map((field) => ({ field, seen: new Map<string, string>() }));
  const audit = fieldsOn(info, {
    CreatedDate: stamp,
    LastModifiedDate: stamp,
    SystemModstamp: stamp,
  });
  const blanks = new Map<unknown, Fields>();

  function duplicates(row: Row): SaveProblem[] {
    return uniques.flatMap(({ field, seen }) => {
      if (row[field.apiName] === null) return [];
      const other = seen.get(uniqueKey(row[field.apiName]));
      seen.set(uniqueKey(row[field.apiName]), row.Id);
      return other ? [duplicateValue(field, other)] : [];
    });
  }

  return async ({ record, id }: Planned, input: Record<string, unknown>): Promise<Row> => {
    const { fields, problems } = coerceFields(info, input, () => true);
    let blank = blanks.get(fields.RecordTypeId);
    if (!blank) {
      blank = {
        ...emptyFields(info),
        ...(await blankFields(reader, info, fields.RecordTypeId)),
        ...audit,
      };
      blanks.set(fields.RecordTypeId, blank);
    }
    if (fields.LastModifiedDate && audit.SystemModstamp)
      fields.SystemModstamp ??= fields.LastModifiedDate;
    const start = org.tables.get(info.apiName, id) ?? blank;
    const row = withPersonName(info, {
      ...start,
      ...newThreadToken(object),
      ...fields,
      ...autoNumbers(org, object, fields),
      Id: id,
    });
    if (!problems.length) problems.push(...missingFields(required, row), ...duplicates(row));
    const described = problems.map(({ field, message }) => `${field?.apiName}: ${message}`);
    if (problems.length) throw seedError(record, described.join(' '));
    return row;
  };
}

function lookupFault(org: OrgState, object: ObjectSchema, field: FieldInfo, id: string) {
  if (field.apiName === 'RecordTypeId') {
    return object.info.recordTypeInfos[id] ? undefined : 'is not one of its record types';
  }
  if (!isCheckedLookup(org.catalog, field)) return undefined;
  const parent = org.catalog.findById(id)?.info.apiName;
  if (!parent || !org.tables.get(parent, id))
    return 'is not a record here. Use @ and a referenceId';
  const targets = field.referenceToInfos.map(({ apiName }) => apiName);
  return targets.includes(parent)
    ? undefined
    : `is a record of ${parent}, not of ${targets.join(' or ')}`;
}

function checkLookups(org: OrgState, { record, object, id }: Planned): void {
  for (const name in record.fields) {
    const field = findField(object.info, name);
    if (field?.dataType !== 'Reference') continue;
    const parentId = org.tables.get(object.info.apiName, id)?.[field.apiName];
    const fault = parentId && lookupFault(org, object, field, String(parentId));
    if (fault) throw seedError(record, `${name}: ${String(record.fields[name])} ${fault}.`);
  }
}

/** A ContentVersion brings its file in `VersionData`, in base64. */
async function publishFiles(org: OrgState, plan: Planned[]): Promise<void> {
  const writer = new Writer(org);
  for (const { record, object, id } of plan) {
    if (object.info.apiName !== 'ContentVersion') continue;
    const { VersionData, ...version } = writer.find(id).row;
    if (!VersionData) continue;
    try {
      await publishVersion(writer, { ...version, Id: id }, packVersionData(VersionData));
    } catch (error) {
      throw error instanceof ApiError ? seedError(record, error.message) : error;
    }
  }
  writer.tx.commit();
}

/**
 * Seed records stand for data that an org already has, which may be older than its rules. So
 * validation rules, lookup filters and picklists are not applied to them. Gives each record's id.
 */
export async function loadSeed(org: OrgState, seed: readonly SeedRecord[]): Promise<string[]> {
  const plan = planIds(org, seed);
  const ids = idsByReference(org, plan);
  const stamp = org.stamps.next();
  for (const { record, object } of plan) skipAutoNumbers(org, object, record.fields);
  const builders = new Map<ObjectSchema, ReturnType<typeof rowBuilder>>();
  for (const planned of plan) {
    const { object } = planned;
    const build = builders.get(object) ?? rowBuilder(org, object, stamp);
    builders.set(object, build);
    org.tables.put(object.info.apiName, await build(planned, resolveReferences(planned, ids)));
  }
  for (const planned of plan) checkLookups(org, planned);
  await publishFiles(org, plan);
  return plan.map(({ id }) => id);
}
