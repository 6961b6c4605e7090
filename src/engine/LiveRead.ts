import { ApiError } from '../model/errors.ts';
import { sameData } from '../model/sameData.ts';
import { isTransient } from '../sync/failures.ts';
import { MissingCode } from '../sync/lazily.ts';
import { coalesce } from './coalesce.ts';
import type { Parts } from './parts.ts';
import { Reader } from './read/Reader.ts';
import { Trail, type Borrowed } from './read/Trail.ts';
import type { Outcome, Read } from './types.ts';

export interface Host {
  parts: Parts;
  listen(topic: string, read: Live): void;
  unlisten(topic: string, read: Live): void;
  /** The read could not reach the org, and wants another try later. */
  onMissedOrg(): void;
  onIdle(): void;
  onError(error: unknown): void;
}

/** A live read, whatever it reads. */
export type Live = Pick<LiveRead<unknown>, 'trail' | 'busy' | 'rerun' | 'revalidate' | 'stop'>;

function sameOutcome<T>(a: Outcome<T>, b: Outcome<T>): boolean {
  if (a.ok || b.ok) return sameData(a, b);
  const describe = (error: unknown) =>
    error instanceof ApiError ? [error.status, error.body] : String(error);
  return sameData(describe(a.error), describe(b.error));
}

/** One watched read: runs it, follows what it used, and keeps that fresh. */
export class LiveRead<T> {
  trail = new Trail();
  private readonly host: Host;
  private readonly read: Read<T>;
  private readonly listener: (outcome: Outcome<T>) => void;
  private readonly runs = coalesce(
    () => this.run(),
    () => this.becameIdle(),
  );
  private readonly topics = new Set<string>();
  private readonly idleWaiters: (() => void)[] = [];
  private last: Outcome<T> | undefined;
  private fetches = 0;
  private stopped = false;

  constructor(host: Host, read: Read<T>, listener: (outcome: Outcome<T>) => void) {
    this.host = host;
    this.read = read;
    this.listener = listener;
  }

  get busy(): boolean {
    return !this.stopped && (this.runs.busy || this.fetches > 0);
  }

  rerun(): void {
    this.runs.request();
  }

  /** Asks the org again for what has expired, or could not be had. */
  revalidate(): void {
    if (this.trail.missedOrg) this.rerun();
    else
      void this.refetch(
        this.trail.borrowed.filter((each) => each.isStale()),
        false,
      );
  }

  async refresh(): Promise<void> {
    await this.whenIdle();
    await this.refetch(
      this.trail.borrowed.filter(({ isMetadata }) => !isMetadata),
      true,
    );
    if (!this.last?.ok) this.rerun();
    await this.whenIdle();
  }

  stop(): void {
    this.stopped = true;
    this.keepTopics(new Set());
  }

  private async run(): Promise<void> {
    if (this.stopped) return;
    // Listening starts at each topic's first use, so that a change during the run is not missed.
    const trail = new Trail((topic) => {
      if (this.stopped) return;
      this.topics.add(topic);
      this.host.listen(topic, this);
    });
    let outcome: Outcome<T>;
    try {
      outcome = { ok: true, data: await this.read(new Reader(this.host.parts, trail)) };
    } catch (error) {
      outcome = { ok: false, error };
      trail.missedOrg ||= error instanceof MissingCode;
    }
    if (this.stopped) return;
    this.trail = trail;
    this.keepTopics(trail.topics);
    if (trail.missedOrg) this.host.onMissedOrg();
    else this.revalidate();
    if (this.last && sameOutcome(this.last, outcome)) return;
    this.last = outcome;
    try {
      this.listener(outcome);
    } catch (error) {
      reportError(error);
    }
  }

  private async refetch(borrowed: Borrowed[], anew: boolean): Promise<void> {
    if (borrowed.length === 0) return;
    this.fetches++;
    for (const result of await Promise.allSettled(borrowed.map((each) => each.refetch(anew)))) {
      if (result.status === 'fulfilled' || this.stopped) continue;
      if (isTransient(result.reason)) this.host.onMissedOrg();
      else this.host.onError(result.reason);
    }
    this.fetches--;
    this.host.onIdle();
  }

  private keepTopics(kept: ReadonlySet<string>): void {
    for (const topic of this.topics) {
      if (kept.has(topic)) continue;
      this.topics.delete(topic);
      this.host.unlisten(topic, this);
    }
  }

  private async whenIdle(): Promise<void> {
    if (this.runs.busy) await new Promise<void>((resolve) => this.idleWaiters.push(resolve));
  }

  private becameIdle(): void {
    for (const resolve of this.idleWaiters.splice(0)) resolve();
    this.host.onIdle();
  }
}
