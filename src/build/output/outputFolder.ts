import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { InputError } from '../../model/InputError.ts';
import { filesIn, isFile, readJson } from '../files.ts';
import { nameIn } from '../places.ts';
import type { Output } from './Output.ts';

/** Marks a folder as a build's, and lists what the build may delete from it. */
const RECORD = 'outpost-build.json';

interface BuildRecord {
  base: string;
  /** The bundle's folder in this one, for a build with `--ui-bundle`. */
  uiBundle?: string;
  files: string[];
}

/** Undefined for a folder that holds no build. */
export function readBuildRecord(folder: string): BuildRecord | undefined {
  const file = path.join(folder, RECORD);
  if (!isFile(file)) return undefined;
  try {
    const { base, uiBundle, files } = readJson<BuildRecord>(file);
    return { base: base.toString(), uiBundle: uiBundle?.toString(), files: files.map(String) };
  } catch (cause) {
    throw new InputError(`${file} is damaged. Delete its folder and build again.`, undefined, {
      cause,
    });
  }
}

/** Refuses a folder that is neither new, empty nor an earlier build's. */
export function checkOutputFolder(folder: string): void {
  if (!existsSync(folder) || readBuildRecord(folder)) return;
  if (statSync(folder).isDirectory() && !readdirSync(folder).length) return;
  throw new InputError(
    `${folder} already exists and Outpost did not write it. Give --out a new or empty folder.`,
  );
}

/** Refuses to put one of `names` in the place of, or under, a file or a link that no build wrote. */
function checkForClashes(folder: string, names: string[], written: string[]): void {
  // Some file systems take a name in any letter case.
  const ours = new Set(written.map((name) => name.toLowerCase()));
  const isTheirs = (file: string) => !ours.has(nameIn(folder, file).toLowerCase());
  function inTheWay(at: string, [step, ...rest]: string[]): string[] {
    const found = lstatSync(at, { throwIfNoEntry: false });
    if (!found?.isDirectory()) return found ? [at] : [];
    return step ? inTheWay(path.join(at, step), rest) : filesIn(at);
  }
  const clash = names
    .map((name) => name.split('/'))
    .flatMap(([first = '', ...rest]) => inTheWay(path.join(folder, first), rest))
    .find(isTheirs);
  if (!clash) return;
  throw new InputError(
    `${clash} is in this build's way, and Outpost did not write it. Move it, or give --out another folder.`,
  );
}

function writeAll(folder: string, output: Output): void {
  for (const [name, content] of output) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}

function removeWithEmptyParents(folder: string, name: string): void {
  rmSync(path.join(folder, name));
  for (let at = path.posix.dirname(name); at !== '.'; at = path.posix.dirname(at)) {
    if (readdirSync(path.join(folder, at)).length) return;
    rmSync(path.join(folder, at), { recursive: true });
  }
}

/**
 * Replaces the last build's files and leaves any others, such as a host's settings. Everything is
 * written before anything is replaced, so a full disk leaves the last build whole.
 */
export function writeOutputFolder(
  folder: string,
  built: Output,
  base: string,
  uiBundle?: string,
): void {
  checkOutputFolder(folder);
  const before = new Set(readBuildRecord(folder)?.files);
  checkForClashes(folder, [...built.keys()], [...before]);
  const stale = filesIn(folder)
    .map((file) => nameIn(folder, file))
    .filter((name) => before.has(name) && !built.has(name));
  const record = JSON.stringify({ base, uiBundle, files: [...built.keys()] });
  const output: Output = new Map([[RECORD, record], ...built]);
  const staging = path.join(folder, `.staging-${process.pid}`);
  try {
    writeAll(staging, output);
    for (const name of stale) removeWithEmptyParents(folder, name);
    for (const name of output.keys()) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      renameSync(path.join(staging, name), path.join(folder, name));
    }
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
