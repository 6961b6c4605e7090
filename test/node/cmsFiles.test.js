import { openLocalOrg } from '../../src/cli/localOrg.ts';
import { expect, test } from '../support/app.js';
import { CHANNEL } from '../support/cms.js';
import { projectOf } from '../support/projectFiles.js';

const CONTENTS = `/services/data/v66.0/connect/cms/delivery/channels/${CHANNEL}/contents`;
const MAP = {
  contentKey: 'MAP',
  title: 'Cafe\u0301s map',
  contentType: 'sfdc_cms__image',
  file: 'a map.SVG',
};

async function orgWith(channel, options) {
  const written = JSON.stringify({ channelId: CHANNEL, ...channel }, null, 1);
  const files = {
    'cms/site.channel.json': written,
    'cms/a map.SVG': 'English',
    'cms/de.svg': 'Deutsch',
  };
  const org = await openLocalOrg(await projectOf(files), undefined, options);
  return (path) => org.fetch(new Request(`http://localhost${path}`));
}

test("the local org serves a channel's files, in a language or else the default", async () => {
  const get = await orgWith({ contents: [MAP, { ...MAP, language: 'de', file: 'de.svg' }] });
  for (const [language, text] of Object.entries({ de: 'Deutsch', fr: 'English' })) {
    const { contentBody, urlName } = await (
      await get(`${CONTENTS}/MAP?language=${language}`)
    ).json();
    expect(urlName).toBe('cafés-map');
    const file = await get(contentBody['sfdc_cms:media'].url);
    expect([file.headers.get('Content-Type'), await file.text()]).toEqual(['image/svg+xml', text]);
  }
  expect((await get(`${CONTENTS}/OTHER`)).status).toBe(404);
  expect((await get(`${CONTENTS}?page=-1`)).status).toBe(400);
});

test('only a public channel answers with no sign-in', async () => {
  const statusOf = async (channel) =>
    (await (await orgWith(channel, { clientId: 'app' }))(CONTENTS)).status;
  expect([
    await statusOf({ contents: [] }),
    await statusOf({ contents: [], public: true }),
  ]).toEqual([401, 200]);
});

test('a fault in a channel names its line and its fix', async () => {
  for (const [contents, pattern] of [
    [[{ ...MAP, file: 'lost.svg' }], /site.channel.json:8.*no file "lost.svg"/],
    [[MAP, MAP], /:11.*MAP is here twice in en_US/],
    [[{ ...MAP, publishedDate: 'soon' }], /:9.*publishedDate" must be a date/],
    [[{ ...MAP, publishedDate: '2026-02-30' }], /must be a date/],
    [[{ ...MAP, contentBdy: {} }], /contentBody/],
  ])
    await expect(orgWith({ contents })).rejects.toThrow(pattern);
});
