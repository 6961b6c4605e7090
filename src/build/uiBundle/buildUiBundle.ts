import { InputError } from '../../model/InputError.ts';
import type { Project } from '../../project/types.ts';
import { metadataSuffixOf, SPELLINGS } from '../../project/uiBundles/spellings.ts';
import { createAppBuilder } from '../appBuilder.ts';
import { PAGE, RUN_TIME_BASE, STARTER } from '../appPaths.ts';
import type { Output } from '../output/Output.ts';
import { withoutSignIn } from '../withoutSignIn.ts';
import { metadataXml } from './metadataXml.ts';
import { trustedSiteFiles } from './trustedSiteFiles.ts';

const [SPELLING] = SPELLINGS;
const MOST_FILES = 2500;

const MANIFEST = {
  outputDir: 'dist',
  routing: {
    // Unless the host adds a <base>, the page at a deep link asks for the starter beside that link.
    rewrites: [{ route: `/:path*/${STARTER}`, rewrite: STARTER }],
    fallback: PAGE,
  },
};

/** Under the output folder. */
export const uiBundleFolder = (name: string) => `${SPELLING.folder}/${name}`;

/** The app as metadata to deploy: a UI bundle, and the trusted sites that it needs. */
export async function buildUiBundle(project: Project, name: string, out: string) {
  const builder = await createAppBuilder('production', RUN_TIME_BASE);
  const app = await builder.build(withoutSignIn(project)).finally(builder.close);
  const sites = trustedSiteFiles(project, out);
  const folder = uiBundleFolder(name);
  const metadata = { masterLabel: project.app.name, isActive: true, version: '1' };
  const output: Output = new Map([
    [`${folder}/${name}${metadataSuffixOf(SPELLING)}`, metadataXml(SPELLING.root, metadata)],
    [`${folder}/${SPELLING.manifest}`, `${JSON.stringify(MANIFEST, null, 2)}\n`],
    ...sites.files,
  ]);
  for (const [file, content] of app.output)
    output.set(`${folder}/${MANIFEST.outputDir}/${file}`, content);
  const warnings = [...app.warnings, ...sites.warnings];
  if (app.output.size > MOST_FILES) {
    const problem = `The bundle has ${app.output.size} files, and an org may refuse more than ${MOST_FILES}. Remove static resources that the app does not use.`;
    warnings.push(new InputError(problem));
  }
  return { output, problems: app.problems, warnings, trusted: sites.origins };
}
