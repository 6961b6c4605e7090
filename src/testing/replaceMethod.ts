export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Replaces a method that the browser has. Returns a function that puts it back. */
export function replaceMethod(
  owner: object | undefined,
  name: string,
  replace: (original: Method) => Method,
): () => void {
  const methods = (owner ?? {}) as Record<string, Method | undefined>;
  const original = methods[name];
  if (!original) return () => undefined;
  methods[name] = replace(original);
  return () => void (methods[name] = original);
}
