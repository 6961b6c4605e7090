import path from 'node:path';
import { printedUrlOf } from '../../src/cli/bundleDev/addresses.ts';
import { bundleDev } from '../../src/cli/bundleDev/bundleDev.ts';
import { chooseBundle } from '../../src/cli/bundleDev/chooseBundle.ts';
import { DevServer } from '../../src/cli/bundleDev/DevServer.ts';
import { LiveBundle } from '../../src/cli/bundleDev/LiveBundle.ts';
import { listen } from '../../src/cli/server/listen.ts';
import { expect, scratchFolder, test } from '../support/app.js';
import { writeProject } from '../support/projectFiles.js';
import { withInput } from '../support/typing.js';
import { DEV_COMMAND, uiBundle } from '../support/uiBundles.js';

const CRM = 'app/uiBundles/Crm';
const COMPONENT = { 'app/lwc/hello/hello.js': 'export default 1;' };

test('dev chooses a bundle by the folder, by name, or as the only app', async () => {
  const choose = (root, options = {}) => chooseBundle(root, options).then((found) => found?.name);
  const two = writeProject({ ...uiBundle('Crm', { 'src/a.js': '' }), ...uiBundle('Map') });
  expect(await choose(path.join(two, CRM, 'src'))).toBe('Crm');
  await expect(choose(path.join(two, CRM), { name: 'Map' })).rejects.toThrow('folder of Crm');
  expect(await choose(two, { name: 'map' })).toBe('Map');
  await expect(choose(two, { name: 'Mpa' })).rejects.toThrow('Did you mean "Map"?');
  await expect(choose(two)).rejects.toThrow('several UI bundles: Crm, Map. Choose one with --name');
  expect(await choose(writeProject(uiBundle('Crm')))).toBe('Crm');

  const both = writeProject({ ...uiBundle('Crm'), ...COMPONENT });
  expect(await choose(both)).toBeUndefined();
  expect(await choose(both, { url: 'http://localhost:5173' })).toBe('Crm');
  await expect(choose(writeProject(COMPONENT), { url: 'http://localhost:5173' })).rejects.toThrow(
    'the project has none',
  );
});

test('a terminal is asked which of several bundles to serve', async () => {
  const root = writeProject({ ...uiBundle('Crm'), ...uiBundle('Map') });
  const answer = (typed) => withInput(typed, () => chooseBundle(root, {}), { isTTY: true });
  expect(await answer('2\n')).toMatchObject({
    asked: expect.stringContaining('1. Crm\n  2. Map\nWhich UI bundle?'),
    result: { name: 'Map' },
  });
  expect((await answer(' crm \n')).result.name).toBe('Crm');
  await expect(answer('3\n')).rejects.toThrow('no UI bundle named "3"');
  await expect(answer('\n')).rejects.toThrow('Choose one with --name');
});

test("dev runs the bundle's own command, and no other in its place", async () => {
  const dev = (marker) => JSON.stringify({ scripts: { dev: `echo ran ${marker}` } });
  async function stateWith(files) {
    const root = writeProject({ 'package.json': dev('above'), ...uiBundle('Crm', files) });
    const own = new URL('http://localhost');
    const live = new LiveBundle(root, await chooseBundle(root, {}), { own });
    return live.state().finally(() => live.stop());
  }
  expect(await stateWith({})).toEqual({
    problem: expect.stringContaining('has no package.json with a "dev" script'),
    output: [],
  });
  expect((await stateWith({ 'package.json': '{' })).problem).toContain('Crm/package.json:1');
  expect((await stateWith({ 'package.json': dev('here') })).output).toContain('ran here');

  const manifest = { dev: { command: 'mine', url: 'localhost' } };
  const broken = await chooseBundle(
    writeProject(uiBundle('Crm', { 'ui-bundle.json': manifest })),
    {},
  );
  await expect(bundleDev(broken, { base: '/', port: 0 })).rejects.toThrow('"dev.url" must be');
});

test('the address in a line of output is found as dev servers print it', () => {
  const lines = {
    '  ➜  Local:   http://localhost:5173/app/': 'http://localhost:5173/app/',
    '  > Local: http://127.0.0.1:3000/': 'http://127.0.0.1:3000/',
    'Listening on http://0.0.0.0:8080.': 'http://localhost:8080/',
    '> serve --proxy http://localhost:9000': undefined,
    'See https://example.org:8443/guide': undefined,
  };
  for (const [line, url] of Object.entries(lines)) expect(printedUrlOf(line)?.href).toBe(url);
});

test('a dev server is used where it answers, else started, within a time limit', async () => {
  const other = await listen(async () => new Response(), 0);
  const url = `http://localhost:${other.port}/`;
  async function outcomeOf(settings, around) {
    const reports = [];
    const server = new DevServer(
      { directory: scratchFolder(), ...settings },
      {
        own: new URL('http://localhost'),
        print() {},
        report: (...said) => reports.push(said.join(': ')),
        ...around,
      },
    );
    const state = await server.state;
    await server.stop();
    return { url: state.url?.href, reports };
  }
  expect(await outcomeOf({ givenUrl: url, command: 'exit 1' })).toEqual({ url, reports: [] });
  expect(await outcomeOf({ url })).toEqual({ url, reports: [] });
  expect(await outcomeOf({ url, command: DEV_COMMAND })).toEqual({
    url: expect.not.stringContaining(url),
    reports: [expect.stringMatching(`^warning: The dev server is at .*, not at .*${other.port}`)],
  });
  expect((await outcomeOf({ url }, { own: new URL(url) })).reports).toEqual([
    expect.stringContaining("is Outpost's own address"),
  ]);
  const silent = `"${process.execPath}" -e "process.stdin.resume()"`;
  expect((await outcomeOf({ command: silent }, { startSeconds: 0.2 })).reports).toEqual([
    expect.stringContaining('gave no address that answers within 0.2 seconds'),
  ]);
  await other.close();
});
