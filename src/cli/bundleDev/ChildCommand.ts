import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { codeOf } from '../../build/files.ts';

const IS_WINDOWS = process.platform === 'win32';
const GRACE_MS = 3000;
const KEPT_LINES = 200;

/** A command line of the user's, which ends with everything that it started. */
export class ChildCommand {
  /** The end of its output, without colours. */
  readonly lines: string[] = [];
  /** Resolves with how it ended, such as `ended with code 1`. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly killNow = () => this.signal('SIGKILL');

  constructor(command: string, cwd: string, onLine: (line: string) => void) {
    // A process group of its own is what lets one signal reach its children's children. Its input
    // stays open, as Vite and others take the end of it as the order to stop.
    const env = { ...process.env, BROWSER: 'none' };
    const child = spawn(command, { cwd, env, shell: true, detached: !IS_WINDOWS });
    this.child = child;
    process.once('exit', this.killNow);
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (text) => {
        const line = stripVTControlCharacters(text);
        if (this.lines.push(line) > KEPT_LINES) this.lines.shift();
        onLine(line);
      });
    }
    this.ended = new Promise((resolve) => {
      child.on('error', ({ message }) => resolve(`could not start (${message})`));
      child.on('close', (code, signal) =>
        resolve(signal ? `was ended by ${signal}` : `ended with code ${code}`),
      );
    });
  }

  /** Asks the whole group to end, and after a while forces what is left of it. */
  async stop(): Promise<void> {
    if (this.signal('SIGTERM'))
      await Promise.race([this.ended, pause(GRACE_MS, undefined, { ref: false })]);
    this.killNow();
    process.off('exit', this.killNow);
  }

  /** Gives whether anything was left to signal. */
  private signal(name: NodeJS.Signals): boolean {
    const { pid, exitCode } = this.child;
    if (pid === undefined) return false;
    if (IS_WINDOWS)
      return (
        exitCode === null && spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f']).status === 0
      );
    try {
      return process.kill(-pid, name);
    } catch (error) {
      // macOS says EPERM for a group whose last member has ended and not been collected.
      if (['ESRCH', 'EPERM'].includes(codeOf(error))) return false;
      throw error;
    }
  }
}
