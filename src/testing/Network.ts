import { track } from './activity.ts';

export type NetworkState = 'online' | 'offline' | 'hanging';

/** The way from the device to the local org. */
export class Network {
  #state: NetworkState = 'online';
  readonly #held: (() => void)[] = [];
  readonly #org: (request: Request) => Promise<Response>;

  constructor(org: (request: Request) => Promise<Response>) {
    this.#org = org;
  }

  get state(): NetworkState {
    return this.#state;
  }

  /** Requests that hang then go on as the new state has them. */
  set state(state: NetworkState) {
    this.#state = state;
    for (const release of this.#held.splice(0)) release();
  }

  readonly fetch = async (request: Request): Promise<Response> => {
    while (this.#state === 'hanging') {
      await new Promise<void>((resolve) => {
        this.#held.push(resolve);
        request.signal.addEventListener('abort', () => resolve());
      });
      request.signal.throwIfAborted();
    }
    if (this.#state === 'offline') throw new TypeError('Failed to fetch');
    return track('the org', this.#org(request));
  };
}
