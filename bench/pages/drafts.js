// A long queue of drafts, with the local org in the page.
import {
  account,
  create,
  createWorld,
  follow,
  rowOf,
  save,
  update,
} from '../../test/support/device.js';
import { medianTime, repeat, timed } from '../support/timing.js';

const RUNS = 21;
const firstPage = (reader) =>
  reader.query({ objectApiName: 'Account', orderBy: [{ field: 'Name' }], limit: 50 });

/** The first emission of a new live read. */
async function show(engine, read) {
  const live = follow(engine, read);
  await live.when(() => true);
  live.stop();
}

/** `fill` saves drafts while the org is out of reach. */
async function measure(fill) {
  const world = await createWorld({ seed: [account('Acme')] });
  const device = world.device();
  let engine = await device.openTab();
  await engine.prime();
  const acme = await world.idOf('Account', 'Acme');
  world.org.faults.add({ kind: 'drop' });
  await fill(engine, acme);
  await engine.close();
  const times = {
    start: await timed(async () => (engine = await device.openTab())),
    record: await medianTime(RUNS, () => rowOf(engine, acme)),
    list: await medianTime(RUNS, () => show(engine, firstPage)),
    save: await medianTime(RUNS, (run) => save(engine, update(acme, { Site: `Floor ${run}` }))),
  };
  const { length: queued } = await engine.drafts.list();
  world.org.faults.clear();
  follow(engine, firstPage);
  const uploadMs = await timed(() => engine.sync());
  const { length: applied } = world.org.log;
  await world.close();
  if (applied !== queued) throw new Error(`The org applied ${applied} of ${queued} drafts.`);
  return { ...times, upload: uploadMs / applied };
}

/** A new record, an edit of it, and two children, over and over. */
export const spreadOverRecords = (count) =>
  measure((engine) =>
    repeat(count / 4, async (run) => {
      const id = await save(engine, create('Account', { Name: `Site ${run}` }));
      await save(engine, update(id, { Site: 'Basement' }));
      for (const LastName of ['Diaz', 'Eng'])
        await save(engine, create('Contact', { LastName, AccountId: id }));
    }),
  );

export const onOneRecord = (count) =>
  measure((engine, id) => repeat(count, (run) => save(engine, update(id, { Site: `${run}` }))));
