import { findField } from '../model/fieldLookup.ts';
import type { ObjectInfo } from '../model/objectInfo.ts';
import type { User } from '../model/user.ts';
import { daysOf, instantOf } from '../query/calendar.ts';
import type { SeedRecord } from './seed.ts';

/**
 * Moves dates by the whole days from `sampleDay` to today. A time stays the time of day that is
 * written, whatever its offset, so that a morning's work is in the morning wherever the user is.
 */
export function moveToToday(
  records: SeedRecord[],
  infos: ObjectInfo[],
  sampleDay: string,
  { now, user }: { now: Date; user: User },
): SeedRecord[] {
  const [today] = daysOf({ unit: 'day', from: 0, to: 0 }, user, now);
  const shift = today - Date.parse(sampleDay);

  function move(value: unknown, dataType: string | undefined): unknown {
    if (typeof value !== 'string' || (dataType !== 'Date' && dataType !== 'DateTime')) return value;
    const [, day, time = '00:00'] =
      /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d)?))?/.exec(value) ?? [];
    const written = new Date(`${day}T${time}Z`);
    // What is no date stays as it is, for the org to refuse.
    if (!day || written.toJSON()?.slice(0, 10) !== day) return value;
    const moved = written.getTime() + shift;
    return dataType === 'Date'
      ? new Date(moved).toJSON().slice(0, 10)
      : instantOf(moved, user.timeZone);
  }

  return records.map((record) => {
    const info = infos.find(({ apiName }) => apiName === record.objectApiName);
    const fields = Object.entries(record.fields).map(
      ([name, value]) => [name, move(value, info && findField(info, name)?.dataType)] as const,
    );
    return { ...record, fields: Object.fromEntries(fields) };
  });
}
