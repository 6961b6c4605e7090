import type { User } from '../../model/user.ts';
import { colleagueOf } from '../../org/localUser.ts';
import type { RecordReader } from '../../query/source.ts';

type Person = Pick<User, 'id' | 'name' | 'profileName'>;

const MOST_USERS = 200;

/** The local org's active users, and always a second one to switch to. */
export async function localUsers(org: RecordReader): Promise<Person[]> {
  const [own, { rows }, profiles] = await Promise.all([
    org.user(),
    org.query({
      objectApiName: 'User',
      filter: { op: 'ne', field: 'IsActive', value: false },
      limit: MOST_USERS,
    }),
    org.query({ objectApiName: 'Profile' }),
  ]);
  const stored = rows.map(({ Id, Name, ProfileId }) => {
    const profileName = profiles.rows.find((profile) => profile.Id === ProfileId)?.Name;
    return { id: Id, name: String(Name), profileName: profileName ? String(profileName) : null };
  });
  const people = [colleagueOf(own), own, ...stored].map(({ id, name, profileName }) => ({
    id,
    name,
    profileName,
  }));
  return [...new Map(people.map((each) => [each.id, each])).values()].sort((a, b) =>
    a.name.localeCompare(b.name),
  );
}
