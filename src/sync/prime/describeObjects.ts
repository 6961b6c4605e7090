import type { ObjectInfo } from '../../model/objectInfo.ts';
import { isPolymorphic } from '../../query/fieldPath.ts';
import { allDone } from './batches.ts';
import type { Run } from './context.ts';
import type { Holdings } from './Holdings.ts';

/** Attaching a file offline takes their metadata, although a project need not name them. */
export const FILE_OBJECTS = ['ContentDocument', 'ContentVersion', 'ContentDocumentLink'];

const targetsOf = ({ fields }: ObjectInfo): string[] =>
  Object.values(fields).flatMap((field) =>
    isPolymorphic(field) ? [] : field.referenceToInfos.map(({ apiName }) => apiName),
  );

/**
 * Stores the metadata of every object that has primed records or that the project uses, and of
 * what their screens lead to: related lists, and the objects that lookups and queries reach.
 */
export async function describeObjects(run: Run, holdings: Holdings): Promise<void> {
  const { requests, metadata, data } = run;
  const unique = (names: string[]) => [...new Set(names)];

  async function describe(name: string, isRequired: boolean) {
    const info = await (isRequired ? metadata.reader.objectInfo(name) : metadata.ifServed(name));
    if (!info) return undefined;
    const lists = await metadata.describe(info);
    // Its lists then open offline, with whatever is stored.
    await holdings.of(info);
    return { info, children: lists.map(({ objectApiName }) => objectApiName) };
  }

  async function describeAll(names: string[]) {
    metadata.expect(names);
    const described = await allDone(
      names.map((name) =>
        requests.attempt(name, () => describe(name, data.objects.includes(name))),
      ),
    );
    return described.filter((each) => each !== undefined);
  }

  await requests.attempt('Layouts', () => metadata.expectLayouts([...holdings.all.values()]));
  const reached = data.needs?.objects ?? [];
  const opened = await describeAll(unique([...holdings.all.keys(), ...data.objects, ...reached]));
  const listed = await describeAll(
    unique([...opened.flatMap(({ children }) => children), ...FILE_OBJECTS]),
  );
  const targets = unique([...opened, ...listed].flatMap(({ info }) => targetsOf(info)));
  metadata.expect(targets);
  await allDone(targets.map((name) => requests.attempt(name, () => metadata.ifServed(name))));
}
