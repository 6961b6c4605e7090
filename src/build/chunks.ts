// esbuild makes a file for each set of lazy imports that share code, which comes to over a hundred,
// and has no setting to join them. Two things do. Each lazy module imports what has surely loaded
// before it, so that this stays whole. And our own lazy modules load in groups.
import path from 'node:path';
import { OWN_MODULES } from './packagePaths.ts';

/** Starts the app: the LWC engine, the data engine and the router. */
const CORE = 'outpost:group/core';
const GROUP = 'outpost:group/';
const SHELL = `${GROUP}shell`;
const QUERIES = `${GROUP}queries`;
const RECORDS = `${GROUP}records`;

interface Group {
  /** Base components read the user's locale as they load, so nothing that starts the app follows the shell. */
  after: string;
  /** As a file of `src/modules` would import them. */
  members: string[];
}

const screens = (names: string) => names.split(' ').map((name) => `outpost/${name}`);

const GROUPS: Record<string, Group> = {
  shell: { after: CORE, members: screens('shell componentPage componentHost lightningPage') },
  home: { after: SHELL, members: screens('homePage homeDirectory noticePage') },
  records: {
    after: `${GROUP}home`,
    members: screens('recordPage recordDetails relatedListPage objectPage actionHost'),
  },
  related: { after: RECORDS, members: screens('relatedLists pageTabs') },
  device: { after: RECORDS, members: screens('draftsPage storagePage') },
  forms: {
    after: RECORDS,
    members: [
      ...screens('recordEditPage actionForm draftEditor'),
      'lightning/inputField',
      'lightning/inputRichText',
      'lightning/primitiveCompoundInput',
      'lightning/primitiveLookup',
      './salesforce/input/wholeInput.ts',
    ],
  },
  reading: { after: `${GROUP}home`, members: screens('articlePage contentPage') },
  queries: { after: CORE, members: ['../engine/read/queryAnswers.ts'] },
  sync: {
    after: QUERIES,
    members: [
      '../api/save/lookupFilter.ts',
      '../engine/write/createWrites.ts',
      '../sync/prime/primingSteps.ts',
      '../sync/upload/uploadPass.ts',
      'hono/utils/mime',
      'workbox-window',
    ],
  },
  formulas: { after: `${GROUP}sync`, members: ['../api/save/formulas/projectRules.ts'] },
  graphql: {
    after: QUERIES,
    members: ['../query/graphql/execute.ts', '../query/graphql/whereText.ts'],
  },
  signIn: {
    after: CORE,
    members: ['./support/session/pageLogin.ts', '../sync/signIn/oauth/bearerFetch.ts'],
  },
};

const LAZY_IMPORT = /(?<!typeof )\bimport\((['"])([^'"]+)\1\)/g;

/** A group is a module as if of a file in `src/modules`, which gives its chunk a name. */
const fileOf = (name: string) => path.join(OWN_MODULES, `${name}.group`);

/** The module of `CORE` or of a group, whoever imports it. */
export function groupFileOf(specifier: string): string | undefined {
  if (specifier === CORE) return path.join(OWN_MODULES, 'salesforce', 'startPage.ts');
  return specifier.startsWith(GROUP) ? fileOf(specifier.slice(GROUP.length)) : undefined;
}

/** Marks the module that stands for a lazy one which is in no group. */
export const LAZY = '?lazy';

// How esbuild's names for these entry points end.
export const groupModule = (name: string) => `/${path.basename(fileOf(name))}`;
export const lazyModule = (name: string) => name + LAZY;

/** Undefined for a file that is no group's. */
export function groupCode(file: string): string | undefined {
  const group = file.endsWith('.group') ? GROUPS[path.parse(file).name] : undefined;
  const members = group?.members.map((each, index) => `export * as m${index} from '${each}';`);
  return group && `import '${group.after}';${members?.join('')}`;
}

/** Stands for a lazy module that is in no group, which it imports as `self`. */
export const lazyCode = (self: string, followsShell: boolean) =>
  `import '${followsShell ? SHELL : CORE}'; import * as self from '${self}';
  export * from '${self}'; export default self.default;`;

/** Gives a function that makes a module of ours import each member through its group. */
export function groupImports(resolve: (specifier: string, importer: string) => string | null) {
  const idOf = (specifier: string, importer: string) => resolve(specifier, importer) ?? specifier;
  const calls = new Map(
    Object.entries(GROUPS).flatMap(([name, { members }]) =>
      members.map((member, index) => [
        idOf(member, fileOf(name)),
        `import('${GROUP}${name}').then((group) => group.m${index})`,
      ]),
    ),
  );
  return (code: string, file: string) =>
    code.replace(
      LAZY_IMPORT,
      (call, _, specifier: string) => calls.get(idOf(specifier, file)) ?? call,
    );
}
