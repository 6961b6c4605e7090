import { build } from 'esbuild';
import { listen } from '../../src/cli/server/listen.ts';
import { createOrg } from '../../src/org/createOrg.ts';
import { buildSchema } from '../../src/org/schema/buildSchema.ts';
import { expect, test, workerReady } from '../support/app.js';
import { CHANNEL, localChannel, VALVE_URL } from '../support/cms.js';
import { loadOnce, workOrderIn } from '../support/fieldDay.js';

const LIBRARY = '/services/data/v66.0/connect/cms/delivery/channels/0apOp0000000001';

const expectLoaded = (image) =>
  expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(0);

test('articles, CMS content and case email work with no server', async ({ page, serve }) => {
  const app = await serve('demo');
  const job = await workOrderIn(app.org, 'Chiller pump is leaking glycol');
  const heading = (name) => page.getByRole('article').getByRole('heading', { name });
  await loadOnce(page, app);
  await workerReady(page);
  await app.stop();

  await test.step('an article shows its picture, and links to another', async () => {
    await page.getByRole('link', { name: 'Guides' }).click();
    await page.getByRole('link', { name: 'Reset the chiller pump' }).click();
    await expectLoaded(page.getByRole('img', { name: 'The glycol loop' }));
    await page.getByRole('link', { name: 'Clear an iced cooler coil' }).click();
    await expect(page).toHaveURL(app.url('lightning/articles/Knowledge/clear-an-iced-cooler-coil'));
    await page.reload();
    await expect(heading('Clear an iced cooler coil')).toBeVisible();
    await expectLoaded(page.getByRole('img', { name: 'A coil frosted' }));
  });

  await test.step('CMS content opens by its link, and the worker answers for it', async () => {
    await page.goto(app.url('lightning/content/sfdc_cms__image/MCBOILERIGNITION'));
    await expect(heading('Boiler ignition sequence')).toBeVisible();
    await expectLoaded(page.getByRole('img', { name: 'The ignition sequence' }));
    const read = (path) => page.evaluate(async (url) => (await fetch(url)).json(), LIBRARY + path);
    const { contents } = await read('/contents?contentTypeFQN=sfdc_cms__news');
    expect(contents.map(({ title }) => title)).toEqual(['New shaft seal for glycol pumps']);
    expect(await read('/contents/MCOTHER')).toMatchObject([{ errorCode: 'NOT_AVAILABLE_OFFLINE' }]);
  });

  await test.step("the Case link's subject and body land on the same case", async () => {
    await page.goto(app.url(`lightning/r/WorkOrder/${job.Id}/view`));
    await page.getByRole('button', { name: 'Case 00000001' }).click();
    await page.evaluate(() =>
      addEventListener('outpost:external', (event) => {
        event.preventDefault();
        globalThis.opened = event.detail.url;
      }),
    );
    await page.getByRole('link', { name: 'Email support' }).click();
    const link = new URL(await (await page.waitForFunction(() => globalThis.opened)).jsonValue());
    const [subject, body] = ['subject', 'body'].map((name) => link.searchParams.get(name));
    await app.start();
    const response = await fetch(app.url('services/outpost/email'), {
      method: 'POST',
      headers: { 'Content-Type': 'message/rfc822' },
      body: `From: tech@fieldday.example\r\nTo: ${link.pathname}\r\nSubject: ${subject}\r\n\r\n${body}`,
    });
    expect(await response.json()).toMatchObject({ caseId: job.CaseId, isNewCase: false });
    const { rows } = await app.org.source.query({ objectApiName: 'EmailMessage' });
    expect(rows).toMatchObject([{ ParentId: job.CaseId, Subject: subject }]);
  });
});

test('a public channel needs no sign-in, and names an origin that its CORS list lacks', async ({
  page,
}) => {
  const objects = buildSchema();
  const org = await createOrg({ objects });
  const publisher = await createOrg({
    objects,
    clientId: 'app',
    cms: [localChannel({ isPublic: true })],
  });
  let isListed = false;
  async function publish(request) {
    const response = await publisher.fetch(request);
    if (!isListed) response.headers.delete('Access-Control-Allow-Origin');
    return response;
  }
  const home = await listen(org.fetch, 0);
  const host = await listen(publish, 0, { hasCors: true });
  try {
    const [origin, publicUrl] = [home, host].map(({ port }) => `http://localhost:${port}`);
    const contents = `export * from './src/engine/createEngine.ts';
      export * from './src/engine/http/createOrgFetch.ts';`;
    const stdin = { contents, resolveDir: '.' };
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      globalName: 'outpost',
      write: false,
    });
    await page.goto(origin);
    await page.addScriptTag({ content: outputFiles[0].text });
    const data = {
      apiVersion: '66.0',
      objects: [],
      rules: {},
      cms: [{ channelId: CHANNEL, publicUrl }],
    };
    const engine = await page.evaluateHandle(
      (data) => globalThis.outpost.createEngine({ data, storeName: 'test' }),
      data,
    );
    const prime = () => engine.evaluate((each) => each.prime());
    expect((await prime()).missing).toEqual([
      expect.stringContaining(`Add ${origin} to the org's CORS list`),
    ]);
    isListed = true;
    expect(await prime()).toMatchObject({ complete: true });

    await host.close();
    const read = (path) =>
      engine.evaluate(async (engine, url) => {
        const options = { engine, apiRoot: '', fetch: (request) => fetch(request) };
        return (await globalThis.outpost.createOrgFetch(options)(new Request(url))).text();
      }, publicUrl + path);
    expect(await read(VALVE_URL)).toBe('first picture');
    const item = `/services/data/v66.0/connect/cms/delivery/channels/${CHANNEL}/contents/N59`;
    expect(JSON.parse(await read(item)).title).toBe('Title of N59');
  } finally {
    await Promise.all([home.close(), host.close()]);
  }
});
