import { copyProject, expect, test, workerReady } from '../support/app.js';
import { loadOnce, workOrderIn } from '../support/fieldDay.js';
import { faultsOf } from '../support/screenFaults.js';

const LWC = 'force-app/main/default/lwc/chooser/chooser';
const CHOOSER = {
  [`${LWC}.html`]: `<template>
    <outpost-media-picker taxonomy="Diagrams" onchoose={handleChoose}></outpost-media-picker>
    <img lwc:if={url} src={url} alt="Chosen" />
    <p lwc:if={found.data}>{found.data.total} about boilers</p>
  </template>`,
  [`${LWC}.js`]: `import { LightningElement, wire } from 'lwc';
    import { getSearchResults } from 'outpost/search';
    export default class Chooser extends LightningElement {
      url;
      @wire(getSearchResults, { text: 'boiler', kind: 'article' }) found;
      handleChoose({ detail }) { this.url = detail.url; }
    }`,
};

const expectLoaded = (image) =>
  expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(0);

test('search, an article with its image and the media picker work with no server', async ({
  page,
  serve,
}) => {
  const app = await serve(copyProject('demo', CHOOSER));
  const job = await workOrderIn(app.org, 'Chiller pump is leaking glycol');
  const search = (text) => page.evaluate((each) => globalThis.Outpost.search(each), text);
  const results = page.getByRole('list', { name: 'Results' }).getByRole('link');
  const box = page.getByRole('searchbox');
  await page.setViewportSize({ width: 390, height: 800 });
  await loadOnce(page, app);
  const loaded = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  expect(loaded.filter((url) => /search/i.test(url))).toEqual([]);
  await workerReady(page);
  await app.stop();

  await test.step('a question leads to the article, and Back to the results', async () => {
    await page.getByRole('link', { name: 'Search' }).click();
    await expect(box).toBeFocused();
    await page.keyboard.type('how do I reset the pmup');
    await expect(page).toHaveURL(/lightning\/page\/search\?term=how.*pmup$/);
    await expect(results.first()).toHaveText('Reset the chiller pump after a trip');
    expect(await faultsOf(page)).toEqual([]);
    await results.first().click();
    await expectLoaded(page.getByRole('img', { name: 'The glycol loop' }));
    await page.goBack();
    await page.reload();
    await expect(box).toHaveValue('how do I reset the pmup');
    await page.getByRole('button', { name: 'Content', exact: true }).click();
    await expect(results.first()).toHaveText('Glycol pump loop');
  });

  await test.step("a work order's number finds it, and a case's token finds nothing", async () => {
    expect((await search(`WO ${Number(job.WorkOrderNumber)}`)).results[0]).toMatchObject({
      id: job.Id,
      kind: 'record',
      title: job.Subject,
      url: `/lightning/r/WorkOrder/${job.Id}/view`,
    });
    expect(await search('thread')).toMatchObject({ total: 0 });
  });

  await test.step('a record created offline is found at once', async () => {
    await page.evaluate(() => globalThis.Outpost.open('/lightning/o/Account/new'));
    await page.getByLabel('Account Name').fill('Zephyr Laundry');
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await expect(page).toHaveURL(/DRAFT/);
    expect(await search('zephyr')).toMatchObject({
      total: 1,
      results: [{ title: 'Zephyr Laundry' }],
    });
  });

  await test.step('the picker gives the full URL of a picture', async () => {
    await page.goto(app.url('lightning/cmp/c__chooser'));
    await expect(page.getByText('1 about boilers')).toBeVisible();
    await box.fill('frost boiler');
    await expect(page.getByText('2 items')).toBeVisible();
    const choice = page.getByRole('button', { name: 'Frost patterns on a coil Field library' });
    await expectLoaded(choice.locator('img'));
    await choice.click();
    await expect(choice).toHaveAttribute('aria-pressed', 'true');
    const chosen = page.getByAltText('Chosen');
    expect(await chosen.getAttribute('src')).toContain(
      `${app.origin}/cms/delivery/media/MCCOOLERCOIL?`,
    );
    await expectLoaded(chosen);
    expect(await faultsOf(page)).toEqual([]);
  });
});
