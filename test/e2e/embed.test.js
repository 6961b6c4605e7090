import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { openLocalOrg } from '../../src/cli/localOrg.ts';
import { expect } from '../support/app.js';
import { draftsOn, loadOnce } from '../support/fieldDay.js';
import { API_PATH, BASE, test } from '../support/hostedBundle.js';

const SEEDED = ['Alder Bakery', 'Birch School'];
const EDITED = ['Alder Mill', 'Birch School', 'Cedar Clinic'];
const ID = '001000000000001AAA';

const names = (page) => page.getByRole('heading', { level: 2 });
const savedIn = ({ log }) => log.map(({ fields }) => fields.Name);
const ask = (page, member) => page.evaluate((member) => globalThis.Outpost[member](), member);

const anotherUsersOrg = ({ project }) =>
  openLocalOrg(project, undefined, { user: { id: '005000000000009AAA' } });

async function enter(page, label, name) {
  await page.getByLabel(label).fill(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name })).toBeVisible();
}

async function editAndCreate(page) {
  await enter(page, 'Rename Alder Bakery', 'Alder Mill');
  await enter(page, 'New account', 'Cedar Clinic');
  await expect(names(page)).toHaveText(EDITED);
}

/** Runs in the page, as a bundle's router would listen. */
function record() {
  globalThis.heard = [];
  for (const name of ['navigate', 'navigationerror', 'external']) {
    addEventListener(`outpost:${name}`, (event) => {
      event.preventDefault();
      globalThis.heard.push({ name, ...event.detail });
    });
  }
  addEventListener('securitypolicyviolation', ({ blockedURI }) =>
    globalThis.heard.push(blockedURI),
  );
}
const heardOn = (page) => page.evaluate(() => globalThis.heard);

/** A request that does not go through the page's `fetch`, so that only a worker can answer it. */
const byXhr = (page, url) =>
  page.evaluate(
    (url) =>
      new Promise((resolve) => {
        const request = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
        request.onloadend = () => resolve(request.response);
        request.open('GET', url);
        request.send();
      }),
    url,
  );
const recordUrl = (id) =>
  `${API_PATH}/services/data/v66.0/ui-api/records/${id}?fields=Account.Name`;

test('a React bundle lists, edits and creates with no server, then syncs', async ({
  hostBundle,
  context,
  page: first,
}) => {
  const host = await hostBundle({ indicator: true, files: { 'terms.html': '<p>Terms' } });
  await context.addInitScript(record);
  await loadOnce(first, host);
  await expect(names(first)).toHaveText(SEEDED);
  const firstCall = host.requests.findIndex((each) => each.startsWith(API_PATH));
  const atStart = host.requests.slice(0, firstCall).filter((each) => /outpost.*\.js$/.test(each));
  const read = (file) => readFileSync(path.join(host.folder, file.slice(BASE.length)));
  expect(atStart.length).toBeGreaterThan(1);
  expect(atStart.reduce((sum, file) => sum + gzipSync(read(file)).length, 0)).toBeLessThan(45_000);
  await first.evaluate(() => caches.delete('data-sdk'));
  await first.close();
  await host.stop();

  const page = await context.newPage();
  await page.goto(host.url('customers'));
  expect(page.url()).toBe(host.url());
  await page.goto(host.url('any/deep/route'));
  await expect(names(page)).toHaveText(SEEDED);
  await editAndCreate(page);
  await page.reload();
  await expect(names(page)).toHaveText(EDITED);
  await expect(page.getByText('2 drafts waiting')).toBeVisible();
  const [, created] = await draftsOn(page);
  expect((await byXhr(page, recordUrl(created.recordId))).fields.Name.value).toBe('Cedar Clinic');
  expect((await page.evaluate(() => globalThis.Outpost.search('cedar'))).results).toMatchObject([
    { title: 'Cedar Clinic', url: `${BASE}lightning/r/Account/${created.recordId}/view` },
  ]);

  await host.start();
  expect(await ask(page, 'sync')).toMatchObject({ failed: 0, pending: 0 });
  expect(savedIn(host.org)).toEqual(['Alder Mill', 'Cedar Clinic']);
  await expect(page.locator('outpost-drafts')).toHaveCount(0);
  expect(await heardOn(page)).toEqual([]);

  await test.step('the indicator settles a conflict', async () => {
    await host.stop();
    await enter(page, 'Rename Birch School', 'Birch College');
    const [{ recordId }] = await draftsOn(page);
    await host.org.source.write([{ kind: 'update', id: recordId, fields: { Name: 'Birch Hall' } }]);
    await host.start();
    await ask(page, 'sync');
    await page.getByText('1 draft needs attention').click();
    await expect(page.getByText('theirs “Birch Hall”')).toBeVisible();
    await page.getByRole('button', { name: 'Keep mine' }).click();
    await expect(page.locator('outpost-drafts')).toHaveCount(0);
    expect(savedIn(host.org).at(-1)).toBe('Birch College');
  });

  await test.step('a new release shows at the next load, and is stored', async () => {
    appendFileSync(path.join(host.folder, 'assets/main.js'), ';document.title="Second"');
    await host.embed();
    await loadOnce(page, host);
    await expect(page).toHaveTitle('Second');
    await page.waitForFunction(async () => !(await navigator.serviceWorker.ready).waiting);
    await host.stop();
    await page.reload();
    await expect(page).toHaveTitle('Second');
  });

  await test.step('a save made as the page goes is kept, and no XHR shows it to others', async () => {
    await page.evaluate((url) => {
      const headers = { 'Content-Type': 'application/json' };
      const init = { method: 'POST', headers, body: '{"Name":"Dogwood"}', keepalive: true };
      addEventListener('pagehide', () => fetch(url, init));
    }, `${API_PATH}/services/data/v66.0/sobjects/Account`);
    await page.reload();
    await expect.poll(() => draftsOn(page)).toMatchObject([{ fields: { Name: 'Dogwood' } }]);
    const url = recordUrl((await draftsOn(page))[0].recordId);
    expect(await page.evaluate(async (url) => (await fetch(url)).url, url)).toContain(url);

    // This page has no tag, so only the worker can ask who is there.
    await page.goto(host.url('terms.html'));
    host.isSignedIn = false;
    await host.start();
    await page.reload();
    expect(await byXhr(page, url)).toBe(null);
    Object.assign(host, { isSignedIn: true, org: await anotherUsersOrg(host) });
    expect(await byXhr(page, url)).toMatchObject([{ errorCode: 'NOT_FOUND' }]);
    expect(host.org.log).toEqual([]);
  });
});

test('where workers are forbidden, data works from the first visit, for its owner only', async ({
  hostBundle,
  page,
}) => {
  const host = await hostBundle({ csp: "worker-src 'none'" });
  await page.goto(host.url());
  const { complete, records, missing } = await ask(page, 'prime');
  expect({ complete, hasRecords: records >= 2 }).toEqual({ complete: false, hasRecords: true });
  expect(missing).toEqual([expect.stringContaining('files are not available offline')]);
  expect(await ask(page, 'status')).toMatchObject({
    readyOffline: false,
    data: { state: 'ready' },
    appFiles: { state: 'unavailable' },
  });
  // An import any sooner would make some browsers ignore the page's import map.
  const early = await page.evaluate(() => {
    const [{ domInteractive }] = performance.getEntriesByType('navigation');
    const isEarly = ({ name, startTime }) => /outpost\//.test(name) && startTime < domInteractive;
    return performance.getEntriesByType('resource').filter(isEarly).length;
  });
  expect(early).toBe(1);
  await host.stop();
  await editAndCreate(page);
  await page.goto('about:blank');

  host.isSignedIn = false;
  await host.start();
  await page.goto(host.url());
  await expect(page.getByRole('alert')).toContainText('401');

  const own = host.org;
  Object.assign(host, { isSignedIn: true, org: await anotherUsersOrg(host) });
  await page.reload();
  await expect(names(page)).toHaveText(SEEDED);
  expect(await ask(page, 'sync')).toEqual({ sent: 0, failed: 0, pending: 0 });

  host.org = own;
  await page.reload();
  await expect(names(page)).toHaveText(EDITED);
  await ask(page, 'sync');
  expect(savedIn(own)).toEqual(['Alder Mill', 'Cedar Clinic']);
});

test("a bundle's own worker imports ours, and its router hears links", async ({
  hostBundle,
  page,
}) => {
  const own = `importScripts('outpost-sw.js');
    const files = ['./', 'assets/main.js'];
    oninstall = (event) => event.waitUntil(caches.open('own').then((cache) => cache.addAll(files)));
    onfetch = (event) => event.respondWith(fetch(event.request).catch(() =>
      caches.match(event.request.mode === 'navigate' ? './' : event.request)));`;
  const host = await hostBundle({ files: { 'own.js': own } });
  await page.addInitScript(record);
  await page.goto(host.url());
  await page.evaluate(() => navigator.serviceWorker.register('own.js'));
  expect(await ask(page, 'prime')).toMatchObject({ complete: true });
  expect(host.requests).not.toContain(`${BASE}index.html`);
  await host.stop();

  const link = `com.salesforce.fieldservice://v1/sObject/${ID}/quickaction/Visit`;
  await page.goto(host.url(`open?link=${encodeURIComponent(link)}`));
  await editAndCreate(page);
  const [edit] = await draftsOn(page);
  expect((await byXhr(page, recordUrl(edit.recordId))).fields.Name.value).toBe('Alder Mill');
  expect(page.url()).toBe(host.url());

  await page.evaluate(async (id) => {
    await globalThis.Outpost.open(`lightning/r/Account/${id}/view`);
    await globalThis.Outpost.open('tel:+15550100');
    await Promise.allSettled([globalThis.Outpost.open('javascript:alert(1)')]);
  }, ID);
  expect(await heardOn(page)).toMatchObject([
    { pageReference: { type: 'standard__quickAction' }, replace: true, needsConfirmation: true },
    { pageReference: { attributes: { recordId: ID } }, replace: false, needsConfirmation: false },
    { name: 'external', url: 'tel:+15550100' },
    { name: 'navigationerror' },
  ]);

  await page.goto(host.url('open?link=https%3A%2F%2Felsewhere.example%2F'));
  await expect.poll(() => heardOn(page)).toMatchObject([{ name: 'navigationerror' }]);
});
