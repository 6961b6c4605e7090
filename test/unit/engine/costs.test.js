// What the benchmarks time, held here by counts.
import { expect } from 'chai';
import { LiveRead } from '../../../src/engine/LiveRead.ts';
import { account, createWorld, follow, rowOf, save, update } from '../../support/device.js';

/** How many times `work` called that method of a prototype. */
async function callsOf(prototype, name, work) {
  const original = prototype[name];
  let calls = 0;
  prototype[name] = function (...given) {
    calls++;
    return original.apply(this, given);
  };
  await work().finally(() => (prototype[name] = original));
  return calls;
}

describe('the cost of', () => {
  let world, engine, ids;
  before(async () => {
    const seed = Array.from({ length: 200 }, (_, index) => account(`Site ${index}`));
    world = await createWorld({ seed, primed: ['Account'] });
    engine = await world.primedTab();
    ids = (await world.org.source.query({ objectApiName: 'Account' })).rows.map(({ Id }) => Id);
  });
  after(() => world.close());

  let runs;
  const followRecord = (id) =>
    follow(engine, (reader) => (runs.push(id), reader.rows('Account', [id])));
  beforeEach(() => (runs = []));

  it('a save and its upload, with 200 live reads, falls on the read of that record alone', async () => {
    const reads = ids.map(followRecord);
    await engine.settled();
    runs = [];
    await save(engine, update(ids[7], { Site: 'Dock' }));
    await engine.settled();
    expect(runs).to.deep.equal([ids[7]]);
    await engine.sync();
    await engine.settled();
    expect(new Set(runs)).to.deep.equal(new Set([ids[7]]));
    for (const read of reads) read.stop();
  });

  it('reading records that are in memory is no transaction', async () => {
    await engine.settled();
    world.org.faults.add({ kind: 'hang' });
    const readAll = async () => {
      for (const id of ids) {
        const read = followRecord(id);
        await read.when(() => true);
        read.stop();
      }
    };
    expect(await callsOf(IDBDatabase.prototype, 'transaction', readAll)).to.equal(0);
    world.org.faults.clear();
  });

  it('a read that has stopped, even during its run, is no subscription', async () => {
    const subscribed = new Map();
    const { add, delete: remove } = Set.prototype;
    const note = (original, change) =>
      function (value) {
        const sizeBefore = this.size;
        const result = original.call(this, value);
        if (value instanceof LiveRead && this.size !== sizeBefore)
          subscribed.set(value, (subscribed.get(value) ?? 0) + change);
        return result;
      };
    Object.assign(Set.prototype, { add: note(add, 1), delete: note(remove, -1) });
    try {
      for (const [index, id] of ids.entries()) {
        const read = followRecord(id);
        for (let turn = 0; turn < index % 20; turn++) await undefined;
        if (index % 3 === 0) await read.when(() => true);
        read.stop();
      }
      await engine.settled();
    } finally {
      Object.assign(Set.prototype, { add, delete: remove });
    }
    expect([...subscribed.values()]).to.deep.equal(ids.map(() => 0));
  });

  it("uploading one of a record's drafts does not grow with their number", async () => {
    const read = followRecord(ids[0]);
    async function costsPerDraft(count) {
      for (let index = 0; index < count; index++)
        await save(engine, update(ids[0], { Site: `${index} of ${count}` }));
      let writes;
      // Each copy of a drafted row gets a new LastModifiedDate.
      const copies = await callsOf(Date.prototype, 'toISOString', async () => {
        writes = await callsOf(IDBObjectStore.prototype, 'put', () => engine.sync());
      });
      expect((await rowOf(world.org, ids[0])).Site).to.equal(`${count - 1} of ${count}`);
      return { writes: writes / count, copies: copies / count };
    }
    const [few, many] = [await costsPerDraft(5), await costsPerDraft(40)];
    read.stop();
    expect(many.writes).to.be.at.most(few.writes * 1.25);
    expect(many.copies).to.be.at.most(few.copies + 3);
  });
});
