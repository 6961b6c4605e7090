import { createQueue } from '../../store/createQueue.ts';
import { Backoff } from '../Backoff.ts';
import { cacheIfRoom } from '../cache/fetchRows.ts';
import { needsSignIn, OrgError } from '../failures.ts';
import { lazily } from '../lazily.ts';
import { withLock } from '../withLock.ts';
import type { UploadContext } from './context.ts';
import type { Receipt } from './land.ts';

export const QUEUE_KEY = 'queue';

export const loadUploadPass = lazily('uploading', () => import('./uploadPass.ts'));

/** A longer `Retry-After` is more likely a fault than a wish. */
const LONGEST_PAUSE_MS = 3_600_000;

/** Stored, so that every tab shows the same pause and honours the same `Retry-After`. */
export interface Pause {
  reason: 'unreachable' | 'signIn';
  until: number;
}

interface Hooks {
  /** After a pass that sent something. It runs with the lock released. */
  afterSending(receipts: Receipt[]): Promise<void>;
  onError: (error: unknown) => void;
}

/** Decides when to upload. Every tab has one, and a lock lets one of them send at a time. */
export class Uploader {
  /** How many drafts this uploader has delivered. */
  sent = 0;
  private readonly context: UploadContext;
  private readonly hooks: Hooks;
  private readonly inTurn = createQueue();
  private readonly backoff = new Backoff(() => this.wake());
  private automatic = false;
  private wakeQueued = false;
  private passing = false;

  constructor(context: UploadContext, hooks: Hooks) {
    this.context = context;
    this.hooks = hooks;
  }

  start(): void {
    const { store } = this.context;
    const look = () => {
      const { lastSequence, size, failedCount } = store.drafts;
      return { lastSequence, size, failedCount };
    };
    let seen = look();
    store.subscribe(() => {
      const now = look();
      // A new or repaired draft needs sending, and one that has gone may have held others back.
      const cameOrWent = now.lastSequence !== seen.lastSequence || now.size !== seen.size;
      if (cameOrWent || now.failedCount < seen.failedCount) this.wake();
      seen = now;
    });
    this.automatic = true;
    this.wake();
  }

  stop(): void {
    this.automatic = false;
    this.backoff.stop();
  }

  /** Starts a pass soon, unless the org has asked for a pause. */
  wake(): void {
    if (!this.automatic || this.wakeQueued || this.context.store.drafts.size === 0) return;
    this.wakeQueued = true;
    this.run(false).catch((error: unknown) => {
      if (!this.automatic) return;
      this.backoff.schedule();
      this.hooks.onError(error);
    });
  }

  /** The replies to a pass's own requests do not count, or a failing save would skip its back-off. */
  orgIsBack(): void {
    if (!this.passing) this.wake();
  }

  /** One pass, whatever the back-off. A pause that the org asked for holds it only if `patient`. */
  flush(patient = false): Promise<void> {
    return this.run(!patient);
  }

  /** Resolves after the passes that have been asked for so far. It starts none. */
  idle(): Promise<void> {
    return this.inTurn(() => Promise.resolve());
  }

  private async run(forced: boolean): Promise<void> {
    const receipts: Receipt[] = [];
    await this.inTurn(() =>
      withLock(`${this.context.store.name}:upload`, async () => {
        if (!forced) this.wakeQueued = false;
        this.passing = true;
        await this.pass(forced, (landed) => {
          this.sent += landed.length;
          receipts.push(...landed);
        }).finally(() => (this.passing = false));
      }),
    );
    if (receipts.length > 0) await this.hooks.afterSending(receipts);
  }

  private async pass(forced: boolean, onLanded: (receipts: Receipt[]) => void): Promise<void> {
    const { store } = this.context;
    await store.catchUp();
    const wait = ((await store.entry<Pause>(QUEUE_KEY))?.value.until ?? 0) - Date.now();
    if (!forced && wait > 0 && wait <= LONGEST_PAUSE_MS) return this.backoff.schedule(wait);
    const { uploadPass } = await loadUploadPass();
    const { setback, paused } = await uploadPass(this.context, onLanded);
    const retryAfter = Math.min(
      (setback instanceof OrgError && setback.retryAfterMs) || 0,
      LONGEST_PAUSE_MS,
    );
    const pause: Pause = {
      reason: needsSignIn(setback) ? 'signIn' : 'unreachable',
      until: retryAfter && Date.now() + retryAfter,
    };
    await cacheIfRoom(store, (commit) => commit.updateEntry(QUEUE_KEY, paused ? pause : undefined));
    if (setback) this.backoff.schedule(retryAfter);
    else this.backoff.reset();
  }
}
