import type { App } from '../../types/testing.d.ts';
import { drafts } from '../modules/outpost/app.ts';
import { afterTest } from './cleanUp.ts';
import { click, commit, inputOf, typeInto } from './controls.ts';
import { findAll, findOne, textOf } from './dom.ts';
import type { Started } from './mount.ts';
import type { NetworkState } from './Network.ts';

/** `settle` follows a step, and `ready` goes before one. */
type Settle = () => Promise<void>;

export const page = (
  settle: Settle,
  ready: Settle,
): Pick<App, 'find' | 'findAll' | 'text' | 'click' | 'fill'> => ({
  find: findOne as App['find'],
  findAll: ((selector, text) => findAll(document.body, selector, text)) as App['findAll'],
  text: (target = document.body) => textOf(typeof target === 'string' ? findOne(target) : target),
  async click(target) {
    await ready();
    click(target);
    await settle();
  },
  async fill(target, text) {
    await ready();
    const input = inputOf(target);
    // A search opens on a click, and leaving it would close the results that the user is after.
    const isSearch = input.matches('[role=combobox]');
    if (isSearch) click(input);
    typeInto(input, text);
    await settle();
    commit(input);
    if (!isSearch) input.blur();
    await settle();
  },
});

export function connection({ network, engine, org }: Started, settle: Settle, ready: Settle) {
  // A network that hangs is one that the browser believes in.
  const isOnLine = () => network.state !== 'offline';
  Object.defineProperty(navigator, 'onLine', { get: isOnLine, configurable: true });
  afterTest(() => Reflect.deleteProperty(navigator, 'onLine'));

  async function change(state: NetworkState): Promise<void> {
    await ready();
    const before = isOnLine();
    network.state = state;
    if (state === 'online' || isOnLine() !== before) {
      dispatchEvent(new Event(isOnLine() ? 'online' : 'offline'));
    }
    if (state === 'online') await engine.sync();
    await settle();
  }

  const members: Pick<App, 'goOffline' | 'hang' | 'goOnline' | 'rejectNextWrite'> = {
    goOffline: () => change('offline'),
    hang: () => change('hanging'),
    goOnline: () => change('online'),
    rejectNextWrite: (rejection) => org.faults.add({ ...rejection, kind: 'reject', times: 1 }),
  };
  return members;
}

export function orgReads({
  org,
  engine,
  ids,
}: Started): Pick<App, 'drafts' | 'orgRecords' | 'orgRecord'> {
  const { source } = org;
  return {
    drafts,
    orgRecords: async (objectApiName) => (await source.query({ objectApiName })).rows,
    async orgRecord(given) {
      const id = given.startsWith('@')
        ? ids.get(given.slice(1))
        : (engine.realIdOf(given) ?? given);
      if (!id) throw new Error(`No record is named ${given}. Name it under "records" in mount().`);
      const [row] = await source.rows(await source.objectOfId(id), [id]);
      return row ?? undefined;
    },
  };
}
