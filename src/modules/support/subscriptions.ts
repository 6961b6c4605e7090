export interface Subscription {
  context: symbol;
  channel: string;
  listener: (message: unknown) => void;
}

/** Those of `lightning/messageService`. The test kit ends them after each test. */
export const subscriptions = new Set<Subscription>();
