import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { filesIn, isFile, readJson, writeAtomically } from '../build/files.ts';
import { InputError } from '../model/InputError.ts';
import type { User } from '../model/user.ts';
import { HANDLER_FOLDER } from '../org/apex/handlers.ts';
import { readChannels } from '../project/content/readChannels.ts';
import type { Project } from '../project/types.ts';
import { openLocalOrg } from './localOrg.ts';

const FILE = '.outpost/org.json';
const BACKUP = '.outpost/org.previous.json';

interface Kept {
  /** What `--data` named when the org was seeded. */
  dataFile?: string;
  snapshot: unknown;
}

function readKept(file: string): Kept | undefined {
  if (!isFile(file)) return undefined;
  try {
    const kept = readJson<Kept>(file);
    if (!kept.snapshot) throw new Error('It holds no records.');
    return kept;
  } catch (cause) {
    const problem = "The local org's data cannot be read. Run with --reset to start afresh.";
    throw new InputError(problem, { file: FILE }, { cause });
  }
}

/** What the org is built from. A change to anything else leaves it running. */
function shapeOf(project: Project): string {
  const { root, objects, apexClasses, customPermissions, config } = project;
  const content = [readChannels(project), project.routingAddresses, config.caseEmail];
  const folder = path.join(root, HANDLER_FOLDER);
  const handlers = filesIn(folder).map((file) => [file, readFileSync(file, 'utf8')]);
  return JSON.stringify([
    objects,
    apexClasses,
    customPermissions,
    handlers,
    config.signIn,
    content,
  ]);
}

/** The local org of `dev`, whose data outlives the process and changes to the project. */
export async function openKeptOrg(
  project: Project,
  { data, reset }: { data?: string; reset?: boolean },
) {
  const file = path.join(project.root, FILE);
  const stored = reset ? undefined : readKept(file);
  const kept = !data || data === stored?.dataFile ? stored : undefined;
  const dataFile = data ?? kept?.dataFile;
  let changed = true;
  const onChange = () => (changed = true);
  let org = await openLocalOrg(project, data, { snapshot: kept?.snapshot, onChange });
  let shape = shapeOf(project);

  function save(): void {
    if (changed) writeAtomically(file, JSON.stringify({ dataFile, snapshot: org.snapshot() }));
    changed = false;
  }

  if (stored && !kept) {
    copyFileSync(file, path.join(project.root, BACKUP));
    console.log(`Loaded the new data. The local org's earlier data is in ${BACKUP}.`);
  }
  save();

  let replacing: Promise<unknown> = Promise.resolve();
  /** Who the harness has made the org's user. It lasts until the process ends. */
  let chosen: Partial<User> = {};
  let user = await org.source.user();

  /** One change at a time, each on the org that the last one left. */
  function inTurn(change: () => Promise<void>): Promise<void> {
    const changing = Promise.allSettled([replacing]).then(change);
    replacing = changing;
    return changing;
  }

  async function reopen(next: Project, as: Partial<User>, snapshot: unknown): Promise<void> {
    org = await openLocalOrg(next, dataFile, { snapshot, user: as, logins: org.logins, onChange });
    [project, chosen, user] = [next, as, await org.source.user()];
  }

  return {
    /** A write is on disk before its answer leaves. */
    async fetch(request: Request): Promise<Response> {
      // A request must not start on an org whose snapshot has been taken to replace it.
      await Promise.allSettled([replacing]);
      const asked = org;
      const response = await asked.fetch(request).finally(save);
      if (asked !== org) throw new Error('The org was replaced while it answered.');
      return response;
    },
    source: () => org.source,
    user: () => user,
    follow: (next: Project) =>
      inTurn(async () => {
        const nextShape = shapeOf(next);
        if (nextShape !== shape) await reopen(next, chosen, org.snapshot());
        [project, shape] = [next, nextShape];
      }),
    become: (change: Partial<User>) =>
      inTurn(() => reopen(project, { ...chosen, ...change }, org.snapshot())),
    /** Seeds it again, as its first user. If the seed data is at fault, nothing changes. */
    reset: () =>
      inTurn(async () => {
        const { locale, language } = user;
        await reopen(project, { locale, language }, undefined);
        if (isFile(file)) copyFileSync(file, path.join(project.root, BACKUP));
        changed = true;
        save();
      }),
  };
}

export type KeptOrg = Awaited<ReturnType<typeof openKeptOrg>>;
