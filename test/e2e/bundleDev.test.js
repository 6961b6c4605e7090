import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { answers } from '../../src/cli/bundleDev/addresses.ts';
import { listen } from '../../src/cli/server/listen.ts';
import { expect, scratchFolder, writeFiles } from '../support/app.js';
import { test as cliTest } from '../support/cli.js';
import { metadata, writeProject } from '../support/projectFiles.js';
import { guardedOrg, standInSf, tokenOf } from '../support/targetOrg.js';
import { BUNDLE_METADATA, DEV_COMMAND, uiBundle } from '../support/uiBundles.js';

const AS_PAGE = { headers: { Accept: 'text/html' }, redirect: 'manual' };

const test = cliTest.extend({
  /** As `startOutpost`, but ended by a signal on which the command ends its dev server. */
  startDev: async ({ startOutpost }, use) => {
    const started = [];
    await use(async (...args) => {
      started.push(await startOutpost('dev', '--port', '0', ...args));
      return started.at(-1);
    });
    await Promise.all(started.map(({ run }) => (run.child.kill(), run.closed)));
  },
});

/** Gives the status of a request for a WebSocket, or the echo of a message over it. */
async function upgrade(port, headers) {
  const asked = { Connection: 'Upgrade', Upgrade: 'websocket', ...headers };
  const request = http.request({ host: '127.0.0.1', port, headers: asked, agent: false }).end();
  const [response, socket] = await Promise.race([
    once(request, 'upgrade'),
    once(request, 'response'),
  ]);
  if (!socket) return response.resume().statusCode;
  socket.write('hello');
  const [echo] = await once(socket, 'data');
  socket.destroy();
  return String(echo);
}

test('dev proxies a bundle, follows its manifest and ends all that it started', async ({
  page,
  startDev,
}) => {
  const dev = { command: `${DEV_COMMAND} --helper` };
  const root = writeProject(uiBundle('Crm', { 'ui-bundle.json': { dev }, 'public/sale.html': '' }));
  const { url, port, run } = await startDev(root);
  const origin = new URL(url).origin;
  const pageAt = async (to) => (await fetch(url + to, AS_PAGE)).text();
  const lastPort = (pattern) => [...run.stdout.matchAll(pattern)].at(-1)[1];
  const devPort = lastPort(/Local: http:\/\/localhost:(\d+)/g);
  expect(run.stdout).toContain('also forwards to an org by itself');

  await test.step('pages get the script, and the org and the dev server their own paths', async () => {
    const [, script] = /SFDC_ENV.*<script src="([^"]+)" data-outpost.*main\.js/.exec(
      await pageAt(''),
    );
    expect((await fetch(origin + script)).headers.get('Content-Type')).toContain('javascript');
    const info = await fetch(`${url}services/data/v62.0/ui-api/object-info/Account`);
    expect((await info.json()).apiName).toBe('Account');
    const source = 'src/services/data/api.ts?t=1';
    const sent = await fetch(url + source, { method: 'POST', body: 'é', headers: { origin } });
    expect(await sent.json()).toEqual({
      method: 'POST',
      url: `/${source}`,
      host: `localhost:${devPort}`,
      origin: `http://localhost:${devPort}`,
      body: 'é',
    });
  });

  await test.step("the bundle's own fetch goes through the script to the local org", async () => {
    await page.goto(url);
    await expect(page.locator('body')).toContainText('From the bundle');
    await expect
      .poll(() => page.evaluate('Outpost.sync()'))
      .toMatchObject({ pending: 0, failed: 0 });
    const query = "SELECT Name FROM Account WHERE Name = 'From the bundle'";
    const found = await fetch(`${url}services/data/v62.0/query?q=${encodeURIComponent(query)}`);
    expect((await found.json()).totalSize).toBe(1);
    await page.close();
  });

  await test.step('a WebSocket passes only from its own pages', async () => {
    expect(await upgrade(port, { Origin: `http://127.0.0.1:${port}` })).toBe('hello');
    expect(await upgrade(port, { Origin: 'http://other.example' })).toBe(403);
    expect(await upgrade(port, { Host: 'other.example' })).toBe(403);
  });

  await test.step('a changed manifest applies, and a broken one does not', async () => {
    const save = (manifest) => writeFiles(root, uiBundle('Crm', { 'ui-bundle.json': manifest }));
    const redirects = [{ route: '/old', redirect: '/new', statusCode: 301 }];
    save({ dev, routing: { redirects, rewrites: [{ route: '/promo', rewrite: '/sale.html' }] } });
    await expect.poll(() => run.stdout).toContain('Reloaded the manifest.');
    save('{ "routing": 1 }');
    await expect.poll(() => run.stderr).toContain('ui-bundle.json:1: "routing" must be an object.');
    expect((await fetch(`${url}old`, AS_PAGE)).headers.get('Location')).toBe(`${url}new`);
    expect(await pageAt('promo?a=1')).toContain('<p>/sale.html?a=1');
  });

  const isUp = (at) => answers(new URL(`http://127.0.0.1:${at}`));
  await test.step('a dev server that ends shows as a page, which starts it again', async () => {
    const helper = lastPort(/helper (\d+)/g);
    expect((await fetch(`${url}crash`)).status).toBe(502);
    await expect
      .poll(() => pageAt(''))
      .toMatch(/&quot; --helper&quot; ended with code 3[^]*Local:/);
    await fetch(`${url}__outpost/restart`, { method: 'POST' });
    expect(await pageAt('again')).toContain('<p>/again');
    await expect.poll(() => isUp(helper)).toBe(false);
  });

  const ports = [port, lastPort(/localhost:(\d+)\/\n/g), lastPort(/helper (\d+)/g)];
  expect(await Promise.all(ports.map(isUp))).toEqual([true, true, true]);
  run.child.kill('SIGINT');
  expect(await run.closed).toEqual([0, null]);
  await expect.poll(() => Promise.all(ports.map(isUp))).toEqual([false, false, false]);
});

test('a bundle outside a project is served with --url, --target-org and --open', async ({
  startDev,
}) => {
  const org = await guardedOrg();
  const seen = [];
  const server = await listen(async ({ headers }) => (seen.push(...headers), new Response()), 0);
  const sf = standInSf({ instanceUrl: org.origin });
  const opened = path.join(sf.folder, 'opened');
  for (const opener of ['xdg-open', 'open']) {
    writeFiles(sf.folder, { [opener]: `#!/bin/sh\necho "$1" > "${opened}"` });
    chmodSync(path.join(sf.folder, opener), 0o755);
  }
  const folder = writeFiles(scratchFolder(), {
    'Old.webapplication-meta.xml': metadata('WebApplication', BUNDLE_METADATA),
  });
  const { PATH } = process.env;
  process.env.PATH = sf.folder;
  const address = `http://localhost:${server.port}/app`;
  const starting = startDev(folder, '--url', address, '--target-org', 'acme', '--open');
  process.env.PATH = PATH;
  const { url, run } = await starting;

  expect(url).toMatch(/\d\/app\/$/);
  expect(run.stdout).not.toContain('Starting');
  await expect.poll(() => existsSync(opened) && readFileSync(opened, 'utf8')).toBe(`${url}\n`);
  expect((await fetch(`${url}services/data/v66.0/ui-api/object-info/Account`)).status).toBe(200);
  expect(org.requests.at(-1).headers.get('Authorization')).toBe(`Bearer ${tokenOf(1)}`);
  expect((await fetch(url)).status).toBe(200);
  expect(seen.join()).not.toContain(tokenOf(1));
  await Promise.all([org.close(), server.close()]);
});
