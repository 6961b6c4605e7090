import { findField, nameFieldOf } from './fieldLookup.ts';
import type { ObjectInfo } from './objectInfo.ts';

/** People know a numbered record, such as a work order, by its subject. */
export function titleFieldOf(info: ObjectInfo): string {
  const name = nameFieldOf(info);
  const isNumbered = findField(info, name)?.createable === false;
  return isNumbered && findField(info, 'Subject') ? 'Subject' : name;
}
