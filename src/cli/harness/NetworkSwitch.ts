import { HANG_HEADER, SLOW_MS, type Network } from '../../model/harness.ts';
import { Faults } from '../../org/http/Faults.ts';

type Fetch = (request: Request) => Promise<Response>;

/** The worker's requests hang here, and must leave the browser connections for all else. */
const MOST_HELD = 2;

const dropped = () => new TypeError('The harness dropped the connection.');

/** The app sends this to learn whether the org knows idempotency keys. It changes nothing. */
const isKeyProbe = ({ headers }: Request) => headers.get('Idempotency-Key') === 'probe';

/** Stands between the app and an org, local or real. */
export class NetworkSwitch {
  #network: Network = 'online';
  readonly #rejections = new Faults();
  readonly #waiting = new Set<() => void>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get network(): Network {
    return this.#network;
  }

  set network(network: Network) {
    if (network === this.#network) return;
    this.#network = network;
    for (const release of this.#waiting) release();
    this.#onChange();
  }

  get rejectsNextWrite(): boolean {
    return this.#rejections.list().length > 0;
  }

  set rejectsNextWrite(rejects: boolean) {
    this.#rejections.clear();
    const message = 'The harness rejected this write.';
    if (rejects) this.#rejections.add({ kind: 'reject', times: 1, message });
    this.#onChange();
  }

  /** Rejects to mean a dropped connection. */
  async pass(request: Request, org: Fetch): Promise<Response> {
    if (this.#network === 'slow') await this.#wait(request, SLOW_MS);
    if (this.#network === 'offline') throw dropped();
    if (this.#network === 'hanging') return this.#hang(request);
    request.headers.delete(HANG_HEADER);
    if (!this.rejectsNextWrite || isKeyProbe(request)) return org(request);
    const response = await this.#rejections.handle(request, org);
    if (!this.rejectsNextWrite) this.#onChange();
    return response;
  }

  async #hang(request: Request): Promise<Response> {
    if (request.headers.has(HANG_HEADER)) {
      const headers = { [HANG_HEADER]: 'yes', 'Cache-Control': 'no-store' };
      return new Response(null, { status: 204, headers });
    }
    const [releaseOldest] = this.#waiting;
    if (this.#waiting.size >= MOST_HELD) releaseOldest?.();
    await this.#wait(request);
    throw dropped();
  }

  /** Also ends when the client gives up or the network is switched. */
  #wait({ signal }: Request, milliseconds?: number): Promise<void> {
    return new Promise((resolve) => {
      const release = () => {
        clearTimeout(timer);
        this.#waiting.delete(release);
        resolve();
      };
      const timer = milliseconds === undefined ? undefined : setTimeout(release, milliseconds);
      this.#waiting.add(release);
      signal.addEventListener('abort', release, { once: true });
    });
  }
}
