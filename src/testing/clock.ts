/** Moves `Date` so that it is `now`, and runs on. Returns a function that puts it back. */
export function setClock(now: string | Date): () => void {
  const RealDate = Date;
  const shift = new RealDate(now).getTime() - RealDate.now();
  if (Number.isNaN(shift)) {
    throw new TypeError(`"now" is no date: ${String(now)}. Write it as 2026-03-02T09:00:00Z.`);
  }
  const time = () => RealDate.now() + shift;
  globalThis.Date = new Proxy(RealDate, {
    apply: () => new RealDate(time()).toString(),
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length > 0 ? args : [time()], newTarget) as Date,
    get: (target, key) => (key === 'now' ? time : (Reflect.get(target, key) as unknown)),
  });
  return () => void (globalThis.Date = RealDate);
}
