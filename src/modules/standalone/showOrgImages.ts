import type { OrgFetch } from '../../engine/http/createOrgFetch.ts';
import { orgFileOf } from '../../model/orgFiles.ts';

/** Synthetic shadow hides a component's events from the document, but not from a frame's own DOM. */
function listenToAll(type: string, listener: (event: Event, target: unknown) => void): void {
  const frame = document.head.appendChild(document.createElement('iframe'));
  const { Event: Plain, EventTarget: PlainTarget } =
    frame.contentWindow as unknown as typeof globalThis;
  frame.remove();
  const hear = (event: Event) => listener(event, Reflect.get(Plain.prototype, 'target', event));
  PlainTarget.prototype.addEventListener.call(document, type, hear, true);
}

/**
 * With no service worker, a picture of the org's fails to load. This asks the engine for it instead.
 * `within` is a selector for the parts of the page that are the app's.
 */
export function showOrgImages(orgFetch: OrgFetch, origin: string, within: string): void {
  const copies = new Map<string, string>();
  const refused = new WeakSet<Event>();

  async function copyOf(url: string): Promise<string | undefined> {
    if (copies.has(url)) return copies.get(url);
    const response = await orgFetch(new Request(url));
    if (response.ok) copies.set(url, URL.createObjectURL(await response.blob()));
    return copies.get(url);
  }

  async function replace(image: HTMLImageElement, address: string, url: URL): Promise<void> {
    const copy = await copyOf(url.href);
    if (image.getAttribute('src') !== address) return;
    if (copy) return image.setAttribute('src', copy);
    const failure = new Event('error');
    refused.add(failure);
    image.dispatchEvent(failure);
  }

  function onError(event: Event, image: unknown): void {
    if (!(image instanceof HTMLImageElement) || refused.has(event)) return;
    if (!image.closest(within)) return;
    const address = image.getAttribute('src') ?? '';
    const url = URL.canParse(address, origin) ? new URL(address, origin) : undefined;
    if (url?.origin !== origin || !orgFileOf(url)) return;
    // The component hears of a failure only if the engine has no such file either.
    event.stopImmediatePropagation();
    replace(image, address, url).catch(reportError);
  }

  listenToAll('error', onError);
}
