import path from 'node:path';
import { embed } from '../../src/cli/embed/embed.ts';
import { expect, workerReady } from '../support/app.js';
import { test } from '../support/cli.js';
import { writeProject } from '../support/projectFiles.js';
import { uiBundle } from '../support/uiBundles.js';

const pageNamed = (name) =>
  `<!doctype html><head><title>${name}</title><script src="/crm/assets/app.js"></script></head>`;
const header = (source, value) => ({ source, headers: [{ key: 'X-Rule', value }] });

const FILES = {
  'ui-bundle.json': {
    routing: {
      fallback: 'shell.html',
      trailingSlash: 'never',
      rewrites: [
        { route: '/jobs/:id', rewrite: '/job.html' },
        { route: '/v1/*', rewrite: '/assets/*' },
      ],
      redirects: [{ route: '/work/:rest*', redirect: '/jobs/:rest*', statusCode: 308 }],
    },
    headers: [header('/**', 'all'), header('/assets/**', 'assets'), header('/jobs/*', 'jobs')],
  },
  'dist/index.html': pageNamed('Home'),
  'dist/shell.html': pageNamed('Shell'),
  'dist/job.html': pageNamed('Job'),
  'dist/help/index.html': pageNamed('Help'),
  'dist/help/Q & A.html': pageNamed('Questions'),
  'dist/assets/app.js': '// The app',
};

/** For each path: where it ends up, what answers, and which header rule applies. */
const PAGES = {
  '': ['', 'Home', 'all'],
  'jobs/7?tab=parts': ['jobs/7?tab=parts', 'Job', 'jobs'],
  'work/7/?tab=parts': ['jobs/7?tab=parts', 'Job', 'jobs'],
  'help/': ['help', 'Help', 'all'],
  'help/Q%20%26%20A': ['help/Q%20%26%20A', 'Questions', 'all'],
  'people/dana.lee': ['people/dana.lee', 'Shell', 'all'],
};
const FETCHES = {
  'assets/app.js?v=2': ['// The app', 'assets'],
  'v1/app.js': ['// The app', 'all'],
  'assets/gone.js': 'fails',
};

test("offline, the worker answers a bundle's URLs as preview does", async ({
  page,
  startOutpost,
}) => {
  const bundle = path.join(writeProject(uiBundle('Crm', FILES)), 'app/uiBundles/Crm');
  await embed(path.join(bundle, 'dist'), {});
  const { url, stop } = await startOutpost('preview', bundle, '--port', '0');
  expect(url).toMatch(/\/crm\/$/);

  for (const [to, wanted] of Object.entries(PAGES)) {
    const response = await fetch(url + to, { headers: { Accept: 'text/html' } });
    const [, title] = /<title>(.*)<\/title>/.exec(await response.text());
    expect([response.url.slice(url.length), title, response.headers.get('X-Rule')]).toEqual(wanted);
  }
  const answerTo = (address) =>
    fetch(address).then(
      async (got) => (got.ok ? [await got.text(), got.headers.get('X-Rule')] : 'fails'),
      () => 'fails',
    );
  for (const [to, wanted] of Object.entries(FETCHES))
    expect(await answerTo(url + to)).toEqual(wanted);

  await page.goto(url);
  await workerReady(page);
  await stop();
  for (const [to, wanted] of Object.entries(PAGES)) {
    const rule = (await page.goto(url + to)).headers()['x-rule'];
    expect([page.url().slice(url.length), await page.title(), rule]).toEqual(wanted);
  }
  for (const [to, wanted] of Object.entries(FETCHES))
    expect(await page.evaluate(answerTo, url + to)).toEqual(wanted);
  expect(await page.evaluate('SFDC_ENV.basePath')).toBe('/crm');
});
