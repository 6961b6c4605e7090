import { loadProjectRules } from '../../api/save/loadProjectRules.ts';
import { objectsOf } from '../../model/priming.ts';
import type { Commit } from '../../store/Commit.ts';
import { PRIMING_KEY } from '../../store/format.ts';
import * as catalogue from '../cache/catalogue.ts';
import { lazily } from '../lazily.ts';
import { allDone } from './batches.ts';
import type { PrimingContext, Run } from './context.ts';
import { describeObjects, FILE_OBJECTS } from './describeObjects.ts';
import { followLookups, PARENTS } from './followLookups.ts';
import { followUsualRules } from './followUsualRules.ts';
import { Holdings } from './Holdings.ts';
import { Metadata } from './Metadata.ts';
import { primeApex } from './primeApex.ts';
import { Requests } from './Requests.ts';
import { Rules } from './Rules.ts';
import { settleRows } from './settleRows.ts';
import { DAY_KEY, NO_DAY, planOf, type PrimeReport } from './state.ts';
import { tidy } from './tidy.ts';

const INTERRUPTED = 'The latest changes: their download was interrupted.';
const MAX_NAMED_FILES = 5;

const loadCms = lazily('CMS content', () => import('../cms/primeCms.ts'));
const primeCms = async (run: Run) => (await loadCms()).primeCms(run);

/** A new row may lack its parents until the run ends, so a device that stops here is not ready. */
async function withdrawReadiness(commit: Commit): Promise<void> {
  const report = (await commit.entry<PrimeReport>(PRIMING_KEY))?.value;
  if (report?.complete)
    commit.putEntry(PRIMING_KEY, { ...report, complete: false, missing: [INTERRUPTED] });
  // Only this run knows which rows it changed, so the one after a stop must ask Apex for all.
  if (report?.primedAt) await commit.updateEntry(DAY_KEY, NO_DAY);
}

/** One run: the records that rules take, their parents, metadata, Apex results and files. */
export class Priming {
  readonly requests = new Requests();
  readonly holdings: Holdings;
  private readonly run: Run;

  constructor(context: PrimingContext, onProgress: () => void) {
    this.run = {
      ...context,
      requests: this.requests,
      metadata: new Metadata(context, this.requests),
      day: '',
      startedAtRevision: 0,
      keysInUse: new Set(),
      onRowsChanged: withdrawReadiness,
      onProgress,
    };
    this.holdings = new Holdings(this.run);
  }

  async start(): Promise<Omit<PrimeReport, 'primedAt'>> {
    const { run, requests, holdings } = this;
    const formulas = loadProjectRules();
    await this.begin();
    await this.takeRecords();
    await describeObjects(run, holdings);
    await settleRows(run, holdings);
    const { keptOldResults } = await primeApex(run, holdings);
    const media = run.data.cms && (await requests.attempt('CMS content', () => primeCms(run)));
    await requests.attempt('Files', () => this.storeFiles(media));
    if (!(await formulas))
      requests.failures.set('Formulas', 'Their code could not be downloaded. Reload the app.');
    await requests.attempt('Storage', () => this.finish(keptOldResults ? NO_DAY : run.day));
    // A stop fails every later step, which says nothing more once something has been named.
    for (const step of requests.signal.aborted
      ? ['Storage', 'Files', 'Layouts', PARENTS, 'The tabs', 'The user']
      : [])
      if (requests.failures.size > 1) requests.failures.delete(step);
    const missing = requests.missing();
    return {
      complete: missing.length === 0,
      records: holdings.size,
      missing,
      plan: planOf(run.data),
      objects: holdings.progress(),
    };
  }

  private async begin(): Promise<void> {
    const { run, requests } = this;
    const { store, metadata, data } = run;
    await store.catchUp();
    run.startedAtRevision = store.revision;
    const user = await requests.attempt('The user', () => metadata.reader.user());
    run.day = run.now().toLocaleDateString('en', { timeZone: user?.timeZone });
    metadata.isDue = ((await store.entry<string>(DAY_KEY))?.value ?? run.day) !== run.day;
    const named = [data.briefcase?.flatMap(objectsOf), data.objects, data.needs?.objects];
    metadata.expect([...named.flatMap((names) => names ?? []), ...FILE_OBJECTS]);
    await requests.attempt('The tabs', () => metadata.fresh(catalogue.navItems()));
  }

  private async takeRecords(): Promise<void> {
    const { run, holdings } = this;
    const rules = new Rules(run, holdings);
    const { briefcase = [] } = run.data;
    if (briefcase.length > 0) await allDone(briefcase.map((rule) => rules.follow(rule)));
    else await followUsualRules(run, rules);
    await this.requests.attempt(PARENTS, () => followLookups(run, holdings));
  }

  private async storeFiles(media: string[] = []): Promise<void> {
    const { requests } = this;
    const urls = [...new Set([...this.holdings.files.urls, ...media])];
    const { missing } = await this.run.files.prime(urls, requests.signal);
    for (const [index, { url, reason }] of missing.entries()) {
      if (index < MAX_NAMED_FILES) requests.failures.set(`The file ${url}`, reason);
      else requests.failures.set(`${missing.length - MAX_NAMED_FILES} more files`, reason);
    }
  }

  private async finish(day: string): Promise<void> {
    const { store, keysInUse } = this.run;
    await store.cache((commit) => commit.updateEntry(DAY_KEY, day));
    if (this.requests.failures.size === 0 && !store.fault) await tidy(store, keysInUse);
  }
}
