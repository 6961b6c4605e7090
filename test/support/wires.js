// Drives wire adapters as LWC does, over the real engine and the workshop org.
import { createEngine } from '../../src/engine/createEngine.ts';
import { setRuntime } from '../../src/modules/support/runtime.ts';
import { data, NOW } from './workshop.js';

/** One tab. Its `network` is `online`, `offline` or `hanging`. Close it after use. */
export async function openTab(
  org,
  { storeName = crypto.randomUUID(), prime = true, ...options } = {},
) {
  const tab = { storeName, network: 'online', requests: [] };
  tab.engine = await createEngine({
    data,
    storeName,
    now: () => NOW,
    uploadsByItself: false,
    // Longer than a test may take, so that a read which waits for a hanging org fails the test.
    deadlineMs: 600_000,
    async fetch(request) {
      tab.requests.push(request);
      if (tab.network === 'offline') throw new TypeError('Failed to fetch');
      if (tab.network === 'hanging') await new Promise(() => {});
      return org.fetch(request);
    },
    ...options,
  });
  tab.focus = () => setRuntime({ engine: tab.engine });
  tab.wire = (adapter, config) => (tab.focus(), connectWire(adapter, config));
  /** The first answer of a wire. */
  tab.read = async (adapter, config) => {
    const wire = tab.wire(adapter, config);
    const value = await wire.until();
    wire.adapter.disconnect();
    return value;
  };
  tab.close = () => tab.engine.close();
  tab.focus();
  if (prime) await tab.engine.prime();
  return tab;
}

export function connectWire(Adapter, config) {
  const values = [];
  let emitted = () => {};
  const adapter = new (Adapter.adapter ?? Adapter)((value) => {
    values.push(value);
    emitted();
  });
  adapter.connect();
  adapter.update(config);
  return {
    adapter,
    values,
    /** The latest value, once it is an answer that passes the check. */
    async until(check = () => true) {
      while (values.length < 2 || !check(values.at(-1))) {
        await new Promise((resolve) => (emitted = resolve));
      }
      return values.at(-1);
    },
  };
}

/** Gives `openTab`, with each tab closed after the test that opened it. */
export function tabsForEachTest() {
  const tabs = [];
  afterEach(() => Promise.all(tabs.splice(0).map((tab) => tab.close())));
  return async (org, options) => {
    tabs.push(await openTab(org, options));
    return tabs.at(-1);
  };
}

export const namesIn = ({ records }) => records.map(({ fields }) => fields.Name.value);

export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (error) => error,
  );
