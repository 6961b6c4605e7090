import type { ScreenFiles } from '../model/screenFiles.ts';
import type { Project } from '../project/types.ts';
import type { PageBundle } from './bundlePage.ts';
import { groupModule, lazyModule } from './chunks.ts';
import { nameIn } from './places.ts';

/** The lazy modules that an address shows, for the addresses that people arrive at. */
function modulesByPath({ root, app, bundles }: Project): [string, string[]][] {
  const icons = lazyModule('outpost:icons/common');
  const component = (specifier: string) =>
    bundles
      .filter((bundle) => bundle.specifier === specifier)
      .map(({ entry }) => lazyModule(`project:${nameIn(root, entry)}`));
  const at = (paths: string[], modules: string[]) =>
    paths.map((path): [string, string[]] => [path, modules]);
  return [
    ...at(['', 'lightning/page/home'], [groupModule('home'), icons]),
    ...at(
      ['open', 'lightning/r', 'lightning/o', 'lightning/action'],
      [groupModule('records'), icons],
    ),
    ...app.tabs.flatMap(({ apiName, target }) =>
      target.kind === 'component'
        ? at([`lightning/n/${apiName}`], component(target.component))
        : [],
    ),
    ...app.components
      .filter(({ targets }) => targets.includes('lightning__UrlAddressable'))
      .flatMap(({ specifier }) =>
        at([`lightning/cmp/${specifier.replace('/', '__')}`], component(specifier)),
      ),
  ];
}

/** What each address needs besides the scripts that every screen does. */
export function screenFilesOf(project: Project, { first, filesOf }: PageBundle): ScreenFiles {
  const needs = modulesByPath(project).map(([path, modules]) => ({
    path,
    own: [...new Set(modules.flatMap(filesOf))].filter((file) => !first.includes(file)),
  }));
  const files = [...new Set(needs.flatMap(({ own }) => own))];
  return {
    files,
    paths: needs.map(({ path, own }) => [path, own.map((file) => files.indexOf(file))]),
  };
}
