import { existsSync } from 'node:fs';
import path from 'node:path';
import { readXml } from '../input/readXml.ts';
import { sourceFile, type SourceFile } from '../input/SourceFile.ts';
import { FaultList, type BundleFault } from './BundleFault.ts';
import { checkOutput } from './checkOutput.ts';
import { NO_MANIFEST, readBundleManifest, type BundleManifest } from './readBundleManifest.ts';
import { metadataFilesIn, metadataSuffixOf, SPELLINGS, type Spelling } from './spellings.ts';

/** A static web app that an org hosts. Paths are absolute. */
export interface UiBundle {
  /** That of its folder. */
  name: string;
  label: string;
  directory: string;
  outputFolder: string;
  manifest: BundleManifest;
  /** Every fault of its metadata, its manifest and its output. */
  faults: BundleFault[];
}

const LIMITS = { version: 20, description: 255 };

/** Gives the label. */
function readMetadata(file: SourceFile, spelling: Spelling, faults: FaultList): string | undefined {
  const xml = faults.attempt(() => readXml(file, spelling.root));
  if (!xml) return undefined;
  const label = faults.attempt(() => xml.requiredText('masterLabel'));
  faults.attempt(() => xml.requiredText('version'));
  faults.attempt(() => xml.flag('isActive') ?? xml.requiredText('isActive'));
  for (const [name, limit] of Object.entries(LIMITS)) {
    const { length } = [...(xml.text(name) ?? '')];
    const problem = `<${name}> has ${length} characters. Shorten it to ${limit}.`;
    if (length > limit) faults.add(problem, xml.one(name)?.place());
  }
  return label;
}

function checkNames(file: SourceFile, spelling: Spelling, faults: FaultList): void {
  const place = { file: file.name, line: 1 };
  const directory = path.dirname(file.path);
  const name = path.basename(directory);
  const wanted = name + metadataSuffixOf(spelling);
  if (path.basename(file.path) !== wanted)
    faults.add(`The metadata file must be named after its folder. Rename it ${wanted}.`, place);
  if (path.basename(path.dirname(directory)).toLowerCase() !== spelling.folder.toLowerCase())
    faults.add(`An org takes this bundle only from ${spelling.folder}/${name}. Move it.`, place);
  if (!/^[a-z\d]+$/i.test(name)) {
    const problem = `A new bundle's name has only letters and digits. Rename "${name}", unless the org already has it.`;
    faults.add(problem, place, { severity: 'warning' });
  }
}

function findManifest(root: string, directory: string, spelling: Spelling, faults: FaultList) {
  const [found] = [spelling, ...SPELLINGS]
    .map(({ manifest }) => sourceFile(root, path.join(directory, manifest)))
    .filter((file) => existsSync(file.path));
  if (found && path.basename(found.path) !== spelling.manifest) {
    const problem = `Beside a ${metadataSuffixOf(spelling)} file, the manifest is ${spelling.manifest}. Rename it.`;
    faults.add(problem, { file: found.name, line: 1 }, { severity: 'warning' });
  }
  return found;
}

/** The bundle in `directory`, if that has a metadata file. Messages name files from `root`. */
export function readUiBundle(root: string, directory: string): UiBundle | undefined {
  const [first, ...others] = metadataFilesIn(directory);
  if (!first) return undefined;
  const { spelling } = first;
  const file = sourceFile(root, path.join(directory, first.name));
  const faults = new FaultList('metadata');
  for (const { name } of others) {
    const place = { file: sourceFile(root, path.join(directory, name)).name, line: 1 };
    const problem = `This folder has several metadata files, and ${first.name} is used. Keep one.`;
    faults.add(problem, place, { severity: 'warning' });
  }
  checkNames(file, spelling, faults);
  const label = readMetadata(file, spelling, faults);
  const manifestFile = findManifest(root, directory, spelling, faults);
  const manifest = manifestFile ? readBundleManifest(manifestFile) : NO_MANIFEST;
  const name = path.basename(directory);
  return {
    name,
    label: label ?? name,
    directory,
    outputFolder: path.resolve(directory, manifest.outputDir),
    manifest,
    faults: [
      ...faults.all,
      ...manifest.faults,
      ...checkOutput(directory, manifest, { file: file.name, line: 1 }),
    ],
  };
}
