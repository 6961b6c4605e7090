import { expect } from 'chai';
import { searchAll } from '../../../src/engine/search/searchAll.ts';
import { searchOnce } from '../../../src/engine/search/searchOnce.ts';
import {
  account,
  create,
  createWorld,
  failureOf,
  follow,
  remove,
  save,
  update,
} from '../../support/device.js';
import { channelOf, picture } from '../../support/library.js';

let world;
afterEach(() => world.close());

const search = (engine, text) => searchOnce(engine, text, {}, JSON.stringify);
const ids = async (engine, text) => (await search(engine, text)).results.map(({ id }) => id);

describe('the search index', () => {
  it('follows a draft through an edit, a discard, its upload and its deletion, in any tab', async () => {
    world = await createWorld({ seed: [account('Mill')] });
    const device = world.device();
    const [tab, other] = [await device.openTab(), await device.openTab()];
    await tab.prime();
    async function expectFound(text, wanted) {
      for (const engine of [tab, other]) expect(await ids(engine, text), text).to.eql(wanted);
    }
    await expectFound('quill', []);
    const draftId = await save(tab, create('Contact', { LastName: 'Quill' }));
    await expectFound('quill', [draftId]);
    await tab.sync();
    const id = tab.realIdOf(draftId);
    await expectFound('quill', [id]);
    await save(tab, update(id, { LastName: 'Feather' }));
    await expectFound('feather', [id]);
    await expectFound('quill', []);
    await tab.drafts.discard((await tab.drafts.list())[0].id);
    await expectFound('quill', [id]);
    expect(await search(tab, 'feathering')).to.deep.include({ total: 0, topics: [] });
    await save(other, remove(id));
    await expectFound('quill', []);
    await other.sync();
    await expectFound('quill', []);
  });

  it('keeps a live search current through priming, in bulk too, and a cleared cache', async () => {
    const cms = channelOf([picture('MILL', 'Mill wheel', [])]);
    const seed = Array.from({ length: 1200 }, (_, index) => account(`Mill ${index}`));
    const briefcase = [{ objectApiName: 'Account', limit: 2000 }];
    world = await createWorld({ seed, cms: cms.served, data: { cms: cms.configured, briefcase } });
    const engine = await world.device().openTab();
    const live = follow(engine, (reader) => searchAll(reader, 'mill', {}, JSON.stringify));
    expect(await live.settled()).to.include({ total: 0 });
    await engine.prime();
    expect(await live.settled()).to.include({ total: 1201 });
    await save(world.org, remove(await world.idOf('Account', 'Mill 7')));
    await engine.prime();
    expect(await live.settled()).to.include({ total: 1200 });
    const kept = await save(engine, create('Account', { Name: 'Mill pond' }));
    await engine.clearCache();
    await live.settled();
    expect(await ids(engine, 'mill')).to.eql([kept]);
  });

  it("never asks the org, holds nothing of another user's store, and ends with its own", async () => {
    world = await createWorld({ seed: [account('Mill')] });
    let requests = 0;
    const mine = await world.primedTab({
      fetch: (request) => (requests++, world.org.fetch(request)),
    });
    const theirs = await world.device().openTab();
    const before = requests;
    expect(await ids(mine, 'mill')).to.have.length(1);
    expect(requests).to.equal(before);
    expect(await ids(theirs, 'mill')).to.eql([]);
    await mine.close();
    expect((await failureOf(search(mine, 'mill'))).message).to.include('shut down');
  });
});
