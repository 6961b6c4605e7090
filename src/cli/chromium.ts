import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { InputError } from '../model/InputError.ts';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];
/** Chromium without its windows, which takes about a quarter less CPU. It cannot install an app. */
const HEADLESS_SHELL = 'chromium-headless-shell';
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const FEATURES_OFF = [
  // Each window would start renderers for its own address bar, at about a second of CPU.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI',
  // Chromium reads only the last such list, so this one repeats what Playwright's turns off.
  'AvoidUnnecessaryBeforeUnloadCheckSync,AvoidCorsURLLoaderRestartOnRedirect,PaintHolding',
  'DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,LensOverlay',
  'MediaRouter,ThirdPartyStoragePartitioning,OptimizationHints,NetworkTimeServiceQuerying',
  'AimEnabled,PreconnectToSearch,Translate',
];

/** Keeps the browser from calling its maker, which tests never need. */
export const CHROMIUM_ARGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  `--disable-features=${FEATURES_OFF.join()}`,
];

async function findInstalled(full: boolean): Promise<string | undefined> {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const commands = full ? COMMANDS : [HEADLESS_SHELL, ...COMMANDS];
  const onPath = commands.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  const found = [...onPath, ...USUAL_PLACES].find((file) => existsSync(file));
  if (found) return found;
  const downloaded = (await import('playwright')).chromium.executablePath();
  return existsSync(downloaded) ? downloaded : undefined;
}

function succeeds(command: string, ...args: string[]): boolean {
  return spawnSync(command, args, { stdio: 'inherit' }).status === 0;
}

function install(): void {
  const playwright = path.dirname(
    createRequire(import.meta.url).resolve('playwright/package.json'),
  );
  if (succeeds(process.execPath, path.join(playwright, 'cli.js'), 'install', 'chromium')) return;
  if (process.getuid?.() === 0 && succeeds('apt-get', 'update')) {
    succeeds('apt-get', 'install', '--yes', 'chromium');
  }
}

/**
 * The path of Chrome or Chromium, which is installed first if the machine has neither. Unless
 * `full` is set, it may be the headless shell.
 */
export async function ensureChromium({ full = false } = {}): Promise<string> {
  const chosen = process.env.CHROME_PATH;
  if (chosen) {
    if (existsSync(chosen)) return chosen;
    throw new InputError(`CHROME_PATH is ${chosen}, which does not exist. Correct it or unset it.`);
  }
  const present = await findInstalled(full);
  if (present) return present;
  install();
  const installed = await findInstalled(full);
  if (installed) return installed;
  throw new InputError(
    'No Chrome or Chromium was found, and none could be installed. Install Google Chrome, or run ' +
      '"sudo apt-get install chromium", or set CHROME_PATH to the browser\'s executable.',
  );
}
