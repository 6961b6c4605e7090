// What the page is still waiting for. Waiting is tracked where it meets the browser, and not in
// the engine, because the engine cannot tell a read that is working from one whose request hangs.

const pending = new Set<{ what: string }>();
const idleWaiters: (() => void)[] = [];
let begun = 0;

const { setTimeout, clearTimeout, requestAnimationFrame } = globalThis;

/** Returns a function that ends it. */
export function begin(what: string): () => void {
  const activity = { what };
  pending.add(activity);
  begun++;
  return () => {
    pending.delete(activity);
    if (pending.size === 0) for (const wake of idleWaiters.splice(0)) wake();
  };
}

/** The caller handles what is returned, so a rejection that it drops is still reported. */
export const track = <T>(what: string, work: Promise<T>): Promise<T> => work.finally(begin(what));

export const isIdle = () => pending.size === 0;

/** After all promises that are ready, and so after any render that is due. */
export const nextTask = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(null);
  });

/** What one test never finished must not hold up the next. */
export const forgetActivity = () => pending.clear();

/** After the next frame's callbacks, and the promises that they resolve. */
const frameDrawn = () => new Promise((resolve) => requestAnimationFrame(() => resolve(nextTask())));

const LIMIT_MS = 15_000;

/** Resolves once a frame has passed in which nothing was pending or began, and `until` holds. */
export async function quiet(until: () => unknown = () => true): Promise<void> {
  let isLate = false;
  const timer = setTimeout(() => {
    isLate = true;
    for (const wake of idleWaiters.splice(0)) wake();
  }, LIMIT_MS);
  try {
    while (!isLate) {
      if (!isIdle()) await new Promise<void>((resolve) => idleWaiters.push(resolve));
      await nextTask();
      if (!isIdle()) continue;
      const before = begun;
      await frameDrawn();
      if (begun === before && (await until())) return;
    }
  } finally {
    clearTimeout(timer);
  }
  const kinds = [...new Set([...pending].map(({ what }) => what))];
  const cause = kinds.length
    ? `It waits for ${kinds.join(', ')}.`
    : `It never met ${String(until)}`;
  throw new Error(`The page did not settle in ${LIMIT_MS / 1000} seconds. ${cause}`);
}
