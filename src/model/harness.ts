// What the harness of `dev` and its server say to each other.
import type { DataDescription, QuickAction } from './app.ts';
import type { User } from './user.ts';

/** Under the app's base. Its calls and files are below it. */
export const HARNESS_PAGE = '__outpost/harness';

/**
 * A browser allows six connections to a server, and requests that hang would use them all. So a
 * page sends this header, gets it back at once in place of an answer, and does the waiting itself.
 */
export const HANG_HEADER = 'Outpost-Hang';

export const NETWORKS = ['online', 'slow', 'hanging', 'offline'] as const;
export type Network = (typeof NETWORKS)[number];

export const SLOW_MS = 2000;

export const LOCALES = [
  'en-US',
  'en-GB',
  'de-DE',
  'fr-FR',
  'es-MX',
  'pt-BR',
  'sv-SE',
  'hi-IN',
  'ja-JP',
  'zh-CN',
  'ar-EG',
];

/** It is the server's, so every tab and device shares it. */
export interface HarnessState {
  network: Network;
  rejectsNextWrite: boolean;
  /** The local org's user. Null with a real org. */
  user: User | null;
  /** Changes with each build. */
  release: string;
}

export interface HarnessComponent {
  specifier: string;
  label: string;
  /** What its metadata says of its properties. */
  properties: { name: string; type: string; default?: string }[];
}

export interface HarnessProject {
  name: string;
  data: Pick<DataDescription, 'apiVersion' | 'signIn'>;
  /** The real org behind the server. */
  target: { username: string; origin: string } | null;
  objects: { apiName: string; label: string; isUsed: boolean }[];
  actions: QuickAction[];
  components: HarnessComponent[];
  users: { id: string; name: string }[];
}

export interface FoundRecords {
  records: { id: string; label: string }[];
  total: number;
}

type Nothing = Record<string, never>;

/** Each is a POST of JSON to its name. */
export interface HarnessCalls {
  state(input: Nothing): HarnessState;
  project(input: Nothing): HarnessProject;
  records(input: { objectApiName: string; search: string }): FoundRecords;
  setNetwork(input: { network: Network }): HarnessState;
  rejectNextWrite(input: { rejects: boolean }): HarnessState;
  setUser(input: { id: string }): HarnessState;
  setLocale(input: { locale: string }): HarnessState;
  resetOrg(input: Nothing): HarnessState;
}
