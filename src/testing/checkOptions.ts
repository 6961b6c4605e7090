import type { MountOptions, User } from '../../types/testing.d.ts';

const OPTIONS: (keyof MountOptions)[] = [
  'properties',
  'pageReference',
  'records',
  'apex',
  'user',
  'now',
  'network',
  'primed',
];
const USER: (keyof User)[] = [
  'name',
  'profileName',
  'language',
  'locale',
  'timeZone',
  'currency',
  'userPermissions',
  'customPermissions',
];

export function checkChoice(what: string, given: string, choices: readonly string[]): void {
  if (choices.includes(given)) return;
  throw new TypeError(`${what} "${given}". Use one of: ${choices.join(', ') || '(none)'}.`);
}

function checkRegion({ language, locale, timeZone, currency = 'USD' }: Partial<User>): void {
  try {
    Intl.getCanonicalLocales(language);
    new Intl.DateTimeFormat(locale, { timeZone });
    new Intl.NumberFormat(locale, { style: 'currency', currency });
  } catch (cause) {
    const form = "{ language: 'de', locale: 'de-DE', timeZone: 'Europe/Berlin', currency: 'EUR' }";
    throw new TypeError(`The user is wrong: ${(cause as Error).message}. Write ${form}.`, {
      cause,
    });
  }
}

/** A misspelt option would leave a test passing for the wrong reason. */
export function checkOptions(component: unknown, options: MountOptions): void {
  if (typeof component !== 'string') {
    throw new TypeError("Give mount() the component's name, as in mount('c/hello').");
  }
  const { user = {}, network = 'online' } = options;
  for (const key of Object.keys(options)) checkChoice('mount() has no option', key, OPTIONS);
  for (const key of Object.keys(user)) checkChoice('A user has no', key, USER);
  checkChoice('The network cannot be', network, ['online', 'offline', 'hanging']);
  checkRegion(user);
}
