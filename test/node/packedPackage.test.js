import { readFileSync } from 'node:fs';
import path from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'playwright/test';
import { CHROMIUM_ARGS, ensureChromium } from '../../src/cli/chromium.ts';
import { copyProject, scratchFolder, writeFiles } from '../support/app.js';
import { installPacked } from '../support/packedPackage.js';

const TEN_LINES = 'app/lwc/note/__tests__/note.browser.test.js';

let project, node, outpost;
const read = (file) => readFileSync(path.join(project, file), 'utf8');

test.beforeAll(async () => {
  project = copyProject('test/fixtures/tested');
  ({ node, outpost } = await installPacked(project));
});

function junitIn(file) {
  expect(XMLValidator.validate(read(file))).toBe(true);
  const isArray = (name) => ['testsuite', 'testcase'].includes(name);
  const options = { ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true, isArray };
  return new XMLParser(options).parse(read(file)).testsuites;
}

/** How often each line of a file ran, by its number. */
function coverageOf(name) {
  const records = read('.outpost/coverage/lcov.info').split('end_of_record');
  const record = records.find((each) => each.includes(`SF:app/lwc/${name}\n`));
  return Object.fromEntries([...record.matchAll(/^DA:(\d+),(\d+)/gm)].map(([, at, n]) => [at, +n]));
}

test("a hundred and one tests pass with no state between them, and Jest's is left alone", async () => {
  const { code, output } = await outpost('test', '--filter', './APP/', '--junit', 'out/a.xml');
  expect(code, output).toBe(0);
  expect(junitIn('out/a.xml')).toMatchObject({ tests: '101', failures: '0' });
});

test("a failure names the project's own file and line, and stops neither other tests nor coverage", async () => {
  const wrong = read(TEN_LINES).replace(/'Old Mill'\);\n}/, "'New Mill');\n}");
  writeFiles(project, { 'wrong/note.browser.test.js': wrong });
  const { code, output } = await outpost(
    'test',
    '--filter',
    'wrong',
    '--coverage',
    '--junit',
    'b.xml',
  );
  expect(code, output).toBe(1);
  expect(output).toContain("expected 'Old Mill' to equal 'New Mill'");
  expect(output).toContain('wrong/note.browser.test.js:10:');
  expect(output).toContain('app/lwc/fuse/fuse.ts:11:');
  expect(output).not.toContain('engine-dom');
  expect(output).toContain('wrong/missing.browser.test.js:2: Cannot supply "c/missing".');

  const results = junitIn('b.xml');
  expect(results).toMatchObject({ tests: '6', failures: '5' });
  const { testcase } = results.testsuite.find(({ name }) => name.includes('fuse (1)'));
  const blew = 'The fuse <blew> & "smoked".';
  expect(testcase.map(({ failure }) => failure?.message)).toEqual([
    blew,
    blew,
    expect.stringMatching(/^expected <button.* to equal null$/s),
    undefined,
  ]);
  expect(testcase[0].failure['#text']).toContain('wrong/fuse (1).browser.test.ts:5:');
  expect(testcase[0].failure['#text']).not.toContain('node_modules');

  expect(coverageOf('note/note.js')).toEqual({ 8: 1, 9: 1, 10: 1, 17: 0 });
  expect(coverageOf('fuse/fuse.ts')).toEqual({ 11: 2 });
  expect(coverageOf('unused/unused.js')).toEqual({ 1: 0 });
});

test('it fails when it finds no test', async () => {
  const bare = writeFiles(scratchFolder(), { 'c/hello/hello.js': '', 'hello.test.js': '' });
  writeFiles(project, { 'empty.browser.test.js': "it.skip('later', () => {});" });
  const runs = await Promise.all([
    outpost('test', bare),
    outpost('test', '--filter', 'nothing'),
    outpost('test', '--filter', 'empty'),
  ]);
  expect(runs.map(({ code }) => code)).toEqual([1, 1, 1]);
  expect(runs[0].output).toContain('has no *.browser.test.js');
  expect(runs[1].output).toContain('No test file has "nothing" in its path.');
  expect(runs[2].output).toContain('No test ran.');
});

test('the Rollup plugin builds a component that runs', async ({ page }) => {
  writeFiles(project, {
    'main.js': `import { createElement } from 'lwc';
      import Fuse from 'c/fuse';
      import Note from 'c/note';
      import Form from 'lightning/recordEditForm';
      document.title = typeof Form + typeof Fuse;
      document.body.append(createElement('c-note', { is: Note }));`,
    'rollup.config.mjs': `import outpost from 'lwc-outpost/rollup';
      const output = { file: 'out/main.js', inlineDynamicImports: true, sourcemap: true };
      export default { input: 'main.js', output, plugins: [outpost()], treeshake: false };`,
  });
  const { code, output } = await node('node_modules/rollup/dist/bin/rollup', '--config');
  expect(code, output).toBe(0);
  expect(output).not.toContain('Unresolved');
  expect(JSON.parse(read('out/main.js.map')).sourcesContent).toContain(
    read('app/lwc/fuse/fuse.ts'),
  );
  await page.addScriptTag({ content: read('out/main.js'), type: 'module' });
  await expect(page.getByRole('button', { name: 'Save' })).toBeVisible();
  await expect(page).toHaveTitle('functionfunction');
});

test("the runner's plugin works in a project's own config", async () => {
  const launchOptions = { executablePath: await ensureChromium(), args: CHROMIUM_ARGS };
  writeFiles(project, {
    'web-test-runner.config.mjs': `import { playwrightLauncher } from '@web/test-runner-playwright';
      import outpost from 'lwc-outpost/test-runner';
      export default {
        files: '${TEN_LINES}',
        hostname: '127.1',
        nodeResolve: true,
        plugins: [outpost()],
        testFramework: { config: { timeout: 60000 } },
        testsStartTimeout: 120000,
        browsers: [playwrightLauncher(${JSON.stringify({ launchOptions })})],
      };`,
  });
  const { code, output } = await node('node_modules/@web/test-runner/dist/bin.js');
  expect(code, output).toBe(0);
  expect(output).toContain('1 passed, 0 failed');
});
