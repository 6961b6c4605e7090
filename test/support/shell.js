// The whole shell over a few accounts and contacts, for the tests of its screens.
import { expect } from 'chai';
import Shell from 'outpost/shell';
import {
  accessibilityFaults,
  fill,
  find,
  findAll,
  shown,
  startApp,
  textOf,
  waitFor,
} from './mount.js';

export const MARKUP = '<img src=x onerror="throw 1"> & Sons';

export const SEED = [
  {
    objectApiName: 'Account',
    referenceId: 'mill',
    fields: { Name: 'Old Mill', Phone: '555 0100', BillingCity: 'Bend' },
  },
  { objectApiName: 'Account', fields: { Name: 'Bakery', Phone: '555 0199' } },
  { objectApiName: 'Account', fields: { Name: MARKUP } },
  { objectApiName: 'Contact', fields: { FirstName: 'Ada', LastName: 'Quill', AccountId: '@mill' } },
];

export const objectTab = (objectApiName, label = `${objectApiName}s`) => ({
  apiName: objectApiName,
  label,
  target: { kind: 'object', objectApiName },
});

/** Takes the options of `startApp`, and `before(app)`, which runs before the shell is mounted. */
export async function startShell({ before, app: parts, ...options } = {}) {
  const tabs = [objectTab('Account'), objectTab('Contact')];
  const app = await startApp({ seed: SEED, ...options, app: { tabs, ...parts } });
  await before?.(app);
  const { router } = app;
  const shell = await app.mount(Shell);
  const labelled = (label) => shown(shell, `[aria-label="${label}"]`);
  const inputOf = (label) =>
    waitFor(() =>
      findAll(shell, 'input').find(({ labels }) =>
        [...labels].some((each) => textOf(each).endsWith(label)),
      ),
    );
  return {
    ...app,
    shell,
    labelled,
    inputOf,
    enter: async (label, text) => fill(await inputOf(label), text),
    openRecord: async (objectApiName, name, rest = 'view') =>
      router.open(`/lightning/r/${objectApiName}/${await app.idOf(objectApiName, name)}/${rest}`),
    /** Clicks what has exactly this text, in the open dialog if there is one. */
    async choose(text) {
      const within = () => findAll(find(shell, 'dialog[open]') ?? shell, 'button, a');
      (await waitFor(() => within().find((each) => textOf(each).trim() === text))).click();
    },
    /** Waits until the elements that match have exactly these texts. */
    sees: (selector, texts) =>
      waitFor(() =>
        expect(findAll(shell, selector).map((each) => textOf(each).trim())).to.deep.equal(texts),
      ),
    async expectAccessible() {
      await app.settled();
      for (const animation of document.getAnimations()) animation.cancel();
      expect(await accessibilityFaults(shell)).to.deep.equal([]);
    },
  };
}
