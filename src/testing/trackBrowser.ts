import { begin, track } from './activity.ts';
import { replaceMethod, type Method } from './replaceMethod.ts';

const BODY_READS = ['text', 'json', 'arrayBuffer', 'blob', 'bytes', 'formData'];

const PROMISING: [what: string, owner: object | undefined, methods: string[]][] = [
  ['a fetch', globalThis, ['fetch']],
  ['a body', Request.prototype, BODY_READS],
  ['a body', Response.prototype, BODY_READS],
  ['a file', Blob.prototype, BODY_READS],
  ['a stream', ReadableStreamDefaultReader.prototype, ['read']],
  ['an image', globalThis, ['createImageBitmap']],
  ['an image', HTMLImageElement.prototype, ['decode']],
  ['an image', globalThis.OffscreenCanvas?.prototype, ['convertToBlob']],
  ['a digest', globalThis.SubtleCrypto?.prototype, ['digest', 'importKey', 'verify']],
  ['storage', globalThis.StorageManager?.prototype, ['estimate', 'persist', 'persisted']],
];

function trackEvents(what: string, target: unknown, lastEvents: string[]): void {
  const end = begin(what);
  for (const type of lastEvents) (target as EventTarget).addEventListener(type, end);
}

/** For a method whose result, or else whose object, fires an event when its work ends. */
const untilEvent = (what: string, lastEvents: string[]) => (original: Method) =>
  function (this: unknown, ...args: unknown[]) {
    const result = original.apply(this, args);
    trackEvents(what, result ?? this, lastEvents);
    return result;
  };

/** Taking a lock and freeing it count. Holding it does not, as an upload that hangs holds one. */
const trackLock = (original: Method) =>
  function (this: unknown, ...args: unknown[]) {
    const task = args.pop() as (lock: unknown) => unknown;
    let end = begin('a lock');
    async function hold(lock: unknown) {
      end();
      try {
        return await task(lock);
      } finally {
        end = begin('a lock');
      }
    }
    return (original.call(this, ...args, hold) as Promise<unknown>).finally(() => end());
  };

function trackLoads(): () => void {
  const observer = new MutationObserver((changes) => {
    for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes])) {
      if (node instanceof Element && node.matches('script[src], link[rel=stylesheet][href]'))
        trackEvents('a script or stylesheet', node, ['load', 'error']);
    }
  });
  observer.observe(document.head, { childList: true });
  return () => observer.disconnect();
}

// The test bundle passes every `import()` through this.
Object.assign(globalThis, { outpostImport: (load: Promise<unknown>) => track('an import', load) });

/** Counts the browser's asynchronous work as activity. Returns functions that undo this. */
export const trackBrowser = (): (() => void)[] => [
  ...PROMISING.flatMap(([what, owner, names]) =>
    names.map((name) =>
      replaceMethod(
        owner,
        name,
        (original) =>
          function (...args) {
            return track(what, original.apply(this, args) as Promise<unknown>);
          },
      ),
    ),
  ),
  replaceMethod(IDBFactory.prototype, 'open', untilEvent('IndexedDB', ['success', 'error'])),
  replaceMethod(
    IDBDatabase.prototype,
    'transaction',
    untilEvent('IndexedDB', ['complete', 'abort']),
  ),
  ...['readAsText', 'readAsDataURL', 'readAsArrayBuffer'].map((name) =>
    replaceMethod(FileReader.prototype, name, untilEvent('a file', ['loadend'])),
  ),
  replaceMethod(globalThis.LockManager?.prototype, 'request', trackLock),
  trackLoads(),
];
