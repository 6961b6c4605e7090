/**
 * The runner clones the values of a failed assertion to send them. If it cannot, as with an element,
 * a promise or one of LWC's proxies, it reports nothing and hangs. It shows only texts, and Mocha
 * has made texts of what it can compare, so the other values can go.
 */
export function keepTexts(error: unknown): unknown {
  const failure = Object(error) as Record<string, unknown>;
  for (const key of ['actual', 'expected'])
    if (typeof failure[key] !== 'string') Reflect.deleteProperty(failure, key);
  return error;
}
