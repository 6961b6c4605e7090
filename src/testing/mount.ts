import { getComponentDef, isComponentConstructor } from 'lwc';
import * as project from 'outpost:test/project';
import type * as Api from '../../types/testing.d.ts';
import { sameName } from '../model/fieldLookup.ts';
import { directionOf } from '../modules/support/navigation/directionOf.ts';
import type { ComponentClass } from '../modules/support/runtime.ts';
import { forgetActivity, isIdle, nextTask, quiet } from './activity.ts';
import { projectHandlers, withAnswers } from './apexAnswers.ts';
import { catchErrors } from './catchErrors.ts';
import { checkChoice, checkOptions } from './checkOptions.ts';
import { afterTest, cleanUp } from './cleanUp.ts';
import { setClock } from './clock.ts';
import { discardCopies, loadersFor } from './components.ts';
import { connection, orgReads, page } from './members.ts';
import { recordEffects } from './recordEffects.ts';
import { planSeed, withIds } from './seed.ts';
import { isListener, show, startApp } from './startApp.ts';
import { trackBrowser } from './trackBrowser.ts';
import { trackTimers } from './trackTimers.ts';

async function startProject(options: Api.MountOptions) {
  const { app, objects, cms, apexClasses: classes, customPermissions } = project;
  const { seed, ids } = planSeed(options.records, objects);
  const handlers = withAnswers(await projectHandlers(), options.apex, ids);
  const loaders = await loadersFor(options.user ?? {});
  const loadComponent = (name: string) =>
    loaders
      .get(name)?.()
      .then((module) => module.default);
  const started = await startApp({
    app,
    loadComponent,
    primed: options.primed ?? true,
    org: {
      objects,
      cms,
      seed,
      user: { customPermissions, ...options.user },
      apex: { classes, handlers, namespace: app.namespace },
    },
  });
  return { ...started, loaders, ids: ids.set('CurrentUser', started.user.id) };
}

export type Started = Awaited<ReturnType<typeof startProject>>;

async function classOf(name: string, { loaders }: Started): Promise<ComponentClass> {
  const load = [...loaders].find(([specifier]) => sameName(specifier, name))?.[1];
  if (!load) {
    throw new Error(
      `The project has no component "${name}". Name it as it is imported, as in c/myCard.`,
    );
  }
  const { default: is } = await load();
  if (isComponentConstructor(is)) return is;
  throw new Error(`${name} is a module with no component. To test it, import it in the test file.`);
}

function checkProperties(name: string, is: ComponentClass, properties: object): void {
  const declared = Object.keys(getComponentDef(is).props);
  const own = declared.filter((key) => !(key in HTMLElement.prototype || /^aria[A-Z]/.test(key)));
  for (const [key, value] of Object.entries(properties)) {
    if (!isListener(key, value) && !declared.includes(key))
      checkChoice(`${name} has no @api property`, key, own);
  }
}

/** Puts back what components change outside themselves, such as by opening a dialog. */
function keepPage(): () => void {
  const { body, documentElement } = document;
  const children = new Set(body.children);
  const attributes = [body, documentElement].map(
    (each) => [each, each.cloneNode() as Element] as const,
  );
  return () => {
    const added = [...body.children].filter((child) => !children.has(child));
    for (const child of added) child.remove();
    if (added.length > 0) discardCopies();
    for (const [element, before] of attributes) {
      for (const name of element.getAttributeNames()) element.removeAttribute(name);
      for (const { name, value } of before.attributes) element.setAttribute(name, value);
    }
  };
}

/** Cheaper than settling, as it waits for a frame only if something is under way. */
async function catchUp(): Promise<void> {
  await nextTask();
  if (!isIdle()) await quiet();
}

const tagOf = (name: string) =>
  name
    .replace('/', '-')
    .replace(/\B[A-Z]/g, '-$&')
    .toLowerCase();

export const mount: typeof Api.mount = async <Component>(
  name: string,
  options: Api.MountOptions = {},
) => {
  checkOptions(name, options);
  // Modules reach one app at a time, so a second one takes the place of the first.
  await cleanUp();
  const throwUncaught = catchErrors();
  afterTest(forgetActivity, ...trackBrowser(), ...trackTimers());
  if (options.now !== undefined) afterTest(setClock(options.now));
  const started = await startProject(options);
  const { ids, router, user } = started;
  let hasEnded = false;
  // What a component has begun ends before its engine does.
  afterTest(() => ((hasEnded = true), catchUp()), keepPage());
  Object.assign(document.documentElement, { lang: user.language, dir: directionOf(user.language) });

  async function wait(waiting: () => Promise<void>): Promise<void> {
    if (hasEnded) throw new Error('This app has ended, with its test or at a later mount().');
    try {
      await waiting();
    } finally {
      throwUncaught();
    }
  }
  const settle = (until?: () => unknown) => wait(() => quiet(until));
  const ready = () => wait(catchUp);

  const is = await classOf(name, started);
  const properties = withIds(options.properties ?? {}, ids);
  checkProperties(name, is, properties);
  const ownPage = {
    type: 'standard__component',
    attributes: { componentName: name.replace('/', '__') },
  };
  await router.open(withIds(options.pageReference ?? ownPage, ids), { replace: true });
  await catchUp();
  started.network.state = options.network ?? 'online';
  const network = connection(started, settle, ready);
  const effects = recordEffects();
  const element = show(tagOf(name), is, properties) as HTMLElement & Component;
  await settle();
  return {
    element,
    ids: Object.fromEntries(ids),
    settle,
    ...page(settle, ready),
    ...network,
    ...effects,
    ...orgReads(started),
  } satisfies Api.App<Component>;
};
