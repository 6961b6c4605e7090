import { expect } from 'chai';
import { getContent, getContents } from 'experience/cmsDeliveryApi';
import { listContent } from 'lightning/cmsDeliveryApi';
import ContentPage from 'outpost/contentPage';
import { storedCmsItems } from '../../src/engine/cms/storedContent.ts';
import {
  CHANNEL,
  cmsDocument,
  localChannel,
  VALVE_URL,
  valveFile,
  valveImage,
} from '../support/cms.js';
import { follow } from '../support/device.js';
import { showsText, startApp } from '../support/mount.js';
import { connectWire } from '../support/wires.js';

const SITE = { siteId: '0DMOp0000000001', communityId: '0DBOp0000000001' };
const NEWS = 'sfdc_cms__news';

async function start(config, options) {
  const channel = localChannel(SITE);
  const cms = [{ channelId: CHANNEL, name: 'Manuals', ...SITE, ...config }];
  return { channel, ...(await startApp({ cms: [channel], app: { data: { cms } }, ...options })) };
}

async function read(adapter, config) {
  const wire = connectWire(adapter, { channelOrSiteId: CHANNEL, ...config });
  const value = await wire.until();
  wire.adapter.disconnect();
  return value;
}

const textAt = async (url) => (await fetch(url)).text();

describe('CMS delivery', () => {
  it('primes every page and language, and answers all three wires offline', async () => {
    const app = await start({ languages: ['en_US', 'de'] });
    app.goOffline();
    const last = await read(getContents, { contentTypeFQN: NEWS, page: 2 });
    expect(last.data.contents.map(({ contentKey }) => contentKey)).to.include('N59');
    expect(last.data).to.include({ nextPageUrl: null });
    expect(last.data.contents[0]).not.to.have.property('contentBody');
    const bySite = { channelOrSiteId: SITE.siteId, contentKeyOrId: 'N0', language: 'de' };
    expect((await read(getContent, bySite)).data.title).to.equal('Erstens');
    const older = { channelOrSiteId: null, communityId: SITE.communityId, topics: ['valves'] };
    const [image, ...others] = (await read(listContent, older)).data.items;
    expect([image.type, image.contentNodes.source.url, others]).to.eql([
      'cms_image',
      VALVE_URL,
      [],
    ]);
    expect(await textAt(VALVE_URL)).to.equal('first picture');
    expect((await fetch(VALVE_URL.replace('1.1', '2.1'))).status).to.equal(503);
    const tooMany = await read(getContents, { includeContentBody: true, pageSize: 26 });
    expect(tooMany.error.body.message).to.contain('from 1 to 25');
  });

  it('lists what is stored, and follows what is published, replaced and withdrawn', async () => {
    const app = await start({ languages: ['en_US', 'de'] });
    const items = follow(app.engine, storedCmsItems);
    const [valve, news] = await items.when(({ length }) => length === 62);
    expect(valve).to.deep.include({
      mediaUrl: VALVE_URL,
      thumbnailUrl: VALVE_URL,
      taxonomy: ['Valves'],
    });
    expect(news).to.include({ text: 'Nuts & bolts', channelName: 'Manuals', mediaUrl: null });
    await read(getContent, { contentKeyOrId: 'N1' });
    await app.settled();

    app.channel.documents = [valveImage('second'), cmsDocument('NEW')];
    app.channel.files = [valveFile('second picture')];
    await app.engine.prime();
    await items.when(({ length }) => length === 2);
    app.goOffline();
    expect(await textAt(VALVE_URL)).to.equal('second picture');
    expect((await read(getContent, { contentKeyOrId: 'N1' })).error.status).to.equal(404);
  });

  it('keeps the stored channel when its last page cannot be read', async () => {
    const app = await start();
    app.channel.documents = [...app.channel.documents.slice(1), cmsDocument('BAD', null)];
    expect((await app.engine.prime()).missing.join()).to.contain('The CMS channel Manuals');
    app.goOffline();
    expect((await read(getContents, { pageSize: 250 })).data.contents).to.have.length(61);
    expect(await textAt(VALVE_URL)).to.equal('first picture');
  });

  it('answers from the device at once, and again when the org has newer content', async () => {
    const app = await start();
    app.channel.documents = [cmsDocument('N1', {}, { title: 'Revised' })];
    const wire = connectWire(getContent, { channelOrSiteId: CHANNEL, contentKeyOrId: 'N1' });
    await wire.until(({ data }) => data.title === 'Revised');
    expect(wire.values.map(({ data }) => data?.title)).to.eql([
      undefined,
      'Title of N1',
      'Revised',
    ]);
  });

  it('knows what is withdrawn of a primed content type, and nothing of the others', async () => {
    const app = await start({ contentTypes: ['sfdc_cms__image'] });
    await read(getContent, { contentKeyOrId: 'VALVE' });
    await read(getContent, { contentKeyOrId: 'N1' });
    await app.settled();
    app.channel.documents[0] = { ...valveImage('first'), contentKey: 'TAP', managedContentId: '' };
    await app.engine.prime();
    app.goOffline();
    expect((await read(getContent, { contentKeyOrId: 'VALVE' })).error?.status).to.equal(404);
    expect((await read(getContent, { contentKeyOrId: 'N1' })).data.title).to.equal('Title of N1');
    const { error } = await read(getContents, { contentTypeFQN: NEWS });
    expect(error.body.errorCode).to.equal('NOT_AVAILABLE_OFFLINE');
    const all = connectWire(getContents, { channelOrSiteId: CHANNEL });
    expect((await all.until()).data.contents).to.have.length(1);
    await app.settled();
    expect(app.engine.status().partial).to.eql(['ManagedContent']);
  });

  it('names a wrong channel id, in priming and in a wire', async () => {
    const channelId = '0apOp0000000008';
    const app = await start({ channelId });
    const { complete, missing } = await app.engine.prime();
    expect(complete).to.equal(false);
    expect(missing.join()).to.contain(`Manuals: There is no CMS channel ${channelId}`);
    const { error } = await read(getContents, { channelOrSiteId: channelId });
    expect(error.body.errorCode).to.equal('CMS_CHANNEL_NOT_FOUND');
  });

  it('shows an item for reading, and says when there is none', async () => {
    const app = await start();
    const open = (contentKey) =>
      app.mount(ContentPage, { pageReference: { attributes: { contentKey }, state: {} } });
    await showsText(await open('OTHER'), 'This content cannot be found');
    app.goOffline();
    await showsText(await open('N2'), 'Nuts &');
  });
});
