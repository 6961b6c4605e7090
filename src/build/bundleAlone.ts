import type { Project } from '../project/types.ts';
import { ASSETS } from './appPaths.ts';
import { createPageBundler, type PageOptions } from './bundlePage.ts';
import { keepOutOfGit } from './compileCache.ts';
import { noticesFor } from './output/notices.ts';
import type { Output } from './output/Output.ts';
import { pageTemplate } from './output/page.ts';
import { resourceFiles } from './output/resources.ts';
import { withSldsFiles } from './output/sldsFiles.ts';
import { addStyles } from './output/styles.ts';
import { withNeeds } from './withNeeds.ts';

interface Options extends PageOptions {
  /** Where URLs that start with `/_slds/` lead. */
  base: string;
}

/** The files of a build that has no service worker, and the paths of its entry and stylesheet. */
export async function bundleAlone(source: Project, { base, ...options }: Options) {
  const { project, unprimed } = await withNeeds(source);
  keepOutOfGit(project.root);
  const bundler = await createPageBundler('production', options);
  const bundle = await bundler.run(project).finally(bundler.close);
  const { scripts, assets, first, inputs, problems, warnings } = bundle;
  const output: Output = new Map([...withSldsFiles(scripts, base), ...resourceFiles(project)]);
  for (const [name, content] of assets) output.set(ASSETS + name, content);
  const styles = addStyles(output, [pageTemplate(), ...scripts.values()].join('\n')).first;
  const [entry = ''] = first;
  const notices = noticesFor(inputs);
  return { output, entry, styles, notices, problems, warnings: [...warnings, ...unprimed] };
}

/** Removes a text file from `output`, and gives its text. */
export function takeText(output: Output, file: string): string {
  const text = String(output.get(file));
  output.delete(file);
  return text;
}
