import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { openBrowser } from './openBrowser.ts';

export const EVERY_ADDRESS = '0.0.0.0';

export interface Served {
  name: string;
  port: number;
  base: string;
  /** What `--host` named. */
  host?: string;
  /** The real org behind the server. */
  target?: { username: string; origin: string };
  hasSignIn: boolean;
  /** Whether to show it in a browser. */
  open?: boolean;
}

/** The names that reach a server, this machine's own first. */
export function hostnamesOf(host = '127.0.0.1', interfaces = networkInterfaces): string[] {
  if (host === '127.0.0.1') return ['localhost'];
  if (host !== EVERY_ADDRESS && host !== '::') return [isIPv6(host) ? `[${host}]` : host];
  const outer = Object.values(interfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal, family }) => !internal && family === 'IPv4');
  return ['localhost', ...outer.map(({ address }) => address)];
}

function warningsOf({ host, port, target, hasSignIn }: Served): string[] {
  const where = host === EVERY_ADDRESS || host === '::' ? 'this machine' : host;
  const org = target
    ? `read, change and delete data in the real org ${target.origin} as ${target.username}`
    : "read and change the local org's data";
  return [
    `Anyone who can reach port ${port} of ${where} can read the app's code, and ${org}. There is no password and no encryption, so use --host only on a network that you trust.`,
    `Plain HTTP has no service worker except at localhost, so on a phone the app cannot be installed or opened offline${hasSignIn ? ', and nobody can sign in' : ''}.`,
  ];
}

/** Says where a server is, and what `--host` has opened. */
export function announce(served: Served): void {
  const { name, port, base, host, target } = served;
  if (host) for (const warning of warningsOf(served)) console.error(`warning: ${warning}`);
  const [own, ...others] = hostnamesOf(host).map((each) => `http://${each}:${port}${base}`);
  const lines = [
    ...(target ? [`Using ${target.origin} as ${target.username}. Changes are saved there.`] : []),
    `${name} is ready at ${own}`,
    ...others.map((url) => `On your network: ${url}`),
  ];
  console.log(lines.join('\n'));
  if (served.open && own) openBrowser(own);
}
