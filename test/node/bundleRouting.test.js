import fc from 'fast-check';
import { expect, test } from 'playwright/test';
import { routeRequest } from '../../src/links/hosting/routeRequest.ts';

const ORIGIN = 'https://org.example';
const FILES = [
  'index.html',
  'app.html',
  'about.html',
  'help/index.html',
  'help/é e.html',
  'assets/a.js',
];

function route(routing, path, { accept = '*/*', base = '/p/' } = {}) {
  const request = new Request(ORIGIN + base + path, { headers: { Accept: accept } });
  return routeRequest(request, { routing, base, hasFile: (file) => FILES.includes(file) });
}

function expectRoutes(routing, wanted, options) {
  const outcomeOf = (path) => {
    const { kind, file, status, location } = route(routing, path, options);
    return kind === 'redirect' ? `${status} ${location.replace(ORIGIN, '')}` : (file ?? kind);
  };
  const found = Object.keys(wanted).map((path) => [path, outcomeOf(path)]);
  expect(Object.fromEntries(found)).toEqual(wanted);
}

test('pages are found by their folder or without their ending, unless that is turned off', () => {
  expectRoutes(
    {},
    {
      '': 'index.html',
      'about?x=1': 'about.html',
      'help/': 'help/index.html',
      'help/%C3%A9%20e': 'help/é e.html',
      'assets%2Fa.js': 'missing',
      jobs: 'missing',
    },
  );
  expectRoutes({ fileBasedRouting: false }, { '': 'index.html', about: 'missing' });
});

test('the fallback answers for pages, and not for a script that is gone', () => {
  const routing = { fallback: 'app.html' };
  expectRoutes(routing, { 'jobs/1': 'app.html', '100%': 'app.html', 'assets/b.js': 'missing' });
  expectRoutes(routing, { 'users/a.b': 'app.html' }, { accept: 'text/html,*/*' });
});

test('the first rewrite that leads to a file counts, and never hides a file', () => {
  const rewrites = [
    { route: '/docs/:page', target: '/help/:page.html' },
    { route: '/v1/*', target: '/assets/*' },
    { route: '/app/:path*', target: 'app.html?from=app' },
    { route: '/team/:id+', target: '/about' },
    { target: '/index.html' },
  ];
  expectRoutes(
    { rewrites },
    {
      'docs/%c3%a9%20e': 'help/é e.html',
      'docs/none': 'index.html',
      'v1/a.js': 'assets/a.js',
      app: 'app.html',
      'app/a/b/': 'app.html',
      apple: 'index.html',
      team: 'index.html',
      'team/1/2': 'about.html',
      'assets/a.js': 'assets/a.js',
    },
  );
});

test('a redirect keeps the base and the query, and never leads to itself', () => {
  const redirects = [
    { route: '/old/:rest*', target: '/new/:rest*', statusCode: 301 },
    { route: '/about.html', target: 'https://example.org:8443/about?a=1', statusCode: 308 },
    { route: '/find/:term', target: '/search?q=:term' },
    { target: '/app' },
  ];
  expectRoutes(
    { redirects },
    {
      'old/a/b?x=1': '301 /p/new/a/b?x=1',
      old: '301 /p/new',
      'about.html?x=1': '308 https://example.org:8443/about?a=1',
      'find/a&b=c': '302 /p/search?q=a%26b%3Dc',
      other: '302 /p/app',
      app: 'app.html',
    },
  );
});

test('a trailing slash is added or dropped, but not for the base or a file', () => {
  const same = { '': 'index.html', 'assets/a.js': 'assets/a.js' };
  expectRoutes({ trailingSlash: 'always' }, { ...same, 'help?x': '307 /p/help/?x' });
  expectRoutes({ trailingSlash: 'never' }, { ...same, 'help/?x': '307 /p/help?x' });
  expectRoutes({ trailingSlash: 'auto' }, { help: 'help/index.html', 'about/': 'about.html' });
});

test('every header rule that matches applies, and the later of two wins', () => {
  const rule = (source, key, value) => ({ source, headers: [{ key, value }] });
  const headers = [
    rule('/**', 'Cache-Control', 'no-cache'),
    rule('/assets/**', 'cache-control', 'immutable'),
    rule('**/*.js', 'X-Script', 'yes'),
  ];
  expect(route({ headers }, '').headers).toEqual([['cache-control', 'no-cache']]);
  expect(route({ headers }, 'assets/a.js').headers).toEqual([
    ['cache-control', 'immutable'],
    ['x-script', 'yes'],
  ]);
});

test('no URL is redirected off the origin, or asks for a file outside the folder', () => {
  const pieces = ['/', 'old', 'v1', 'a.example', '%2F', '%5C', '..%2F', '%', '%00', ':', '@', '('];
  const paths = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((all) => all.join(''));
  const routing = {
    trailingSlash: 'never',
    redirects: [{ route: '/old/:rest*', target: '/:rest*' }],
    rewrites: [{ route: '/v1/*', target: '/*' }],
  };
  const hasFile = (file) => void expect(file).not.toMatch(/^\/|(^|\/)\.\.(\/|$)|[\\\0]/);
  const property = fc.property(paths, (path) => {
    const request = new Request(`${ORIGIN}/${path}`);
    const { location = ORIGIN } = routeRequest(request, { routing, base: '/', hasFile });
    expect(new URL(location).origin).toBe(ORIGIN);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
