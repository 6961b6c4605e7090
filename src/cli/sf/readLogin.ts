import { InputError } from '../../model/InputError.ts';
import { isLoopbackUrl } from '../../model/loopback.ts';
import { runSf, SfError } from './runSf.ts';

export interface Login {
  username: string;
  origin: string;
  token: string;
}

const TIMEOUT_MS = 120_000;

/** The CLI's `[REDACTED] ...` is not one. */
const isToken = (value: unknown): value is string =>
  typeof value === 'string' && /^\w[!-~]+$/.test(value);

const isSecure = (url: unknown): url is string =>
  typeof url === 'string' && URL.canParse(url) && (/^https:/i.test(url) || isLoopbackUrl(url));

export const signInAdvice = (alias: string) => `Sign in with "sf org login web --alias ${alias}".`;

/** What `sf org display` says of an alias or a username, or without one of the default org. */
export async function showOrg(name: string | undefined, cwd: string) {
  // The CLI takes a token in place of an alias, and messages name the alias.
  if (name && /^00D\w+!/.test(name))
    throw new InputError('--target-org takes an alias or a username, not an access token.');
  const args = ['org', 'display', ...(name ? ['--target-org', name] : [])];
  const shown = await runSf(args, { cwd, timeout: TIMEOUT_MS }).catch((error: unknown) => {
    const code = error instanceof SfError ? error.code : undefined;
    if (code?.startsWith('NoDefaultEnv'))
      throw new InputError('The Salesforce CLI has no default org. Name one with --target-org.');
    if (!name || !code?.startsWith('NamedOrgNotFound')) throw error;
    throw new InputError(
      `The Salesforce CLI knows no org named "${name}". "sf org list" shows those that it knows. ${signInAdvice(name)}`,
    );
  });
  const { username, instanceUrl, accessToken, connectedStatus } = shown;
  if (typeof username !== 'string' || !isSecure(instanceUrl)) {
    const alias = name ?? 'default';
    throw new InputError(
      `The Salesforce CLI has no user and HTTPS address for "${alias}". ${signInAdvice(alias)}`,
    );
  }
  return { username, origin: new URL(instanceUrl).origin, accessToken, connectedStatus };
}

/** The Salesforce CLI's login for an alias or a username. */
export async function readLogin(name: string, cwd: string): Promise<Login> {
  // This comes first even where it hides the token, since it refreshes one that has expired.
  const { username, origin, ...shown } = await showOrg(name, cwd);
  const args = ['org', 'auth', 'show-access-token', '--target-org', name];
  const { accessToken } = isToken(shown.accessToken)
    ? shown
    : await runSf(args, { cwd, timeout: TIMEOUT_MS });
  if (!isToken(accessToken)) {
    throw new InputError(`The Salesforce CLI gave no token for "${name}". ${signInAdvice(name)}`);
  }
  return { username, origin, token: accessToken };
}
