import { expect } from 'chai';
import { createOrgFetch } from '../../../src/engine/http/createOrgFetch.ts';
import { isDraftId } from '../../../src/model/ids.ts';
import { isOrgRequest } from '../../../src/model/orgRequests.ts';
import { account, createWorld, follow, save, update } from '../../support/device.js';

const API = '/site/sf/api/services/data/v66.0';
const JOBS = `@RestResource(urlMapping='/jobs/*') global class Jobs {
  @HttpGet global static String show() {}
  @HttpPost global static String rename() {}
}`;
const NAMES = '{ uiapi { query { Account { edges { node { Name { value } } } } } } }';
const post = (body, method = 'POST') => ({
  method,
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify(body),
});
const page = () => new Response('<h1>App</h1>', { headers: { 'Content-Type': 'text/html' } });

describe('fetch over the engine', () => {
  let world, engine, orgFetch, acme, passed, own, intercept, shown;
  beforeEach(async () => {
    const handlers = {
      Jobs: {
        show: ({ params }) => ({ shown, ...params }),
        async rename({ body, path }, org) {
          await org.update({ Id: body.id, Name: 'Renamed' });
          return path;
        },
      },
    };
    world = await createWorld({
      seed: [account('Acme')],
      apex: { classes: [{ name: 'Jobs', source: JOBS }], handlers },
    });
    [passed, own, intercept, shown] = [[], [], undefined, 1];
    engine = await world.primedTab({
      fetch(request) {
        own.push(request);
        return world.org.fetch(request);
      },
    });
    acme = await world.idOf('Account', 'Acme');
    orgFetch = open();
  });
  afterEach(() => world.close());

  const open = (options) =>
    createOrgFetch({
      engine,
      apiRoot: '',
      patienceMs: 20_000,
      async fetch(request) {
        passed.push(request);
        return intercept?.(request) ?? world.org.fetch(request);
      },
      ...options,
    });
  const send = (path, init) => orgFetch(new Request(path, init));
  async function call(path, init) {
    const response = await send(path, init);
    return {
      status: response.status,
      body: response.status === 204 ? null : await response.json(),
    };
  }
  const graphql = async (query) => (await call(`${API}/graphql`, post({ query }))).body;
  const names = async () =>
    (await graphql(NAMES)).data.uiapi.query.Account.edges.map(({ node }) => node.Name.value);
  const goOffline = () => world.org.faults.add({ kind: 'drop' });

  it('makes no draft of a save that was aborted before it began', async () => {
    goOffline();
    const controller = new AbortController();
    const init = { ...post({ Name: 'Twice' }), signal: controller.signal };
    const sending = send(`${API}/sobjects/Account`, init);
    controller.abort();
    expect(await sending.catch(({ name }) => name)).to.equal('AbortError');
    expect(await engine.drafts.list()).to.eql([]);
  });

  it('takes no navigation but one that opens a file, since any site can make one', () => {
    const file = '/sfc/servlet.shepherd/version/download/068000000000001AAA';
    const isTaken = (path, method = 'GET') =>
      isOrgRequest({ mode: 'navigate', method, url: origin + path, headers: new Headers() });
    expect(isTaken(file)).to.equal(true);
    expect(isTaken(file, 'POST')).to.equal(false);
    const apis = ['/services/apexrest/wipe', '/lwr/apex/v66.0/Jobs/wipe', `${API}/query?q=x`];
    for (const path of [...apis, `/services/apexrest/wipe${file}`])
      expect(isTaken(path), path).to.equal(false);
  });

  it('answers a GraphQL query that comes as a GET, and never a mutation', async () => {
    goOffline();
    const get = async (query) =>
      (await call(`${API}/graphql?${new URLSearchParams({ query })}`)).body;
    expect((await get(NAMES)).data.uiapi.query.Account.edges).to.have.length(1);
    const { errors } = await get(
      `mutation { uiapi { AccountDelete(input: {Id: "${acme}"}) { Id } } }`,
    );
    expect(errors[0].message).to.contain('with POST');
    expect(await engine.drafts.list()).to.eql([]);
  });
  function expectUnavailable({ status, body }) {
    expect([status, body[0].errorCode]).to.deep.equal([503, 'NOT_AVAILABLE_OFFLINE']);
  }

  it('reads and writes offline, sharing records and drafts with the wires', async () => {
    goOffline();
    const wire = follow(engine, async (reader) => (await reader.rows('Account', [acme]))[0].Name);
    expect((await call(`${API}/ui-api/session/csrf`)).body.csrfToken).to.be.a('string');
    await call(`${API}/ui-api/records/${acme}`, post({ fields: { Name: 'Acme 2' } }, 'PATCH'));
    await wire.when((name) => name === 'Acme 2');
    const created = await call(
      `${API}/ui-api/records`,
      post({ apiName: 'Account', fields: { Name: 'B' } }),
    );
    expect([created.status, isDraftId(created.body.id)]).to.deep.equal([201, true]);
    await graphql(
      'mutation { uiapi { AccountCreate(input: {Account: {Name: "C"}}) { Record { Id } } } }',
    );
    expect(await names()).to.have.members(['Acme 2', 'B', 'C']);

    world.org.faults.clear();
    expect(await engine.sync()).to.deep.equal({ sent: 3, failed: 0, pending: 0 });
    const read = await call(`${API}/ui-api/records/${created.body.id}?fields=Account.Name`);
    expect(read.body.id).to.equal(await world.idOf('Account', 'B'));
  });

  it('keeps its own verdict on a save, and on a record that a draft deletes', async () => {
    const refused = await call(`${API}/ui-api/records`, post({ apiName: 'Account', fields: {} }));
    expect(refused.body.output.fieldErrors).to.have.keys('Name');
    await call(`${API}/ui-api/records/${acme}`, { method: 'DELETE' });
    expect((await call(`${API}/ui-api/records/${acme}?fields=Account.Name`)).status).to.equal(404);
    expect(passed).to.deep.equal([]);
  });

  const LEFT_TO_ORG = [
    [`${API}/limits`],
    [`${API}/query?q=SELECT+Id+FROM+Account`],
    [`${API}/ui-api/object-info`],
    [`${API}/connect/file/upload/config`],
    [`${API}/sobjects/Alert__e`, post({ Text__c: 'Hot' })],
    [`${API}/composite/sobjects`, post({ records: [{ attributes: { type: 'Alert__e' } }] })],
    [`${API}/sobjects/ContentVersion`, post({ VersionData: 'aGk=' })],
    [`${API}/graphql`, post({ query: '{ __schema { types { name } } }' })],
    [`${API}/graphql`, post({ query: '{ analytics { id } }' })],
    ['/services/outpost/faults'],
    ['/services/apexrest/jobs/1', post({})],
    ['/lwr/apex/v66.0/Jobs/close', post({})],
  ];

  it('passes on, unchanged, what only the org can answer', async () => {
    intercept = async (request) =>
      Response.json([request.method, request.url, await request.text()]);
    for (const [path, init] of LEFT_TO_ORG) {
      const expected = [init?.method ?? 'GET', location.origin + path, init?.body ?? ''];
      expect((await call(path, init)).body).to.deep.equal(expected);
    }
    intercept = () => Response.json({ csrfToken: "the org's" });
    expect((await call(`${API}/ui-api/session/csrf`)).body.csrfToken).to.equal("the org's");
    expect(await engine.drafts.list()).to.deep.equal([]);
  });

  const OUTAGES = {
    'is down': () => Promise.reject(new TypeError('Failed to fetch')),
    hangs: () => new Promise(() => {}),
    "is a host's fallback page": page,
    'is a failing gateway': () => new Response('Bad gateway', { status: 502 }),
  };
  for (const [name, outage] of Object.entries(OUTAGES)) {
    it(`gives JSON errors, a token and stored Apex REST answers when the org ${name}`, async () => {
      await call('/services/apexrest/jobs/1?a=1&b=2');
      intercept = outage;
      orgFetch = open({ patienceMs: 10, deadlineMs: 10 });
      for (const [path, init] of LEFT_TO_ORG) {
        const { body } = await call(path, init);
        expect(JSON.stringify(body), path).to.match(/"(message|errorCode)":/);
      }
      expectUnavailable(await call(`${API}/limits`));
      expectUnavailable(await call('/services/apexrest/jobs/2'));
      expect((await graphql('{ analytics { id } }')).errors[0].message).to.contain('analytics');
      expect((await call(`${API}/ui-api/session/csrf`)).status).to.equal(200);
      expect((await call('/other/services/apexrest/jobs/1?b=2&a=1')).body).to.include({ shown: 1 });
      expect(await engine.drafts.list()).to.deep.equal([]);
    });
  }

  it('gives the newest Apex REST answer, and forgets one that the org withdraws', async () => {
    const path = '/services/apexrest/jobs/1';
    await call(path);
    shown = 2;
    expect((await call(path)).body).to.deep.equal({ shown: 2 });
    world.org.faults.add({ kind: 'stall' });
    orgFetch = open({ patienceMs: 10, deadlineMs: 50 });
    expect((await call(path)).body).to.deep.equal({ shown: 2 });
    world.org.faults.clear();
    orgFetch = open();
    intercept = () => Response.json([{ errorCode: 'FORBIDDEN', message: 'No.' }], { status: 403 });
    expect((await call(path)).status).to.equal(403);
    intercept = OUTAGES['is down'];
    expectUnavailable(await call(path));
  });

  it('gives the org real ids in place of draft ids, and reads again what it may have changed', async () => {
    const fields = { Name: 'New' };
    const { id } = (await call(`${API}/ui-api/records`, post({ apiName: 'Account', fields }))).body;
    const { body } = await call(`/services/apexrest/jobs/${id}`, post({ id }));
    expect(body).to.equal(`/jobs/${engine.realIdOf(id)}`);
    await follow(engine, (reader) => reader.rows('Account', [id])).when(
      ([row]) => row.Name === 'Renamed',
    );
  });

  it("leaves alone the engine's own requests, sign-in, and other origins", async () => {
    await save(engine, update(acme, { Site: 'South' }));
    await engine.sync();
    expect(own.filter(isOrgRequest)).to.deep.equal([]);
    // These are the bytes and the length that a header may have without a CORS preflight.
    expect(own[0].headers.get('Accept')).to.match(/^[^"():<>?@[\\\]{}]{1,128}$/);

    intercept = page;
    const others = ['/services/oauth2/token', '/a/services/auth/sso/x', '/src/services/api.js'];
    for (const url of [...others, `https://example.org${API}/ui-api/records/${acme}`])
      expect(await (await send(url)).text()).to.equal('<h1>App</h1>');
  });

  describe('for files', () => {
    async function upload(target, content) {
      const saved = await target.source.saveFile({ title: 'F', fileName: 'f', content });
      return `/services/data/v66.0/sobjects/ContentVersion/${saved.contentVersionId}/VersionData`;
    }
    async function sizeOf(url) {
      const { width, height } = await createImageBitmap(await (await send(url)).blob());
      return [width, height];
    }
    function photo() {
      const canvas = new OffscreenCanvas(1200, 600);
      canvas.getContext('2d').fillRect(0, 0, 600, 600);
      return canvas.convertToBlob({ type: 'image/jpeg' });
    }

    it('makes thumbnails offline of a stored picture and of a draft', async () => {
      const stored = await upload(world.org, await photo());
      await engine.files.prime([stored]);
      goOffline();
      for (const url of [stored, await upload(engine, await photo())]) {
        expect(await sizeOf(`${url}?thumb=THUMB240BY180`)).to.deep.equal([240, 120]);
        expect(await sizeOf(url)).to.deep.equal([1200, 600]);
      }
    });

    it("answers the file host's URL, ranges, and pictures in rich text offline", async () => {
      const url = await upload(world.org, new Blob(['0123456789'], { type: 'video/mp4' }));
      const onHost = `https://acme.file.force.com/sfc/servlet.shepherd/version/download/${url.split('/').at(-2)}`;
      const range = { headers: { Range: 'bytes=2-4' } };
      expect(await (await send(url, range)).text()).to.equal('234');
      expect(await engine.files.usage()).to.include({ count: 0 });
      await send(onHost);
      await engine.files.keep(
        '/servlet/rtaImage?refid=1',
        new Blob(['gif'], { type: 'image/gif' }),
      );
      goOffline();
      const part = await send(onHost, range);
      expect([part.status, part.headers.get('Content-Range'), await part.text()]).to.deep.equal([
        206,
        'bytes 2-4/10',
        '234',
      ]);
      expect(
        await (await send('https://acme.file.force.com/servlet/rtaImage?refid=1')).text(),
      ).to.equal('gif');
      expectUnavailable(await call(url.replace(/068\w+/, '068000000000000AAA')));
    });
  });
});
