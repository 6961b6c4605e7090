import type { MountOptions } from '../../types/testing.d.ts';
import { sameName } from '../model/fieldLookup.ts';
import { numberedId, toId18 } from '../model/ids.ts';
import type { ObjectSchema } from '../model/schema.ts';
import type { SeedRecord } from '../org/seed.ts';

/** Clear of the ids that the org gives its own user, profile and record types. */
const FIRST_NUMBER = 1000;

const isPlain = (value: unknown): value is object =>
  typeof value === 'object' && !!value && Object.getPrototypeOf(value) === Object.prototype;

/** A test's records, and the id of each that has a name. The org refuses what is wrong in them. */
export function planSeed(records: MountOptions['records'] = {}, objects: ObjectSchema[]) {
  const ids = new Map<string, string>();
  let number = FIRST_NUMBER;
  const seed = Object.entries(records).flatMap(([objectApiName, rows]) => {
    const prefix = objects.find(({ info }) => sameName(info.apiName, objectApiName))?.info
      .keyPrefix;
    return Object.entries(rows).map(([name, fields]): SeedRecord => {
      if (!isPlain(fields)) {
        const form = `${objectApiName}: { myName: { …fields } } or ${objectApiName}: [{ …fields }]`;
        throw new TypeError(`records.${objectApiName}.${name} is no record. Write ${form}.`);
      }
      const Id = typeof fields.Id === 'string' ? fields.Id : numberedId(prefix ?? '', number++);
      const referenceId = Array.isArray(rows) ? undefined : name;
      if (referenceId) ids.set(referenceId, toId18(Id));
      return { objectApiName, referenceId, fields: { ...fields, Id } };
    });
  });
  return { seed, ids };
}

/** Replaces each `@name` of a record, at any depth. What holds none stays the same object. */
export function withIds<T>(value: T, ids: Map<string, string>, seen = new Set<unknown>()): T {
  if (typeof value === 'string' && value.startsWith('@'))
    return (ids.get(value.slice(1)) ?? value) as T;
  if ((!Array.isArray(value) && !isPlain(value)) || seen.has(value)) return value;
  const before = Object.entries(value as Record<string, unknown>);
  const path = new Set([...seen, value]);
  const after = before.map(([key, each]) => [key, withIds(each, ids, path)] as const);
  if (after.every(([, each], index) => Object.is(each, before[index]?.[1]))) return value;
  return (Array.isArray(value) ? after.map(([, each]) => each) : Object.fromEntries(after)) as T;
}
