import { readFileSync } from 'node:fs';
import { copyProject, expect, writeFiles } from '../support/app.js';
import { test } from '../support/cli.js';

const TEMPLATE = 'force-app/lwc/site/site.html';

async function axeFaultsOf(page) {
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run('.panel, .stage-bar', { iframes: false }),
  );
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test('a developer tries a component offline in the harness', async ({ startOutpost, page }) => {
  const dir = copyProject('test/fixtures/harnessApp');
  const dev = await startOutpost('dev', dir, '--port', '0', '--base', '/field/');
  page.setDefaultTimeout(30_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const app = page.frameLocator('iframe');
  const panel = page.getByRole('complementary', { name: 'Harness' });
  const inApp = (run) => app.locator('html').evaluate(run);
  const openTab = (name) => panel.getByRole('tab', { name }).click();
  const choose = (name) => page.getByRole('radio', { name }).check();
  const press = (name) => panel.getByRole('button', { name, exact: true }).click();
  const entries = panel.getByRole('tabpanel').getByRole('listitem').filter({ visible: true });
  const getRecord = entries.filter({ hasText: 'getRecord' });
  const records = panel.getByRole('listbox', { name: 'Record' });
  const property = (name) => panel.getByLabel(name, { exact: true });
  const idOf = (name) => records.locator('option', { hasText: name }).getAttribute('value');
  async function setProperty(name, text) {
    await openTab('Component');
    await property(name).fill(text);
    await property(name).press('Enter');
  }

  await test.step('closed, it is a tab in the margin that no selector finds', async () => {
    await page.setViewportSize({ width: 390, height: 844 });
    await page.goto(`${dev.url}lightning/page/drafts`);
    expect(await page.evaluate(() => globalThis.Outpost.prime())).toMatchObject({ complete: true });
    await expect(page.getByText('Harness')).toHaveCount(0);
    const tagAt = (x) => page.evaluate((x) => document.elementFromPoint(x, 422).localName, x);
    expect([await tagAt(377), await tagAt(385)]).toEqual(['outpost-shell', 'outpost-harness-tab']);
    await page.mouse.click(385, 422);
    await expect(page).toHaveURL(`${dev.url}__outpost/harness?at=lightning/page/drafts`);
    await expect(app.getByRole('heading', { name: 'Drafts' })).toBeVisible();
  });

  await test.step('open, it covers none of the app', async () => {
    for (const width of [390, 1280]) {
      await page.setViewportSize({ width, height: 844 });
      await expect(async () => {
        const [frame, box] = [
          await page.locator('iframe').boundingBox(),
          await panel.boundingBox(),
        ];
        expect(frame.width).toBe(390);
        expect(frame.x + frame.width <= box.x || frame.y + frame.height <= box.y + 1).toBe(true);
      }).toPass();
    }
  });

  const [mill, quarry] = [await idOf('Old Mill'), await idOf('<b>Quarry</b>')];

  await test.step('offline, the keyboard picks a record and starts its action', async () => {
    await page.getByRole('radio', { name: 'Online' }).press('ArrowLeft');
    await expect.poll(() => inApp(() => navigator.onLine)).toBe(false);
    await panel.getByLabel('Search').fill('mill');
    await expect(records.getByRole('option')).toHaveText(['Old Mill']);
    await panel.getByRole('button', { name: 'Visit' }).press('Enter');
    await expect(app.getByText('Site: Old Mill')).toBeVisible();
    await panel.getByRole('tab', { name: 'Record' }).focus();
    for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowRight');
    await expect(getRecord).toHaveText(new RegExp(`^Store.*c-site · ${mill}$`));
    await expect(entries.filter({ hasText: 'Sites.people' })).toHaveText(/^Store/);
  });

  await test.step('a component starts with its properties, and follows edits', async () => {
    await openTab('Component');
    await expect(panel.locator('.property label')).toHaveText(['recordId', 'title', 'floors']);
    await press('Show');
    await expect(page).toHaveURL(/at=lightning\/cmp\/c__site$/);
    await expect(app.getByText(`Connected with ${mill}`)).toBeVisible();
    await setProperty('title', 'The mill');
    await panel.getByLabel('Type of floors').selectOption('JSON');
    await setProperty('floors', '[1, 2');
    await expect(panel.getByRole('alert')).toContainText('This is not JSON');
    await setProperty('floors', '[1, 2]');
    await expect(app.getByText('The mill has 2 floors')).toBeVisible();
  });

  await test.step('the log names what was not primed, and who answered in the end', async () => {
    await setProperty('recordId', quarry);
    await openTab('Wires');
    const lacked = `.*Not primed: Account ${quarry}$`;
    await expect(getRecord.first()).toHaveText(new RegExp(`^No answer${lacked}`));
    await choose('Hanging');
    await page.getByRole('button', { name: 'Reload' }).click();
    await expect(getRecord).toHaveText([new RegExp(`^Waiting${lacked}`)]);
    await choose('Online');
    await expect(app.getByText('Site: <b>Quarry</b>')).toBeVisible();
    await expect(getRecord.first()).toHaveText(new RegExp(`^Org${lacked}`));
  });

  await test.step('a draft waits, is rejected once, and is sent on its retry', async () => {
    await choose('Offline');
    await expect.poll(() => inApp(() => navigator.onLine)).toBe(false);
    await app.getByRole('button', { name: 'Rename' }).click();
    await openTab('Drafts');
    await expect(entries).toHaveText([/^Pending.*Update Account.*Quarry<\/b> II/]);
    await panel.getByRole('switch', { name: 'Reject the next write' }).check();
    await choose('Online');
    await expect(entries).toHaveText([/^Failed.*The harness rejected this write/]);
    await expect(panel.getByRole('switch', { name: 'Reject the next write' })).not.toBeChecked();
    await press('Retry or discard in the app');
    await app.getByRole('button', { name: 'Retry' }).click();
    await expect(entries).toHaveCount(0);
  });

  await test.step('a pasted link is explained, and opens', async () => {
    const result = panel.getByRole('status');
    await openTab('Link');
    await panel.getByLabel('Deep link').fill('javascript:alert(1)');
    await expect(result).toContainText('Refused');
    await panel.getByLabel('Deep link').fill('tel:+1 202 555 0143');
    await expect(result).toHaveText('Leaves the app tel:+12025550143');
    const link = `com.salesforce.fieldservice://v1/sObject/${mill}/quickaction/Visit`;
    await panel.getByLabel('Deep link').fill(link);
    await expect(result).toContainText(/It starts “Visit” \(c\/site\).*standard__quickAction/s);
    await press('Open from outside the app');
    await app.getByRole('button', { name: 'Launch' }).click();
    await expect(app.getByText('Site: Old Mill')).toBeVisible();
  });

  await test.step('form factor, locale and user switch, offline too', async () => {
    await openTab('Component');
    await press('Show');
    await expect(app.getByText('The mill has 2 floors')).toBeVisible();
    await choose('Tablet');
    await openTab('Device');
    await panel.getByLabel('User').selectOption('Noor Haddad');
    const noor = await panel.getByLabel('User').inputValue();
    await expect(app.getByText(`Device: Medium en-US ${noor}`)).toBeVisible();
    expect(await inApp(() => innerWidth)).toBe(820);
    await choose('Offline');
    await panel.getByLabel('User').selectOption('Sam Rivera');
    await expect(app.getByText(`Device: Medium en-US`)).not.toContainText(noor);
    await panel.getByLabel('Locale').selectOption('de-DE');
    await expect(app.getByText('Device: Medium de-DE')).toBeVisible();
  });

  await test.step('an edit reloads the app with the same properties', async () => {
    const template = readFileSync(`${dir}/${TEMPLATE}`, 'utf8');
    writeFiles(dir, { [TEMPLATE]: template.replace(/<\/template>\s*$/, '<p>Edited</p>$&') });
    await expect(app.getByText('Edited')).toBeVisible();
    await expect(app.getByText('The mill has 2 floors')).toBeVisible();
  });

  await test.step('resets ask first, and erase the device and then the org', async () => {
    await app.getByRole('button', { name: 'Rename' }).click();
    await expect(panel.getByRole('tab', { name: 'Drafts 1' })).toBeVisible();
    await press('Reset the device');
    await expect(panel.getByRole('alertdialog')).toContainText('1 unsent draft will be lost');
    await press('Erase');
    await expect(app.getByText('Waiting for the org')).toBeVisible();
    await choose('Online');
    await expect(app.getByText('The mill has 2 floors')).toBeVisible();
    expect(await inApp(() => globalThis.Outpost.drafts())).toEqual([]);
    await openTab('Record');
    await panel.getByLabel('Search').fill('quarry');
    await expect(records.getByRole('option')).toHaveText(['<b>Quarry</b> II']);
    await openTab('Device');
    await press('Reset the org');
    await press('Erase');
    await openTab('Record');
    await expect(records.getByRole('option')).toHaveText(['<b>Quarry</b>']);
  });

  await test.step('every tab passes axe, and the shortcut closes the panel', async () => {
    await page.addScriptTag({ path: 'node_modules/axe-core/axe.min.js' });
    for (const name of ['Record', 'Component', 'Link', 'Wires', 'Drafts', 'Device']) {
      await openTab(name);
      expect(await axeFaultsOf(page), name).toEqual([]);
    }
    await page.keyboard.press('Alt+Shift+H');
    await expect(page.locator('outpost-shell')).toBeVisible();
  });
  expect(errors).toEqual([]);
});
