import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { STOCK_PAGE, STOCK_PROJECT, STOCK_TEXT } from '../../bench/support/stock.js';
import { copyProject, expect, test } from '../support/app.js';
import { differences, iconsUnder, packagedIcon, stylesUnder } from '../support/looks.js';

const BYTE_BUDGET = 200_000;
/** Each file costs every install a request. Past this, group lazy modules in build/chunks.ts. */
const FILE_BUDGET = 90;

const GALLERY = 'test/fixtures/gallery';
/** Base modules with no element of their own. The datatable opens the last, for Salesforce's lists. */
const NOT_ELEMENTS =
  'datatableKeyboardMixins fileDownload mediaUtils showToastEvent multiColumnSortingModal';

/** The URLs of all that the page had asked for when `text` appeared, whether or not it had come. */
async function loadedToShow(page, url, text) {
  await page.addInitScript((wanted) => {
    const path = `boolean(//body//text()[contains(., "${wanted}")])`;
    new MutationObserver(() => {
      if (document.evaluate(path, document).booleanValue) globalThis.shownAt ??= performance.now();
    }).observe(document, { subtree: true, childList: true });
  }, text);
  await page.goto(url);
  await expect(page.getByText(text)).toBeVisible();
  return page.evaluate(async () => {
    await globalThis.Outpost.prime();
    const entries = performance.getEntriesByType('resource');
    return entries.filter((each) => each.startTime <= globalThis.shownAt).map(({ name }) => name);
  });
}

test('the stock component shows within the byte budget, and what it left out works offline', async ({
  serve,
  page,
}) => {
  const app = await serve(STOCK_PROJECT);
  const loaded = await loadedToShow(page, app.url(STOCK_PAGE), STOCK_TEXT);
  const stored = new Set(app.requests.filter((line) => line.includes('/assets/')));
  const files = [app.url(), ...loaded.filter((url) => /\.(js|css)$/.test(url))];
  const sizes = await Promise.all(
    files.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
  );
  const bytes = sizes.reduce((sum, size) => sum + size);
  const listing = files.map((url, index) => `${sizes[index]} ${url}`).join('\n');
  expect(listing).toMatch(/greeting-\w+\.js/);
  expect(bytes, listing).toBeLessThanOrEqual(BYTE_BUDGET);
  expect(stored.size).toBeLessThanOrEqual(FILE_BUDGET);

  await app.stop();
  await page.reload();
  const input = page.locator('c-greeting lightning-input');
  await input.evaluate((element) =>
    Object.assign(element, { type: 'date', fieldLevelHelp: 'Due' }),
  );
  await expect(input.locator('lightning-datepicker lightning-helptext')).toBeVisible();
  const card = page.locator('c-greeting lightning-card');
  await card.evaluate((element) => {
    element.iconName = 'custom:custom57';
    element.classList.add('slds-m-left_xx-large');
  });
  await expect(card).toHaveCSS('margin-left', '48px');
  const icon = card.locator('lightning-icon');
  await expect(icon.locator('path')).toBeVisible();
  await expect(icon).not.toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
});

test('what a first visit lost to an outage after its first screen comes without a reload', async ({
  serve,
  page,
}) => {
  const app = await serve(STOCK_PROJECT);
  app.intercept(({ url }) =>
    /(sync-\w+\.js|slds-\w+\.css)$/.test(url) ? new Response('', { status: 503 }) : undefined,
  );
  const refused = page.waitForResponse(/slds-\w+\.css$/);
  await page.goto(app.url(STOCK_PAGE));
  await refused;
  await expect(page.getByText(STOCK_TEXT)).toBeVisible();

  // Priming tries again with no prompt.
  const retried = page.waitForResponse((reply) => /sync-\w+\.js$/.test(reply.url()) && reply.ok());
  app.intercept(undefined);
  await retried;
  await page.evaluate("dispatchEvent(new Event('online'))");
  await expect(page.locator('link[data-rest]')).not.toBeAttached();
});

/** Opens in turn what is drawn only on request. Gives the styles and icons of each state. */
async function tour(page) {
  const seen = { styles: [], icons: [] };
  async function look(root) {
    await expect(root.locator('lightning-primitive-icon:not(:has(svg[viewBox]))')).toHaveCount(0);
    seen.styles.push(...(await stylesUnder(root)));
    seen.icons.push(...(await iconsUnder(root)));
  }
  const gallery = page.locator('c-gallery');
  await expect(gallery.locator('lightning-datatable td').first()).toBeVisible();
  await look(gallery);
  for (const [tag, opener, opened] of [
    ['button-menu', 'button', 'lightning-menu-item'],
    ['combobox', 'button', '[role=option]'],
    ['datepicker', 'input', 'lightning-calendar td'],
    ['primitive-colorpicker-button', 'button', 'canvas'],
  ]) {
    const root = gallery.locator(`lightning-${tag}`).first();
    await root.locator(opener).first().click();
    await expect(root.locator(opened).first()).toBeVisible();
    await look(root);
    await page.keyboard.press('Escape');
  }
  const inputs = gallery.locator('lightning-layout lightning-input');
  await inputs.evaluateAll((all) => all.forEach((input) => input.reportValidity()));
  await look(inputs);
  await gallery.locator('lightning-button button').first().click();
  for (const text of ['Alerted', 'Confirming', 'Prompting', 'Sheet', 'Toasted'])
    await expect(page.getByText(text, { exact: true }).first()).toBeAttached();
  await look(page.locator('lightning-overlay-container, lightning-toast-container'));
  return seen;
}

function supportedTags() {
  const rows = readFileSync('docs/compatibility.md', 'utf8').match(/^.*\| Base +\|/gm);
  return rows
    .flatMap((row) => row.match(/(?<=`lightning\/)\w+/g) ?? [])
    .filter((name) => !NOT_ELEMENTS.split(' ').includes(name))
    .map((name) => `lightning-${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`);
}

test('every base component looks as it does with all of SLDS, its own styles and its own icons', async ({
  serve,
  page,
  browser,
}) => {
  const lean = await serve(GALLERY);
  // With this word in a project, the base components keep every stylesheet and colour.
  const whole = await serve(
    copyProject(GALLERY, { 'force-app/lwc/native/native.js': '// shadowSupportMode' }),
  );
  const address = 'lightning/cmp/c__gallery';
  const other = await browser.newPage({ serviceWorkers: 'block' });
  await other.goto(whole.url(address));
  await expect(other.locator('link[data-rest]')).not.toBeAttached();
  const reference = await tour(other);
  await other.close();

  lean.intercept(({ url }) =>
    /(slds-\w+\.css|sw\.js)$/.test(url) ? new Response('', { status: 404 }) : undefined,
  );
  await page.goto(lean.url(address));
  const { styles, icons } = await tour(page);
  await expect(page.locator('link[data-rest]')).toBeAttached();
  expect(differences(styles, reference.styles).slice(0, 40)).toEqual([]);
  expect(icons).toEqual(reference.icons.map(packagedIcon));

  const tags = await page.locator('*').evaluateAll((all) => all.map((each) => each.localName));
  const drawn = new Set([...tags, ...styles.map(({ element }) => element.split('.')[0])]);
  expect(supportedTags().filter((tag) => !drawn.has(tag))).toEqual([]);
});
