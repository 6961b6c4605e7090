import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Shows a URL in the user's browser, with no shell. The browser outlives the command. */
export function openBrowser(url: string): void {
  const [program = 'xdg-open', ...args] = OPENERS[process.platform] ?? [];
  const warn = () => console.error(`warning: No browser could be opened. Go to ${url} yourself.`);
  spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', warn)
    .on('exit', (code) => code && warn())
    .unref();
}
