import path from 'node:path';
import { PAGE } from '../build/appPaths.ts';
import type { Built } from '../build/Built.ts';
import type { WantedElement } from '../build/elements/chooseElements.ts';
import { writeAtomically } from '../build/files.ts';
import { checkOutputFolder, writeOutputFolder } from '../build/output/outputFolder.ts';
import { isInside } from '../build/packagePaths.ts';
import { checkPageFile, isPageFile } from '../build/singleFile/pageFile.ts';
import { InputError } from '../model/InputError.ts';
import type { SampleData } from '../org/seed.ts';
import { readProject } from '../project/readProject.ts';
import type { Project } from '../project/types.ts';
import { outputFolderOf } from './outputFolderOf.ts';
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
  const { buildUiBundle, uiBundleFolder } = await import('../build/uiBundle/buildUiBundle.ts');
  return {
    ...(await buildUiBundle(project, name, folder)),
    uiBundle: uiBundleFolder(name),
    advice: `Deploy it from the project with: sf project deploy start --source-dir "${folder}"`,
  };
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
  if (project.bundles.some(({ directory }) => isInside(path.dirname(directory), out))) {
    throw new InputError(`${out} is among the project's components. Give --out another folder.`);
  }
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
