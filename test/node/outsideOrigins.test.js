import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'playwright/test';
import { findOutsideOrigins } from '../../src/build/analysis/outsideOrigins.ts';
import { metadata, projectOf } from '../support/projectFiles.js';

async function originsOf(files) {
  const inProject = Object.entries({ 'one/one.js': '', ...files }).map(([name, text]) => [
    `app/lwc/${name}`,
    Array.isArray(text) ? text.join('\n') : text,
  ]);
  return findOutsideOrigins(await projectOf(Object.fromEntries(inProject))).map(
    ({ file, line, use, origin }) => `${file.split('/').at(-1)}:${line} ${use} ${origin}`,
  );
}

test('finds the origins that templates and stylesheets load, each with its use', async () => {
  const found = await originsOf({
    'one/one.html': [
      '<template><img alt="" class="x"',
      '  src="https://Pictures.example.org/a">',
      '<iframe src="https://maps.example.org:8443/embed"></iframe>',
      '<video poster="//still.example.org/a" src="https://film.example.org/a"></video></template>',
    ],
    'one/one.css': [
      '@font-face { font-family: A;',
      '  src: url("https://fonts.example.org/a"); }',
      'p { background: url(https://tiles.example.org/a); }',
    ],
  });
  expect(found).toEqual([
    'one.css:2 Font https://fonts.example.org',
    'one.css:3 Img https://tiles.example.org',
    'one.html:2 Img https://pictures.example.org',
    'one.html:3 Frame https://maps.example.org:8443',
    'one.html:4 Img https://still.example.org',
    'one.html:4 Media https://film.example.org',
  ]);
});

test("finds those of a static resource's stylesheets, zipped or not, in any letter case", async () => {
  const sheet = (host) => `/* url(https://old.example.org) */\rp { background: URL(//${host}/a) }`;
  const resource = (name, contentType, content) => ({
    [`app/staticresources/${name}.resource-meta.xml`]: metadata('StaticResource', { contentType }),
    [`app/staticresources/${name}.resource`]: content,
  });
  const zip = zipSync({ 'css/A.CSS': strToU8(sheet('zipped.example.org')) });
  const project = await projectOf({
    ...resource('broken', 'application/zip', 'No zip'),
    ...resource('kit', 'application/zip', zip),
    ...resource('notes', 'text/plain', sheet('notes.example.org')),
    ...resource('theme', 'text/css', sheet('plain.example.org')),
  });
  expect(findOutsideOrigins(project).map((each) => Object.values(each).join(' '))).toEqual([
    'app/staticresources/kit.resource/css/A.CSS 2 https://zipped.example.org Img',
    'app/staticresources/theme.resource 2 https://plain.example.org Img',
  ]);
});

test('follows an address through names, getters and shared modules to its use', async () => {
  const found = await originsOf({
    'hosts/hosts.js': "export const API = 'https://api.example.org';",
    'one/one.html': '<template><iframe src={mapUrl}></iframe></template>',
    'one/one.js': [
      "import { API } from 'c/hosts';",
      'const url = `${API}/v1`; fetch(url);',
      "new WebSocket('wss://live.example.org');",
      "loadStyle(this, 'https://cdn.example.org/a.css');",
      "loadScript(this, 'https://cdn.example.org/a.js');",
      'class One { get mapUrl() { return `https://maps.example.org/?q=${this.q}`; } }',
      "const logos = ['https://logos.example.org/a.png'];",
    ],
  });
  expect(found).toEqual([
    'hosts.js:1 Connect https://api.example.org',
    'one.js:3 Connect wss://live.example.org',
    'one.js:4 Style https://cdn.example.org',
    'one.js:5 Script https://cdn.example.org',
    'one.js:6 Frame https://maps.example.org',
    'one.js:7 Img https://logos.example.org',
  ]);
});

test('leaves out links, comments, namespaces and hosts that are computed', async () => {
  const found = await originsOf({
    'one/one.html': [
      '<template><a href="https://docs.example.org/a.png">A</a><a href={help}>B</a>',
      '<!-- <img src="https://old.example.org/a.png"> -->',
      '<svg xmlns="http://www.w3.org/2000/svg"></svg></template>',
    ],
    'one/one.css': '/* url(https://old.example.org/a.png) */',
    'one/one.js': [
      "// fetch('https://old.example.org')",
      "const help = new URL('https://docs.example.org'); window.open('https://docs.example.org');",
      'fetch(`https://eu.api.${domain}/a`); fetch(`https://a.example${tld}`);',
    ],
  });
  expect(found).toEqual([]);
});
