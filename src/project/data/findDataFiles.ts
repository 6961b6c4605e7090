import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../model/InputError.ts';
import { itemsOf, memberOf, readJson, textOf } from '../input/readJson.ts';
import { readText } from '../input/readText.ts';
import { type SourceFile, sourceFile } from '../input/SourceFile.ts';

const USUAL_FOLDERS = [
  'data',
  'sample-data',
  'sampledata',
  'seed-data',
  'test-data',
  'scripts/data',
  'config/data',
  'assets/data',
  'sfdx-out',
];

/** A tree file or a CSV file. */
export interface DataFile extends SourceFile {
  /** The object that a plan gives it. */
  objectApiName?: string;
}

export const isCsv = (file: SourceFile): boolean => /\.(csv|tsv|txt)$/i.test(file.name);

const isJson = (file: SourceFile) => /\.json$/i.test(file.name);
const isPlan = (file: SourceFile) =>
  isJson(file) && /^[^{]*\{[^{}]*"sobject"\s*:/i.test(readText(file));
const isTree = (file: SourceFile) =>
  isJson(file) && /"records"\s*:[^]*"attributes"\s*:/.test(readText(file));

function filesIn(root: string, folder: string, depth: number): SourceFile[] {
  const directory = path.resolve(root, folder);
  if (!existsSync(directory) || !statSync(directory).isDirectory()) return [];
  const entries = readdirSync(directory, { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const pathsOf = (folders: boolean) =>
    entries
      .filter((entry) => entry.isDirectory() === folders)
      .map((entry) => path.join(directory, entry.name));
  return [
    ...pathsOf(false).map((file) => sourceFile(root, file)),
    ...(depth > 1 ? pathsOf(true).flatMap((inner) => filesIn(root, inner, depth - 1)) : []),
  ];
}

function filesOfPlan(root: string, plan: SourceFile): DataFile[] {
  const { root: json, placeOf } = readJson(plan);
  return itemsOf(json).flatMap((step) => {
    const objectApiName = textOf(memberOf(step, 'sobject'));
    const files = memberOf(step, 'files');
    if (!objectApiName || !files) {
      const problem =
        'A step of a plan needs "sobject" and "files", as in { "sobject": "Account", "files": ["Accounts.json"] }.';
      throw new InputError(problem, placeOf(step));
    }
    return itemsOf(files).map((entry) => {
      const name = textOf(entry) ?? textOf(memberOf(entry, 'file')) ?? '';
      const file = sourceFile(
        root,
        path.resolve(path.dirname(plan.path), name.replaceAll('\\', '/')),
      );
      if (name && existsSync(file.path)) return { ...file, objectApiName };
      throw new InputError(
        `There is no file "${name}" beside the plan. Correct its name.`,
        placeOf(entry),
      );
    });
  });
}

function planAmong(files: SourceFile[]): SourceFile | undefined {
  const namedPlan = (file: SourceFile) =>
    /plan\.json$/i.test(file.name) && /^\s*\[/.test(readText(file));
  return files.find(namedPlan) ?? files.find(isPlan);
}

const usualFiles = (root: string) => [
  ...USUAL_FOLDERS.flatMap((folder) => filesIn(root, folder, 2)),
  ...filesIn(root, '.', 1).filter((file) => /plan\.json$/i.test(file.name)),
];

/** The project's plan for `sf data import tree`, with its objects in order. */
export function findDataPlan(root: string): { file: SourceFile; objects: string[] } | undefined {
  const file = planAmong(usualFiles(root));
  const objects = file && filesOfPlan(root, file).flatMap((each) => each.objectApiName ?? []);
  return file && { file, objects: [...new Set(objects)] };
}

/** The first plan among some files, or else those of them that hold records. */
function choose(
  root: string,
  files: SourceFile[],
  holdsRecords: (file: SourceFile) => boolean,
): DataFile[] {
  const plan = planAmong(files);
  return plan ? filesOfPlan(root, plan) : files.filter(holdsRecords);
}

/** The files of `dataPath` (a plan, a tree file, a CSV file or a folder), or the project's own. */
export function findDataFiles(root: string, dataPath?: string): DataFile[] {
  if (dataPath === undefined) return choose(root, usualFiles(root), isTree);
  // As on any command line, the path is from the current folder. One from the project works too.
  const found = [path.resolve(dataPath), path.resolve(root, dataPath)].find(existsSync);
  if (!found) throw new InputError(`There is no data file ${dataPath}. Check its path.`);
  const given = sourceFile(root, found);
  const isFolder = statSync(found).isDirectory();
  const files = isFolder
    ? choose(root, filesIn(root, found, 1), (file) => isTree(file) || /\.csv$/i.test(file.name))
    : choose(root, [given], (file) => isJson(file) || isCsv(file));
  if (files.length > 0 || isJson(given)) return files;
  const problem =
    'No data was found here. Give a data plan, a tree file (.json), a CSV file or a folder of them.';
  throw new InputError(problem, { file: given.name });
}
