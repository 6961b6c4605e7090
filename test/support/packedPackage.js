import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify, stripVTControlCharacters as plain } from 'node:util';

const ROOT = path.join(import.meta.dirname, '../..');
const run = promisify(execFile);

/** Gives a project what installing `npm pack`'s tarball would, with links in place of downloads. */
export async function installPacked(project) {
  const modules = path.join(project, 'node_modules');
  const own = path.join(modules, 'lwc-outpost');
  mkdirSync(own, { recursive: true });
  if (!process.env.OUTPOST_TEST_BUILT) await run('npm', ['run', 'build'], { cwd: ROOT });
  const pack = ['pack', '--ignore-scripts', '--silent', '--pack-destination', modules];
  const tarball = (await run('npm', pack, { cwd: ROOT })).stdout.trim();
  await run('tar', ['-xzf', path.join(modules, tarball), '-C', own, '--strip-components=1']);
  const { dependencies, bin } = JSON.parse(readFileSync(path.join(own, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    mkdirSync(path.dirname(path.join(modules, name)), { recursive: true });
    symlinkSync(path.join(ROOT, 'node_modules', name), path.join(modules, name), 'junction');
  }

  /** Runs a script in the project to its end. */
  const node = (...args) =>
    run(process.execPath, args, { cwd: project }).then(
      ({ stdout, stderr }) => ({ code: 0, output: plain(stdout + stderr) }),
      ({ code, stdout, stderr }) => ({ code, output: plain(stdout + stderr) }),
    );
  return { node, outpost: (...args) => node(path.join(own, bin.outpost), ...args) };
}
