import { parseFragment, registerTemplate, type Template } from 'lwc';

// What `lightning-primitive-icon` loads its templates through. An icon that the app's source names
// comes from one small file; any other, such as a computed name, loads its whole category.

type IconSet = Record<string, [viewBox: string, shapes: string]>;
type Library = Record<string, unknown>;

/** The calls that the LWC compiler writes for a template of one static element. */
interface TemplateApi {
  st(fragment: unknown, key: number, parts: unknown[]): unknown;
  sp(part: number, data: object, text: null): unknown;
}

const SETS: Record<string, () => Promise<{ default: IconSet }>> = {
  common: () => import('outpost:icons/common'),
  rtl: () => import('outpost:icons/rtl'),
  action: () => import('outpost:icons/action'),
  custom: () => import('outpost:icons/custom'),
  doctype: () => import('outpost:icons/doctype'),
  standard: () => import('outpost:icons/standard'),
  utility: () => import('outpost:icons/utility'),
};

const loaded = new Map<string, IconSet>();
const libraries = new Map<string, Library>();

function templateOf([viewBox, shapes]: IconSet[string]): unknown {
  const rest = ` aria-hidden="true" viewBox="${viewBox}" part="icon"`;
  const strings = ['<svg', ' focusable="false"', rest, `>${shapes}</svg>`];
  const fragment = parseFragment(strings, 'c0', 'a0:data-key', 2);
  const template = (api: TemplateApi, icon: { computedClass: string; name: string }) => {
    const data = { className: icon.computedClass, attrs: { 'data-key': icon.name } };
    return [api.st(fragment, 1, [api.sp(0, data, null)])];
  };
  return registerTemplate(
    Object.assign(template, {
      stylesheets: [],
      stylesheetToken: 'lwc-icon',
    }) as unknown as Template,
  );
}

/** The sets that may hold an icon, in the order to try them. */
function setsFor(dir: string, name: string): string[] {
  const [category = ''] = name.split(':');
  const sets = dir === 'rtl' ? ['rtl', 'common'] : ['common'];
  return Object.hasOwn(SETS, category) ? [...sets, category] : sets;
}

/** Null until the set that holds the icon has loaded. */
export function getIconLibrary(dir: string, name: string | null): Library | null {
  if (typeof name !== 'string') return null;
  const known = libraries.get(dir + name);
  if (known) return known;
  for (const set of setsFor(dir, name)) {
    const icons = loaded.get(set);
    if (!icons) return null;
    const icon = Object.hasOwn(icons, name) && icons[name];
    if (!icon) continue;
    const library = { [name.replace(':', '_')]: templateOf(icon) };
    libraries.set(dir + name, library);
    return library;
  }
  return null;
}

export const hasIconLibrary = (dir: string, name: string | null) => !!getIconLibrary(dir, name);

/** Every template so far, so that a late answer for an earlier name still draws the current one. */
const everyLibrary = (dir: string): Library =>
  new Proxy(
    {},
    { get: (_, key) => getIconLibrary(dir, String(key).replace('_', ':'))?.[String(key)] },
  );

export async function fetchIconLibrary(dir: string, name: string): Promise<Library> {
  for (const set of setsFor(dir, name)) {
    if (hasIconLibrary(dir, name)) break;
    const module = await SETS[set]?.();
    if (module) loaded.set(set, module.default);
  }
  return everyLibrary(dir);
}
