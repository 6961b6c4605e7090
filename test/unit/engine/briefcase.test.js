import { expect } from 'chai';
import { MASTER_RECORD_TYPE_ID } from '../../../src/model/ids.ts';
import { createOrg } from '../../../src/org/createOrg.ts';
import { buildSchema } from '../../../src/org/schema/buildSchema.ts';
import {
  account,
  allOf,
  contact,
  create,
  createWorld,
  failureOf,
  remove,
  rowOf,
  save,
  update,
} from '../../support/device.js';

const where = (...items) => ({
  items: items.map(([field, operation, value]) => ({ field, operation, value })),
});
const children = (objectApiName, field, rest) => ({
  objectApiName,
  field,
  direction: 'children',
  ...rest,
});
const IN_OSLO = { objectApiName: 'Account', criteria: where(['BillingCity', 'equals', 'Oslo']) };
const inOslo = (name, fields) => account(name, { BillingCity: 'Oslo', ...fields });
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const NO_NEEDS = { objects: [], lists: [], apex: [], images: [], imageFields: [], thumbnails: [] };

describe('priming a briefcase', () => {
  let world;
  let requests;
  let isOnline;
  afterEach(() => world.close());

  /** Gives a tab whose requests are kept in `requests`, each with the size of its reply. */
  async function open(briefcase, { seed, needs, onRequest, ...options } = {}) {
    const data = { briefcase, needs: { ...NO_NEEDS, ...needs } };
    world = await createWorld({ objects: buildSchema(), seed, primed: [], data, ...options });
    [requests, isOnline] = [[], true];
    async function fetch(request) {
      const text = decodeURIComponent(request.url) + (await request.clone().text());
      await onRequest?.(text);
      if (!isOnline) throw new TypeError('Failed to fetch');
      const response = await world.org.fetch(request);
      requests.push({ text, reply: await response.clone().text() });
      return response;
    }
    const device = world.device({ fetch, now: options.now });
    return Object.assign(await device.openTab(), { device });
  }
  async function prime(engine) {
    [requests, isOnline] = [[], true];
    const result = await engine.prime();
    isOnline = false;
    return result;
  }
  const namesOf = async (engine, object) =>
    (await allOf(engine, object)).map(({ Name }) => Name).sort();
  const bytes = () => requests.reduce((sum, { reply }) => sum + reply.length, 0);
  const wholeAccountsSent = () =>
    requests.reduce((sum, { reply }) => sum + reply.split('"BillingCity":{"value"').length - 1, 0);
  const stateOf = (engine, name) =>
    engine.status().data.objects.find(({ objectApiName }) => objectApiName === name);

  it('follows filter logic, order, limits, and related rules in both directions', async () => {
    const criteria = {
      ...where(
        ['Title', 'startsWith', 'Eng'],
        ['OwnerId', 'equals', '$User.Id'],
        ['Birthdate', 'greaterThan', 'TODAY'],
      ),
      logic: '(1 OR 3) AND 2',
    };
    const assets = children('Asset', 'AccountId', { orderBy: { field: 'Name' }, limit: 2 });
    const parents = { ...IN_OSLO, direction: 'parents', field: 'AccountId', related: [assets] };
    const asset = (Name, AccountId) => ({ objectApiName: 'Asset', fields: { Name, AccountId } });
    const engine = await open(
      [{ objectApiName: 'Contact', scope: 'mine', criteria, related: [parents] }],
      {
        seed: [
          inOslo('Acme'),
          account('Borel'),
          inOslo('Unrelated'),
          contact('Ek', { Title: 'Engineer', AccountId: '@Acme' }),
          contact('Future', { Birthdate: '2999-01-01', AccountId: '@Borel' }),
          contact('Clerk', { Title: 'Clerk', AccountId: '@Unrelated' }),
          ...['C', 'A', 'B'].map((name) => asset(name, '@Acme')),
          asset('Aaa', '@Borel'),
        ],
      },
    );
    expect(await prime(engine)).to.deep.equal({ complete: true, records: 8, missing: [] });
    expect(await namesOf(engine, 'Contact')).to.deep.equal(['Ek', 'Future']);
    expect(await namesOf(engine, 'Account')).to.deep.equal(['Acme', 'Borel']);
    expect(await namesOf(engine, 'Asset')).to.deep.equal(['A', 'B']);
    expect(stateOf(engine, 'Asset')).to.include({ state: 'stored', records: 2 });
    for (const name of ['User', 'Profile'])
      expect(stateOf(engine, name)).to.include({ state: 'referenced', records: 1 });
    expect(await namesOf(engine, 'Opportunity'), 'a related list with no rule').to.deep.equal([]);
    await save(
      engine,
      create('Opportunity', { Name: 'Deal', StageName: 'Prospecting', CloseDate: '2031-01-01' }),
    );
    expect(await namesOf(engine, 'Opportunity')).to.deep.equal(['Deal']);
  });

  it('holds one limit and order over the children of many parents', async () => {
    const seed = many(520, (n) => [
      inOslo(`A${n}`),
      contact(`C${1000 + n}`, { AccountId: `@A${n}` }),
    ]);
    const orderBy = { field: 'LastName', descending: true };
    const related = [children('Contact', 'AccountId', { orderBy, limit: 2 })];
    const engine = await open([{ ...IN_OSLO, related }], { seed: seed.flat() });
    await prime(engine);
    expect(await namesOf(engine, 'Contact')).to.deep.equal(['C1518', 'C1519']);
  });

  it('pages by key, resumes after a stop, and then fetches only what changed', async () => {
    let pages = 0;
    let progress;
    const engine = await open([IN_OSLO], {
      seed: many(4300, (n) => inOslo(`A${n}`)),
      async onRequest(text) {
        if (!/Id:\{gt.*BillingCity\{value/.test(text) || ++pages !== 2) return;
        progress = engine.status().data;
        engine.cancelPriming();
      },
    });
    expect((await prime(engine)).missing.join()).to.match(/Account.*The download was stopped/);
    expect(progress).to.include({ state: 'priming', running: true });
    expect(progress.objects[0]).to.include({ state: 'downloading', total: 4300 });
    const stored = (await allOf(engine, 'Account')).length;
    expect(stored).to.be.within(1, 4299);
    const firstBytes = bytes();

    expect(await prime(engine)).to.deep.equal({ complete: true, records: 4302, missing: [] });
    expect(wholeAccountsSent()).to.be.at.most(4300 - stored + progress.objects[0].records);

    await prime(engine);
    expect(wholeAccountsSent()).to.equal(0);
    expect(bytes()).to.be.below(firstBytes / 100);

    const [first, second, third] = await allOf(world.org, 'Account');
    await save(world.org, update(first.Id, { Name: 'Renamed' }));
    await save(world.org, create('Account', { Name: 'New', BillingCity: 'Oslo' }));
    await prime(engine);
    expect(wholeAccountsSent()).to.equal(2);
    expect(bytes()).to.be.below(firstBytes / 100);

    await save(world.org, remove(second.Id));
    await save(world.org, update(third.Id, { BillingCity: 'Bergen' }));
    await save(world.org, create('Account', { Name: 'Newer', BillingCity: 'Oslo' }));
    await prime(engine);
    expect(wholeAccountsSent()).to.equal(1);
    const names = await namesOf(engine, 'Account');
    expect(names).to.have.length(4300).and.include.members(['Renamed', 'New', 'Newer']);
    expect(names).not.to.include(second.Name).and.not.to.include(third.Name);
  });

  it('misses no record when another is deleted between pages', async () => {
    let first;
    const engine = await open([IN_OSLO], {
      seed: many(2100, (n) => inOslo(`A${n}`)),
      async onRequest(text) {
        if (first || !text.includes('Id:{gt')) return;
        [first] = await allOf(world.org, 'Account');
        await save(world.org, remove(first.Id));
      },
    });
    await prime(engine);
    expect(await namesOf(engine, 'Account')).to.have.length(2100);
    await prime(engine);
    expect(await namesOf(engine, 'Account')).to.deep.equal(await namesOf(world.org, 'Account'));
  });

  it('sees a change made in the same second as the newest one, and a new day', async () => {
    let time = new Date('2031-03-04T20:00:00Z');
    const born = (Birthdate) => many(120, (n) => contact(`${Birthdate} ${n}`, { Birthdate }));
    const old = '2020-01-01T00:00:00.000Z';
    const engine = await open(
      [{ objectApiName: 'Contact', criteria: where(['Birthdate', 'equals', 'TODAY']) }],
      {
        now: () => time,
        seed: [
          contact('Old', { Birthdate: '2031-03-04', LastModifiedDate: old, SystemModstamp: old }),
          contact('Next', { Birthdate: '2031-03-05' }),
          ...born('2031-03-04'),
          ...born('2031-03-05'),
        ],
      },
    );
    await prime(engine);
    const id = await world.idOf('Contact', 'Old');
    await save(world.org, update(id, { Title: 'Changed' }));
    await prime(engine);
    expect((await rowOf(engine, id)).Title).to.equal('Changed');

    time = new Date('2031-03-05T20:00:00Z');
    await prime(engine);
    const days = new Set((await allOf(engine, 'Contact')).map(({ Birthdate }) => Birthdate));
    expect([...days]).to.deep.equal(['2031-03-05']);
  });

  it('drops what left, but keeps what a draft needs and what the user opened', async () => {
    const seed = [
      account('Group'),
      inOslo('Edited', { ParentId: '@Group' }),
      ...['Named', 'Leaver'].map((name) => inOslo(name)),
      ...['Opened', 'Opened and deleted'].map((name) => account(name)),
    ];
    const engine = await open([IN_OSLO], { seed });
    const ids = Object.fromEntries((await allOf(world.org, 'Account')).map((r) => [r.Name, r.Id]));
    await engine.prime();
    for (const name of ['Opened', 'Opened and deleted']) await rowOf(engine, ids[name]);
    await save(engine, update(ids.Edited, { Phone: '1' }));
    await save(engine, create('Contact', { LastName: 'Ek', AccountId: ids.Named }));
    for (const name of ['Edited', 'Named', 'Leaver'])
      await save(world.org, update(ids[name], { BillingCity: 'Bergen' }));
    await save(world.org, remove(ids['Opened and deleted']));
    await prime(engine);
    expect(await namesOf(engine, 'Account')).to.deep.equal(['Edited', 'Group', 'Named', 'Opened']);

    await engine.clearCache();
    expect(engine.status().data).to.include({ state: 'empty', records: 0 });
    expect(await namesOf(engine, 'Account')).to.deep.equal(['Edited', 'Group', 'Named']);
    isOnline = true;
    expect(await engine.sync()).to.deep.equal({ sent: 2, failed: 0, pending: 0 });
    expect((await prime(engine)).complete).to.equal(true);
  });

  for (const [how, refusesBatch, singleRequests] of [
    ['together', false, 0],
    ['one by one where the org refuses that', true, 12],
  ]) {
    it(`fetches the layouts of objects that have records ${how}`, async () => {
      const seed = [inOslo('Acme'), contact('Diaz', { AccountId: '@Acme' })];
      const rule = { ...IN_OSLO, related: [children('Contact', 'AccountId')] };
      const engine = await open([rule], { seed });
      if (refusesBatch) world.org.faults.add({ kind: 'serverError', containing: 'record-ui' });
      expect(await prime(engine)).to.include({ complete: true });
      const asked = (pattern) => requests.filter(({ text }) => pattern.test(text)).length;
      expect(asked(/layout\/(Account|Contact|Profile)\?/)).to.equal(singleRequests);
      const recordTypeId = MASTER_RECORD_TYPE_ID;
      for (const layoutType of ['Full', 'Compact']) {
        for (const mode of ['View', 'Edit', 'Create']) {
          const read = ({ source }) => source.layout('Contact', { layoutType, mode, recordTypeId });
          expect(await read(engine)).to.deep.equal(await read(world.org));
        }
      }
      await prime(engine);
      expect(asked(/record-ui|layout/)).to.equal(0);
    });
  }

  it('never puts an older version over a newer one', async () => {
    world = await createWorld({ seed: [inOslo('Acme')], data: { briefcase: [IN_OSLO] } });
    const id = await world.idOf('Account', 'Acme');
    let hasRaced = false;
    const engine = await world.device().openTab({
      async fetch(request) {
        const isRows = (await request.clone().text()).includes('BillingCity{value}');
        const response = await world.org.fetch(request);
        if (!isRows || hasRaced) return response;
        hasRaced = true;
        await save(world.org, update(id, { Name: 'Newer' }));
        await engine.refreshRecords([id]);
        return response;
      },
    });
    await engine.prime();
    world.org.faults.add({ kind: 'drop' });
    expect(hasRaced).to.equal(true);
    expect((await rowOf(engine, id)).Name).to.equal('Newer');
  });

  it('names a failing object and those under it, keeps what they had, and stores the rest', async () => {
    const cases = children('Case', 'ContactId');
    const related = [children('Contact', 'AccountId', { related: [cases] })];
    const seed = [
      inOslo('Acme'),
      account('Payer'),
      { ...contact('Ek', { AccountId: '@Acme' }), referenceId: 'Ek' },
      { objectApiName: 'Case', fields: { ContactId: '@Ek', AccountId: '@Payer' } },
    ];
    const engine = await open([{ ...IN_OSLO, related }], { seed });
    await prime(engine);
    await save(world.org, create('Account', { Name: 'Borel', BillingCity: 'Oslo' }));
    world.org.faults.add({ kind: 'serverError', containing: 'query{Contact' });
    expect(await prime(engine)).to.deep.include({
      complete: false,
      missing: [
        'Case: These depend on Contact, which failed.',
        'Contact: The org had an internal error.',
      ],
    });
    expect(stateOf(engine, 'Contact').state).to.equal('incomplete');
    expect(await namesOf(engine, 'Account')).to.deep.equal(['Acme', 'Borel', 'Payer']);
    expect(await namesOf(engine, 'Contact')).to.deep.equal(['Ek']);
  });

  it('is not ready once an outage cuts off the parents of new records', async () => {
    let cutsOff = false;
    const engine = await open([{ objectApiName: 'Contact' }], {
      seed: [account('Acme')],
      onRequest: (text) => cutsOff && text.includes('query{Account') && (isOnline = false),
    });
    await prime(engine);
    const AccountId = await world.idOf('Account', 'Acme');
    await save(world.org, create('Contact', { LastName: 'Ek', AccountId }));
    cutsOff = true;
    expect((await prime(engine)).missing.join()).to.contain('Account');
    expect(engine.status().data.state).to.equal('incomplete');
  });

  it('is not ready for a release that asks for more, and fetches a field added since', async () => {
    const engine = await open([IN_OSLO], {
      seed: [inOslo('Acme', { Phone: '555' })],
      hiddenFields: ['Account.Phone'],
    });
    await prime(engine);
    const data = {
      apiVersion: '66.0',
      objects: [],
      rules: {},
      briefcase: [{ ...IN_OSLO, limit: 9 }],
    };
    const next = await engine.device.openTab({ data });
    expect(next.status().data.state).to.equal('incomplete');

    world.org = await createOrg({ objects: buildSchema(), snapshot: world.org.snapshot() });
    await prime(next);
    expect(await allOf(next, 'Account')).to.have.nested.property('0.Phone', '555');
  });

  it('calls Apex once per record and a few at a time, and stores files', async () => {
    const calls = [];
    let [active, mostActive] = [0, 0];
    const source = `public class Sites {
      @AuraEnabled(cacheable=true) public static Object about(Id id, String owner) { return x(); }
      @AuraEnabled(cacheable=true) public static Object weather(String city) { return y(); } }`;
    const handlers = {
      Sites: {
        async about({ id, owner }) {
          calls.push(id);
          mostActive = Math.max(mostActive, ++active);
          await new Promise(requestAnimationFrame);
          active--;
          return { city: 'Oslo', owner };
        },
        weather: ({ city }) => `Rain in ${city}`,
      },
    };
    const wire = (method, params) => ({ className: 'Sites', method, continuation: false, params });
    const about = wire('about', {
      id: { kind: 'field', path: 'Id' },
      owner: { kind: 'field', path: 'Owner.Name' },
    });
    const weather = wire('weather', { city: { kind: 'result', of: about, path: ['city'] } });
    const related = [children('ContentDocumentLink', 'LinkedEntityId')];
    const engine = await open([{ ...IN_OSLO, related }], {
      seed: many(12, (n) => inOslo(`A${n}`)),
      apex: { classes: [{ name: 'Sites', source }], handlers },
      needs: { apex: [about, weather].map((each) => ({ wire: each, objectApiName: 'Account' })) },
    });
    const id = await world.idOf('Account', 'A3');
    const file = { title: 'Plan', fileName: 'plan.txt', content: new Blob(['valves']) };
    const { contentDocumentId, contentVersionId } = await world.org.source.saveFile(file);
    const link = { ContentDocumentId: contentDocumentId, LinkedEntityId: id, ShareType: 'V' };
    await save(world.org, create('ContentDocumentLink', link));

    expect((await prime(engine)).missing).to.deep.equal([]);
    expect(calls).to.have.length(12);
    expect(mostActive).to.be.within(2, 4);
    const call = (method, params) =>
      engine.source.apex({ className: 'Sites', method, params, cacheable: true });
    const { name: owner } = await engine.source.user();
    expect(await call('about', { id, owner })).to.deep.equal({ city: 'Oslo', owner });
    expect(await call('weather', { city: 'Oslo' })).to.equal('Rain in Oslo');
    expect((await failureOf(call('weather', { city: 'Rome' }))).status).to.equal(503);
    expect(await (await engine.source.fileContent(contentVersionId)).text()).to.equal('valves');

    await save(world.org, update(id, { Phone: '1' }));
    await prime(engine);
    expect(calls.slice(12)).to.deep.equal([id]);

    await engine.clearCache();
    world.org.faults.add({ kind: 'serverError', containing: '/VersionData' });
    world.org.faults.add({ kind: 'serverError', containing: 'Sites/weather' });
    expect((await prime(engine)).missing.join())
      .to.contain(contentVersionId)
      .and.contain('Sites.weather');
  });
});
