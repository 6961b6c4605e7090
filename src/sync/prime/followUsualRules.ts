import { USUAL_RULE_LIMIT, type RelatedRule } from '../../model/priming.ts';
import * as catalogue from '../cache/catalogue.ts';
import { allDone } from './batches.ts';
import type { Run } from './context.ts';
import type { Rules, Taken } from './Rules.ts';
import { heldKey } from './state.ts';

/** An org refuses to list these except by the records that they link. */
const FILE_LINKS = 'ContentDocumentLink';
const CHILDREN_LIMIT = 2000;

const childrenBy = (objectApiName: string, field: string): RelatedRule => ({
  objectApiName,
  field,
  direction: 'children',
  limit: CHILDREN_LIMIT,
});

/** The objects of which earlier runs may have taken records for the sake of this one's. */
async function takenFor({ store, resources, data }: Run, parent: string): Promise<string[]> {
  if (!(await store.entry(heldKey(parent)))) return [];
  const shown = await resources.stored(catalogue.relatedLists(parent));
  const read = (data.needs?.lists ?? []).filter((list) => list.parent === parent);
  const lists = [...(shown && 'data' in shown ? shown.data : []), ...read];
  const names = [...lists.map(({ objectApiName }) => objectApiName), FILE_LINKS];
  const held = await Promise.all(names.map((name) => store.entry(heldKey(name))));
  return names.filter((_name, index) => held[index]);
}

/** With no briefcase: the newest records of the project's objects, their related lists and files. */
export async function followUsualRules(run: Run, rules: Rules): Promise<void> {
  const { requests, metadata, data } = run;
  const newest = new Map<string, Promise<Taken | undefined>>();
  function takeNewest(objectApiName: string) {
    const taken =
      newest.get(objectApiName) ?? rules.follow({ objectApiName, limit: USUAL_RULE_LIMIT });
    newest.set(objectApiName, taken);
    return taken;
  }
  const isListable = (name: string) =>
    requests.attempt(name, async () => (await metadata.ifServed(name))?.queryable);

  async function takeRelatedLists(parent: Taken): Promise<void> {
    const { info } = parent.holding;
    const shown = (await requests.attempt(info.apiName, () => metadata.relatedLists(info))) ?? [];
    const read = (data.needs?.lists ?? []).filter((list) => list.parent === info.apiName);
    const lists = [...shown, ...read].filter(({ objectApiName }) => objectApiName !== FILE_LINKS);
    metadata.expect(lists.map(({ objectApiName }) => objectApiName));
    await allDone(
      lists.map(async ({ objectApiName, fieldApiName }) => {
        const children = (await isListable(objectApiName)) && (await takeNewest(objectApiName));
        if (children && !children.isWhole)
          await rules.followRelated(childrenBy(objectApiName, fieldApiName), parent);
      }),
    );
  }

  const taken = await allDone(data.objects.filter((name) => name !== FILE_LINKS).map(takeNewest));
  const parents = taken.filter((each) => each !== undefined);
  await allDone(parents.map(takeRelatedLists));
  const linkable = parents.filter(({ holding }) => !holding.info.apiName.startsWith('Content'));
  if (linkable[0] && (await isListable(FILE_LINKS))) {
    const all = { ...linkable[0], ids: linkable.flatMap(({ ids }) => ids), isWhole: false };
    await rules.followRelated(childrenBy(FILE_LINKS, 'LinkedEntityId'), all);
  }
  const whole = (await allDone([...newest.values()])).flatMap((each) =>
    each?.isWhole ? each.holding.info.apiName : [],
  );
  for (const failed of data.objects.filter((name) => requests.failures.has(name))) {
    const dependents = (await takenFor(run, failed)).filter((name) => !whole.includes(name));
    rules.holdBack(dependents, failed);
  }
}
