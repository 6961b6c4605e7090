import path from 'node:path';
import { PAGE } from '../build/appPaths.ts';
import type { Built } from '../build/Built.ts';
import type { WantedElement } from '../build/elements/chooseElements.ts';
import { writeAtomically } from '../build/files.ts';
import { checkOutputFolder, writeOutputFolder } from '../build/output/outputFolder.ts';
import { isInside } from '../build/packagePaths.ts';
import { checkPageFile, isPageFile } from '../build/singleFile/pageFile.ts';
import { sameName } from '../model/fieldLookup.ts';
import { InputError } from '../model/InputError.ts';
import type { SampleData } from '../org/seed.ts';
import { readProject } from '../project/readProject.ts';
import type { Project } from '../project/types.ts';
import { commandText } from './commandText.ts';
import { outputFolderOf } from './outputFolderOf.ts';
import { ownBuildFolderOf } from './ownBuildFolderOf.ts';
import { count, printFindings, secondsSince } from './report.ts';

export interface BuildOptions {
  out?: string;
  base: string;
  uiBundle?: string;
  singleFile?: boolean;
  element?: WantedElement[];
  sampleData?: boolean;
  data?: string;
}

interface Result extends Built {
  /** The UI bundle's folder in the output. */
  uiBundle?: string;
  /** What to do with the output. */
  advice?: string;
}

async function sampleOf(project: Project, options: BuildOptions): Promise<SampleData | undefined> {
  if (!options.sampleData && options.data === undefined) return undefined;
  const { readSampleData } = await import('../project/data/readSeedData.ts');
  return readSampleData(project, options.data, Intl.DateTimeFormat().resolvedOptions().timeZone);
}

async function asApp(project: Project, { base }: BuildOptions): Promise<Result> {
  const { createAppBuilder } = await import('../build/appBuilder.ts');
  const builder = await createAppBuilder('production', base);
  return builder.build(project).finally(builder.close);
}

async function asUiBundle(project: Project, name: string, folder: string): Promise<Result> {
  const { readUiBundles } = await import('../project/uiBundles/findUiBundles.ts');
  const taken = readUiBundles(project).find(
    (bundle) => sameName(bundle.name, name) && !ownBuildFolderOf(bundle),
  );
  if (taken) {
    throw new InputError(
      `${taken.directory} is a UI bundle of that name, which this one would replace in an org. Give --ui-bundle another name.`,
    );
  }
  const { buildUiBundle, uiBundleFolder } = await import('../build/uiBundle/buildUiBundle.ts');
  const { trusted, ...built } = await buildUiBundle(project, name, folder);
  const command = commandText(['sf', 'project', 'deploy', 'start', '--source-dir', folder]);
  const lines = [
    ...(trusted.length > 0 ? [`It makes the whole org trust ${trusted.join(', ')}.`] : []),
    `Deploy it from the project with: ${command}`,
  ];
  return { ...built, uiBundle: uiBundleFolder(name), advice: lines.join('\n') };
}

async function asSingleFile(project: Project, options: BuildOptions, out: string): Promise<Result> {
  const { buildSingleFile } = await import('../build/singleFile/buildSingleFile.ts');
  const sample = await sampleOf(project, options);
  const holds = sample
    ? `It holds ${count(sample.records.length, 'record')}.`
    : 'It holds no records: --sample-data puts them in.';
  const built = await buildSingleFile(project, sample ?? { records: [] });
  return {
    ...built,
    advice: `Open ${isPageFile(out) ? out : path.join(out, PAGE)} in a browser. ${holds}`,
  };
}

async function asElements(project: Project, options: BuildOptions): Promise<Result> {
  const { chooseElements } = await import('../build/elements/chooseElements.ts');
  const elements = chooseElements(project, options.element ?? []);
  const { buildElements, ELEMENTS_SCRIPT } = await import('../build/elements/buildElements.ts');
  const { base } = options;
  const built = await buildElements(project, {
    elements,
    base,
    sample: await sampleOf(project, options),
  });
  const lines = [
    'Serve that folder, and add to a page:',
    `<script type="module" src="${base}${ELEMENTS_SCRIPT}"></script>`,
    ...elements.map(({ tag }) => `<${tag}></${tag}>`),
  ];
  return { ...built, advice: lines.join('\n  ') };
}

function buildAsAsked(project: Project, options: BuildOptions, out: string): Promise<Result> {
  if (options.uiBundle) return asUiBundle(project, options.uiBundle, out);
  if (options.singleFile) return asSingleFile(project, options, out);
  return options.element ? asElements(project, options) : asApp(project, options);
}

/** The next build would take this one's files for source. */
function checkOutsideSource({ bundles, staticResources }: Project, out: string): void {
  const holdsOut = (folder: string) => isInside(folder, out);
  if (bundles.some(({ directory }) => holdsOut(path.dirname(directory))))
    throw new InputError(`${out} is among the project's components. Give --out another folder.`);
  if (staticResources.some((resource) => resource.path === out || holdsOut(resource.path)))
    throw new InputError(`${out} is in a static resource. Give --out another folder.`);
}

export async function build(dir: string, given: BuildOptions) {
  const start = performance.now();
  const options = {
    ...given,
    data: given.data === undefined ? undefined : path.resolve(given.data),
  };
  const project = await readProject(dir, options.data);
  const out = outputFolderOf(dir, options.out);
  const isOneFile = options.singleFile && isPageFile(out);
  (isOneFile ? checkPageFile : checkOutputFolder)(out);
  checkOutsideSource(project, out);
  console.log(`Building ${project.app.name} (${count(project.bundles.length, 'component')})...`);
  const { output, problems, warnings, uiBundle, advice } = await buildAsAsked(
    project,
    options,
    out,
  );
  printFindings('warning', warnings);
  printFindings('error', problems);
  if (problems.length) {
    throw new InputError(
      `The build has ${count(problems.length, 'error')}, so nothing was written.`,
    );
  }
  if (isOneFile) writeAtomically(out, output.get(PAGE) ?? '');
  else writeOutputFolder(out, output, options.base, uiBundle);
  console.log(`Wrote ${count(output.size, 'file')} to ${out} in ${secondsSince(start)}.`);
  if (advice) console.log(advice);
}
