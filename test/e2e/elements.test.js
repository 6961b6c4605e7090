import { openLocalOrg } from '../../src/cli/localOrg.ts';
import { appHandler } from '../../src/cli/server/appHandler.ts';
import { folderReader } from '../../src/cli/server/folderReader.ts';
import { listen } from '../../src/cli/server/listen.ts';
import { readProject } from '../../src/project/readProject.ts';
import { expect, test } from '../support/app.js';
import { buildPortable, errorsOn, expectWholePanel } from '../support/portable.js';

const HOST_PAGE = `<!doctype html><html lang="fr"><title>Host</title>
  <style>h3 { color: rgb(200, 0, 0) } button { text-transform: uppercase }</style>
  <h1>Host</h1><h3>Own</h3><ul><li><a href="#part">Own link</a></li></ul>
  <button class="slds-button">Own</button><table><tr><td><input></td></tr></table>
  <acme-panel title="From the page" limit="3">Loading</acme-panel>`;

/** Every computed style of the host's own elements but their size and place, and its other state. */
const hostState = (page) =>
  page.evaluate(() => ({
    styles: [
      ...document.querySelectorAll(
        'html, body, body > :not([data-outpost], acme-panel), li, li a, td, td input',
      ),
    ]
      .filter((element) => !element.parentElement?.closest('[data-outpost]'))
      .map((element) => {
        const style = getComputedStyle(element);
        const names = [...style].filter((name) => !/height|block-size|origin/.test(name));
        return names.map((name) => `${name}:${style.getPropertyValue(name)}`).join();
      }),
    page: [document.title, document.documentElement.lang, location.href],
    history: [history.length, history.state, history.scrollRestoration],
  }));

test('a component works as an element in a page whose styles and history it leaves alone', async ({
  page,
}) => {
  const element = [{ tag: 'acme-panel', component: 'panel' }];
  const { dir, out } = await buildPortable({ element, base: '/parts/' });
  const org = await openLocalOrg(await readProject(dir));
  let refusal;
  const answer = async (ask) => (ask.method === 'PATCH' && refusal?.()) || org.fetch(ask);
  const files = appHandler({ base: '/parts/', read: folderReader(out), org: answer });
  const hostPage = () => new Response(HOST_PAGE, { headers: { 'Content-Type': 'text/html' } });
  const server = await listen(
    async (ask) => (ask.url.endsWith('/a/host') ? hostPage() : files(ask)),
    0,
  );
  const errors = errorsOn(page);
  const scripts = [];
  page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request));
  const panel = page.locator('acme-panel');
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  try {
    await page.goto(`http://localhost:${server.port}/a/host`);
    const before = await hostState(page);
    await panel.evaluate((early) => {
      early.tags = ['early'];
      early.addEventListener('pick', ({ detail }) => (globalThis.picked = detail));
    });
    await page.addScriptTag({ url: '/parts/elements.js', type: 'module' });
    await expectWholePanel(page, 'Old Mill');
    // Without the grouping of chunks there are about a hundred.
    expect(scripts.length).toBeLessThan(50);

    await test.step('attributes, properties, methods and events cross', async () => {
      await expect(panel.getByRole('heading', { name: 'From the page' })).toBeVisible();
      await expect(panel).toContainText('[3,false,"early"]');
      const answers = await panel.evaluate((it) => {
        it.removeAttribute('limit');
        it.tags = ['late'];
        return [it.double(21), it.title];
      });
      expect(answers).toEqual([42, 'From the page']);
      await expect(panel).toContainText('[1,false,"late"]');
      await press('Pick');
      expect(await page.evaluate(() => globalThis.picked)).toBe('Old Mill');
    });

    await test.step('it has its own styles, in its modals too', async () => {
      await expect(panel.locator('h3')).not.toHaveCSS('color', 'rgb(200, 0, 0)');
      await expect(panel.getByRole('button', { name: 'Pick' })).toHaveCSS('text-transform', 'none');
      await press('Warn');
      await expect(page.locator('.slds-modal')).toHaveCSS('position', 'fixed');
      await press('OK');
    });

    await test.step('a save reaches the org, and a page opens over the host', async () => {
      await press('Rename');
      await expect(page.getByText('Renamed')).toBeVisible();
      await page.evaluate(() => globalThis.Outpost.sync());
      const { rows } = await org.source.query({ objectApiName: 'Account' });
      expect(rows).toMatchObject([{ Name: 'Old Mill!' }]);
      const link = panel.getByRole('link', { name: 'Record link' });
      await link.click();
      await expect(page.getByRole('dialog')).toContainText('stays text');
      await page.keyboard.press('Escape');
      await expect(page.getByRole('dialog')).toHaveCount(0);
      await expect(link).toBeFocused();
      expect(await hostState(page)).toEqual(before);
    });

    await test.step('a save that the org refuses is announced, and leads to its draft', async () => {
      const body = [{ errorCode: 'FIELD_CUSTOM_VALIDATION_EXCEPTION', message: 'Too loud.' }];
      refusal = () => Response.json(body, { status: 400 });
      await press('Rename');
      await page.getByRole('link', { name: 'Review it' }).click();
      await expect(page.getByRole('dialog')).toContainText('Too loud.');
      await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
    });

    await test.step('the host keeps its links, and can take a navigation over', async () => {
      await page.evaluate(() =>
        addEventListener('outpost:beforenavigate', (event) => {
          event.preventDefault();
          document.title = event.detail.to.type;
        }),
      );
      await press('Open');
      await expect(page).toHaveTitle('standard__recordPage');
      await expect(page.getByRole('dialog')).toHaveCount(0);
      await page.getByRole('link', { name: 'Own link' }).click();
      await expect(page).toHaveURL(/\/a\/host#part$/);
    });
    expect(errors).toEqual([]);
  } finally {
    await server.close();
  }
});

test('with sample data, an element needs only a static host', async ({ page }) => {
  const { out } = await buildPortable({ element: [{ component: 'panel' }], sampleData: true });
  const noOrg = async () => new Response(null, { status: 404 });
  const server = await listen(appHandler({ base: '/', read: folderReader(out), org: noOrg }), 0);
  try {
    await page.goto(`http://localhost:${server.port}/`);
    await expectWholePanel(page, 'Old Mill');
  } finally {
    await server.close();
  }
});
