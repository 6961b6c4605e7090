// The harness is a page of its own, with the app in a frame. These are what each offers the other.
import type { Engine } from '../../engine/types.ts';
import type { User } from '../../model/user.ts';
import type { Router } from '../../router/types.ts';
import type { Login } from '../support/runtime.ts';

export type FormFactor = 'Small' | 'Medium' | 'Large';

/** One wire with one config, as its latest run left it. */
export interface WireEntry {
  adapter: string;
  /** The tag of the component that has the wire. */
  host: string;
  config: unknown;
  startedAt: number;
  /** Until the first answer. */
  milliseconds?: number;
  source: 'waiting' | 'store' | 'org' | 'unavailable';
  /** What the read needed, and the device lacked. */
  notPrimed: string[];
  /** Priming had never reached its end, so it may yet store what the read lacked. */
  isEarly: boolean;
  /** Objects that a query saw only part of. */
  partial: string[];
  /** How the last check of a stored answer against the org went. */
  recheck?: 'done' | 'failed';
  error?: string;
  data?: unknown;
}

/** One load of the app. */
export interface FramedApp {
  engine: Engine;
  router: Router;
  user: User;
  login: Login | undefined;
  /** The names of a component's public properties. */
  propertiesOf(specifier: string): Promise<string[]>;
  /** Whether the component is on screen as a page of its own. */
  isShowing(specifier: string): boolean;
  setProperty(specifier: string, name: string, json: string): void;
  /** Stores the user's profile, which takes effect at the next load. */
  storeUser(user: User): Promise<void>;
}

export interface Panel {
  formFactor(): FormFactor;
  /** As JSON: an object made in another window is not plain data to LWC. */
  propertiesFor(specifier: string): string;
  /** Called again whenever the entry changes. */
  logWire(entry: WireEntry): void;
  attach(app: FramedApp): void;
}

export type AppFrame = HTMLIFrameElement & { outpostPanel?: Panel };

/** Carries each `HarnessState` from the panel to the app's tabs, which spares them a connection. */
export const stateChannel = (base: string) => new BroadcastChannel(`outpost-harness:${base}`);
