import { setTimeout as pause } from 'node:timers/promises';
import { InputError } from '../../model/InputError.ts';
import { answers, isSameServer, printedUrlOf } from './addresses.ts';
import { ChildCommand } from './ChildCommand.ts';

const USUAL_COMMAND = 'npm run dev';
const START_SECONDS = 60;
const POLL_MS = 100;

export interface DevSettings {
  directory: string;
  /** `--url`. */
  givenUrl?: string;
  /** The manifest's `dev`. */
  command?: string;
  url?: string;
  /** Whether the bundle's own `package.json` has one. */
  hasDevScript: () => boolean;
}

export type DevState = { url: URL } | { problem: string; output: string[] };

export interface Surroundings {
  /** The proxy's own address, which must never be taken for the dev server's. */
  own: URL;
  print(line: string): void;
  report(kind: 'warning' | 'error', message: string): void;
  startSeconds?: number;
}

/** One run of a bundle's own dev server: found where it was said to be, or else started. */
export class DevServer {
  /** Pending while it starts. */
  state: Promise<DevState>;
  private child: ChildCommand | undefined;
  private readonly printed: URL[] = [];
  private ending: string | undefined;
  private isStopped = false;

  constructor(
    private readonly settings: DevSettings,
    private readonly around: Surroundings,
  ) {
    this.state = this.start().catch((error: unknown) => {
      if (error instanceof InputError) return this.fail(error.message);
      throw error;
    });
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.child?.stop();
  }

  private async start(): Promise<DevState> {
    const { givenUrl, url, command = USUAL_COMMAND, directory } = this.settings;
    const written = givenUrl ?? url;
    const expected = written === undefined ? undefined : new URL(written);
    if (expected && isSameServer(expected, this.around.own))
      return this.fail(`${expected.origin} is Outpost's own address. Choose another with --port.`);
    const wasUp = !!expected && (await answers(expected));
    // What answers at a manifest's address may be another project's, so a command there still runs.
    if (wasUp && (givenUrl || !this.settings.command)) return { url: expected };
    if (this.isStopped) return this.fail('The dev server was stopped.');
    // npm would look in the folders above, and run a script that is not this bundle's.
    if (!this.settings.command && !this.settings.hasDevScript()) {
      const silent = expected ? `${expected.origin} does not answer. ` : '';
      return this.fail(
        `${silent}${directory} has no package.json with a "dev" script. Add one, set "dev.command" in the manifest, or give --url for a server that is running.`,
      );
    }

    this.around.print(`Starting "${command}"...`);
    this.child = new ChildCommand(command, directory, (line) => this.read(line));
    const ended = this.child.ended.then((how) => (this.ending = `"${command}" ${how}`));
    const found = await this.waitForUrl(wasUp ? undefined : expected);
    if (!found && wasUp) return { url: expected };
    if (!found) return this.giveUp(command);
    if (expected && !isSameServer(expected, found)) {
      const message = `The dev server is at ${found.origin}, not at ${expected.origin}. Using ${found.origin}.`;
      this.around.report('warning', message);
    }
    void ended.then(async (ending) => {
      // A command may leave its server running behind it.
      if (!(await answers(found))) this.state = Promise.resolve(this.fail(`${ending}.`));
    });
    return { url: found };
  }

  private read(line: string): void {
    this.around.print(`| ${line}`);
    const url = printedUrlOf(line);
    if (!url || isSameServer(url, this.around.own)) return;
    // Of several, such as an API's and the app's, dev servers call the app's "Local".
    if (/\blocal\b/i.test(line)) this.printed.unshift(url);
    else this.printed.push(url);
  }

  private async waitForUrl(expected: URL | undefined): Promise<URL | undefined> {
    const deadline = Date.now() + (this.around.startSeconds ?? START_SECONDS) * 1000;
    while (Date.now() < deadline && !this.isStopped) {
      const isLastLook = !!this.ending;
      for (const url of [...(expected ? [expected] : []), ...this.printed])
        if (await answers(url)) return url;
      if (isLastLook) break;
      await pause(POLL_MS);
    }
    return undefined;
  }

  private async giveUp(command: string): Promise<DevState> {
    const seconds = this.around.startSeconds ?? START_SECONDS;
    const problem = this.ending
      ? `${this.ending} before it served anything. If a package is missing, run "npm install" in ${this.settings.directory}.`
      : `"${command}" gave no address that answers within ${seconds} seconds. Name it with --url, or with "dev.url" in the manifest.`;
    const state = this.fail(problem);
    await this.child?.stop();
    return state;
  }

  private fail(problem: string): DevState {
    if (!this.isStopped) this.around.report('error', problem);
    return { problem, output: this.child?.lines ?? [] };
  }
}
