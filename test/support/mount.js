// The test kit's app for Outpost's own modules: it takes any schema, app description and class, and
// gives the engine, org and router themselves.
import { buildSchema } from '../../src/org/schema/buildSchema.ts';
import { show, startApp as startKit } from '../../src/testing/startApp.ts';

export * from './dom.js';

const EMPTY_APP = {
  name: 'Test app',
  namespace: null,
  themeColor: '#0b5cab',
  orgUrl: null,
  actions: [],
  layoutActions: {},
  tabs: [],
  pages: [],
  applications: [],
  recordPages: {},
  components: [],
  resourcePaths: {},
  routes: [],
  links: {},
};

let standardObjects;
let mounted = 0;

function describeApp(app, objects, seed) {
  const data = {
    apiVersion: '65.0',
    objects: [...new Set(seed.map(({ objectApiName }) => objectApiName))],
    rules: Object.fromEntries(objects.map(({ info, rules }) => [info.apiName, rules])),
    ...app.data,
  };
  return { ...EMPTY_APP, ...app, data };
}

/**
 * Starts an app with no component in it yet.
 *
 * - `objects`: from `buildSchema`. By default, the standard ones.
 * - `app`: parts of the app's description. Priming covers `app.data.objects`, or the seed's objects.
 * - `components`: classes by specifier, for `loadComponent`.
 * - `url`, `answer`: the router's first address, and its answer to a question for the user.
 * - `prime`: false leaves the device empty.
 * - `uploadsByItself`: false keeps drafts waiting until `goOnline()`.
 * - Any other option, such as `seed`, `user` or `apex`, goes to `createOrg`.
 */
export async function startApp(options = {}) {
  const { app: parts = {}, components = {}, url, answer, prime = true, ...orgOptions } = options;
  const objects = options.objects ?? (standardObjects ??= buildSchema());
  const { org, engine, router, network } = await startKit({
    app: describeApp(parts, objects, options.seed ?? []),
    org: { ...orgOptions, objects },
    loadComponent: (name) => components[name] && Promise.resolve(components[name]),
    primed: prime,
    uploadsByItself: options.uploadsByItself,
    url,
    answer,
  });

  const rowsInOrg = async (objectApiName, filter) =>
    (await org.source.query({ objectApiName, filter })).rows;
  return {
    org,
    engine,
    router,
    rowsInOrg,
    mount: mountElement,
    goOffline: () => void (network.state = 'offline'),
    /** Also uploads what is waiting. */
    goOnline() {
      network.state = 'online';
      return engine.sync();
    },
    /** Resolves once every read has its answer and a frame has been drawn. */
    async settled() {
      await engine.settled();
      await new Promise(requestAnimationFrame);
      await engine.settled();
    },
    async idOf(objectApiName, value, field = 'Name') {
      const [row] = await rowsInOrg(objectApiName, { op: 'eq', field, value });
      if (!row) throw new Error(`The org has no ${objectApiName} whose ${field} is ${value}.`);
      return row.Id;
    },
  };
}

/**
 * Takes a component's class, or `import('c/name')`. Base components read the user's locale as they
 * load, so a test in another locale imports them after `startApp`. `on…` properties are listeners.
 */
async function mountElement(component, properties = {}) {
  const loaded = await component;
  return show(`test-mounted-${++mounted}`, loaded.default ?? loaded, properties);
}

/** Starts an app with one component in it, which is the result's `element`. */
export async function mount(component, properties, options) {
  const app = await startApp(options);
  return { ...app, element: await app.mount(component, properties) };
}
