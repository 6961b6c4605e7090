import type { Place } from '../model/InputError.ts';

/** A record that the local org starts with. It may set read-only and audit fields, and its `Id`. */
export interface SeedRecord {
  objectApiName: string;
  referenceId?: string;
  /** In a lookup, `@ref` names another record's `referenceId`, and `@CurrentUser` the local user. */
  fields: Record<string, unknown>;
  place?: Place;
}

export interface SampleData {
  records: SeedRecord[];
  /** The day that they describe, if their dates should be moved from it to today. */
  day?: string;
}
