import { expect, test, workerReady } from '../support/app.js';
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
