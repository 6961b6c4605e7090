import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { BASE_MODULES } from './baseComponents.ts';
import { cached, SHARED_CACHE } from './compileCache.ts';
import { BASE_COMPONENTS } from './packagePaths.ts';

// The package ships each icon as a template, and a set of them takes longer to compile than the
// rest of an app. Here they become data, which modules/salesforce/iconLibrary.ts makes templates of.

const CATEGORIES = ['action', 'custom', 'doctype', 'standard', 'utility'];
const ICON_NAME = new RegExp(`\\b(?:${CATEGORIES.join('|')}):\\w+`, 'g');

/** The view box and the shapes, by a name such as `utility:add`. */
type IconSet = Record<string, [string, string]>;

function readFolder(category: string, suffix: string): IconSet {
  const module = `iconSvgTemplates${category[0]?.toUpperCase()}${category.slice(1)}${suffix}`;
  const folder = path.join(BASE_MODULES, module, 'buildTemplates', category);
  const entries = readdirSync(folder).map((file) => {
    const template = readFileSync(path.join(folder, file), 'utf8').replace(/>\s+</g, '><');
    const [, viewBox, shapes] = /viewBox="([^"]*)"[^>]*>(.*)<\/svg>/s.exec(template) ?? [];
    return [`${category}:${path.basename(file, '.html')}`, [viewBox, shapes]];
  });
  return Object.fromEntries(entries) as IconSet;
}

/** Only the icons that right-to-left text draws differently. */
function readMirrored(): IconSet {
  const entries = CATEGORIES.flatMap((category) => {
    const usual = readFolder(category, '');
    const mirrored = Object.entries(readFolder(category, 'Rtl'));
    return mirrored.filter(([name, icon]) => String(icon) !== String(usual[name]));
  });
  return Object.fromEntries(entries);
}

const PINNED = readFileSync(path.join(BASE_COMPONENTS, 'package.json'), 'utf8');
const sets = new Map<string, Promise<string>>();

function setAsJson(name: string): Promise<string> {
  const read = () => JSON.stringify(name === 'rtl' ? readMirrored() : readFolder(name, ''));
  const set = sets.get(name) ?? cached(SHARED_CACHE, ['icons', name, PINNED], read);
  sets.set(name, set);
  return set;
}

let everyIcon: Promise<[string, IconSet[string]][]> | undefined;

async function pick(names: Set<string>): Promise<string> {
  everyIcon ??= Promise.all(CATEGORIES.map(setAsJson)).then((all) =>
    all.flatMap((json) => Object.entries(JSON.parse(json) as IconSet)),
  );
  return JSON.stringify(Object.fromEntries((await everyIcon).filter(([name]) => names.has(name))));
}

export const iconNamesIn = (text: string): string[] => text.match(ICON_NAME) ?? [];

/** The module of a category, of `rtl`, or of `common`: the icons that the app's source names. */
export async function iconSetModule(name: string, common: () => Set<string>): Promise<string> {
  const json = await (name === 'common' ? pick(common()) : setAsJson(name));
  // Both esbuild and a browser read one string faster than an object.
  return `export default JSON.parse(${JSON.stringify(json)});`;
}

/** Makes the icon component ask for its one icon, where it would ask for the whole category. */
export const askForOneIcon = (primitiveIcon: string) =>
  primitiveIcon.replaceAll('(dir, this.category)', '(dir, this._iconName)');
