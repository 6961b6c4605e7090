import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, scratchFolder, test } from '../support/app.js';
import { buildPortable, errorsOn, expectWholePanel, RECORD_PATH } from '../support/portable.js';

const sync = (page) => page.evaluate(() => globalThis.Outpost.sync());

test('a single file works from disk, and keeps changes until it is reset', async ({
  page,
  context,
}) => {
  const out = scratchFolder();
  const file = path.join(out, 'my #1 app.html');
  await buildPortable({ singleFile: true, sampleData: true, out: file });
  const url = pathToFileURL(file).href;
  const panel = `${url}#/lightning/cmp/c__panel`;
  const errors = errorsOn(page);
  const loaded = [];
  page.on(
    'request',
    (request) => /^(blob|data):/.test(request.url()) || loaded.push(request.url()),
  );
  const press = (name, tab = page) => tab.getByRole('button', { name, exact: true }).click();
  const heading = (name, tab = page) => tab.getByRole('heading', { name, exact: true }).last();

  await test.step('it holds everything that it needs, and no other Apex', async () => {
    expect(readdirSync(out)).toEqual(['my #1 app.html']);
    expect(readFileSync(file, 'utf8').includes('never shipped')).toBe(false);
    await page.goto(panel);
    await expectWholePanel(page, 'Old Mill');
    expect(loaded).toEqual([url]);
    await expect(page.getByTitle('<!-- as written', { exact: true })).toBeVisible();
    const download = page.waitForEvent('download');
    await page.getByRole('link', { name: 'Steps file' }).click();
    expect((await download).suggestedFilename()).toBe('steps.txt');
    await press('Add photo');
    await expect(page.getByAltText('Photo')).toHaveJSProperty('naturalWidth', 7);
    expect(await page.evaluate(() => globalThis.Outpost.prime())).toMatchObject({ complete: true });
  });

  await test.step('it searches', async () => {
    const { results } = await page.evaluate(() => globalThis.Outpost.search('old mil'));
    expect(results[0]).toMatchObject({
      title: 'Old Mill',
      url: expect.stringMatching(RECORD_PATH),
    });
  });

  await test.step('two tabs save to one org', async () => {
    const other = await context.newPage();
    await other.goto(panel);
    await press('Rename');
    await expect(heading('Old Mill!', other)).toBeVisible();
    expect(await sync(page)).toMatchObject({ failed: 0, pending: 0 });
    await press('Rename', other);
    await expect(heading('Old Mill!!')).toBeVisible();
    expect(await sync(other)).toMatchObject({ failed: 0, pending: 0 });
    await other.close();
  });

  await test.step('links, Back and a reload go by the fragment, and the org outlives it', async () => {
    const link = page.getByRole('link', { name: 'Record link' });
    const href = await link.evaluate((anchor) => anchor.href);
    await link.click();
    await expect(page).toHaveURL(RECORD_PATH);
    expect(page.url()).toBe(href);
    await page.reload();
    await expect(page.getByText('<!-- <script></script> $& stays text')).toBeVisible();
    await page.evaluate(() => globalThis.Outpost.prime());
    const query = '/services/data/v62.0/query?q=SELECT+Name+FROM+Account';
    const { records } = await page.evaluate(async (to) => (await fetch(to)).json(), query);
    expect(records).toMatchObject([{ Name: 'Old Mill!!' }]);
    await page.goBack();
    await expect(page).toHaveURL(panel);
  });

  await test.step('?reset asks, and then brings the sample data back', async () => {
    await page.goto(panel.replace('#', '?reset#'));
    await press('Erase changes');
    await expect(heading('Old Mill')).toBeVisible();
    await expect(page).toHaveURL(panel);
  });
  expect(errors).toEqual([]);
});
