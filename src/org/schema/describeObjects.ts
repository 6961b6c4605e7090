import { sameName } from '../../model/fieldLookup.ts';
import { MASTER_RECORD_TYPE_ID, numberedId } from '../../model/ids.ts';
import type {
  DependentFields,
  FieldInfo,
  ObjectInfo,
  RecordTypeInfo,
} from '../../model/objectInfo.ts';
import { completeFields } from './completeFields.ts';
import type {
  FieldDeclaration,
  FieldDeclarations,
  ObjectDeclaration,
  RecordTypeDeclaration,
} from './declarations.ts';
import { describeField } from './describeField.ts';
import { isCustom, labelOf, numberOfName, pluralOf } from './names.ts';

/** An object with all of its fields, beside its description in the UI API's terms. */
export interface DescribedObject extends ObjectDeclaration {
  fields: FieldDeclarations;
  info: ObjectInfo;
}

type CompleteObject = Omit<DescribedObject, 'info'>;

const USUAL_THEME = { icon: 'standard:custom', color: '939393' };
const PREFIX_DIGITS = 36;

export const recordTypeIdOf = (objectApiName: string, type: RecordTypeDeclaration): string =>
  numberedId('012', numberOfName(`${objectApiName}.${type.developerName}`));

function claimKeyPrefix(apiName: string, taken: Set<string>): string {
  const first = parseInt('a00', PREFIX_DIGITS);
  for (let offset = numberOfName(apiName) % PREFIX_DIGITS ** 2; ; offset++) {
    const prefix = (first + offset).toString(PREFIX_DIGITS);
    if (taken.has(prefix)) continue;
    taken.add(prefix);
    return prefix;
  }
}

function nameFieldsOf({ fields }: CompleteObject): string[] {
  const [name, field] = Object.entries(fields).find(([, { nameField }]) => nameField) ?? [];
  if (field?.extraTypeInfo === 'PersonName') return ['FirstName', 'LastName', 'Name'];
  return name ? [name] : [];
}

function targetsOf({ referenceTo = [] }: FieldDeclaration, objects: CompleteObject[]) {
  return referenceTo.flatMap((target) =>
    objects.filter(({ apiName, internal }) =>
      target === '*' ? !internal : sameName(apiName, target),
    ),
  );
}

function controllersOf(field: FieldDeclaration, fields: FieldDeclarations): string[] {
  const chain: string[] = [];
  for (let next = field.controller; next;) {
    const wanted = next;
    const name = Object.keys(fields).find((candidate) => sameName(candidate, wanted));
    if (!name || chain.includes(name)) break;
    chain.push(name);
    next = fields[name]?.controller;
  }
  return chain;
}

function dependentFieldsOf(fields: FieldInfo[]): DependentFields {
  const dependentsOf = (controller: string | null): [string, DependentFields][] =>
    fields
      .filter((field) => field.controllerName === controller)
      .map(({ apiName }) => [apiName, Object.fromEntries(dependentsOf(apiName))]);
  return Object.fromEntries(dependentsOf(null).filter(([, tree]) => Object.keys(tree).length > 0));
}

function recordTypesOf({ apiName, recordTypes = [] }: CompleteObject): RecordTypeInfo[] {
  const active = recordTypes.filter((type) => type.active);
  const usual = active.find((type) => type.isDefault) ?? active[0];
  return [
    ...recordTypes.map((type) => ({
      recordTypeId: recordTypeIdOf(apiName, type),
      name: type.label,
      available: type.active,
      master: false,
      defaultRecordTypeMapping: type === usual,
    })),
    {
      recordTypeId: MASTER_RECORD_TYPE_ID,
      name: 'Master',
      available: true,
      master: true,
      defaultRecordTypeMapping: !usual,
    },
  ];
}

function describeObject(
  object: CompleteObject,
  all: CompleteObject[],
  keyPrefix: string,
): ObjectInfo {
  const { apiName, readOnly = false, theme = USUAL_THEME } = object;
  const label = object.label ?? labelOf(apiName);
  const recordTypes = recordTypesOf(object);
  const fields = Object.entries(object.fields).map(([name, field]) =>
    describeField(name, field, {
      referenceToInfos: targetsOf(field, all).map((target) => ({
        apiName: target.apiName,
        nameFields: nameFieldsOf(target),
      })),
      controllingFields: controllersOf(field, object.fields),
      objectIsReadOnly: readOnly,
    }),
  );
  return {
    apiName,
    label,
    labelPlural: object.labelPlural ?? pluralOf(label),
    keyPrefix,
    custom: isCustom(apiName),
    createable: !readOnly,
    updateable: !readOnly,
    deletable: !readOnly && apiName !== 'User',
    queryable: true,
    searchable: !readOnly,
    layoutable: object.layoutable ?? true,
    feedEnabled: false,
    mruEnabled: !readOnly,
    associateEntityType: null,
    associateParentEntity: null,
    nameFields: nameFieldsOf(object),
    defaultRecordTypeId:
      recordTypes.find((type) => type.defaultRecordTypeMapping)?.recordTypeId ?? null,
    recordTypeInfos: Object.fromEntries(recordTypes.map((type) => [type.recordTypeId, type])),
    childRelationships: [],
    dependentFields: dependentFieldsOf(fields),
    themeInfo: {
      color: theme.color,
      iconUrl: `/img/icon/t4v35/${theme.icon.replace(':', '/')}_120.png`,
    },
    fields: Object.fromEntries(fields.map((field) => [field.apiName, field])),
  };
}

function addChildRelationships(objects: DescribedObject[]): void {
  const infos = new Map(objects.map(({ info }) => [info.apiName, info]));
  for (const child of objects) {
    for (const [fieldName, { childRelationship }] of Object.entries(child.fields)) {
      if (!childRelationship) continue;
      for (const { apiName } of child.info.fields[fieldName]?.referenceToInfos ?? []) {
        const siblings = infos.get(apiName)?.childRelationships;
        if (siblings?.some((other) => other.relationshipName === childRelationship)) continue;
        siblings?.push({
          childObjectApiName: child.apiName,
          fieldName,
          relationshipName: childRelationship,
          junctionIdListNames: [],
          junctionReferenceTo: [],
        });
      }
    }
  }
}

export function describeObjects(declarations: ObjectDeclaration[]): DescribedObject[] {
  const names = new Set(declarations.map((object) => object.apiName));
  const prefixes = new Set(declarations.flatMap((object) => object.keyPrefix ?? []));
  const complete = declarations.map((object) => ({
    ...object,
    fields: completeFields(object, names),
  }));
  const described = complete.map((object) => {
    const keyPrefix = object.keyPrefix ?? claimKeyPrefix(object.apiName, prefixes);
    return { ...object, info: describeObject(object, complete, keyPrefix) };
  });
  addChildRelationships(described);
  return described;
}
