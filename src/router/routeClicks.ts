import type { AppRouter } from './AppRouter.ts';
import { follow } from './follow.ts';

/** LWC scopes a bare `#` to its component, as in `#-12`. */
const PLACEHOLDER = /^(#(-\d+)?|javascript:\s*(void\s*\(?0\)?)?;?)?$/i;

/**
 * Routes clicks on anchors, through shadow roots, once every component has had its say.
 * With `within`, only those inside an element that matches that selector.
 */
export function routeClicks(router: AppRouter, signal?: AbortSignal, within?: string): void {
  function onCapture(click: MouseEvent): void {
    const path = click.composedPath();
    const anchor = path.find(isAnchor);
    if (!anchor) return;
    if (within && !path.some((step) => step instanceof Element && step.matches(within))) return;
    // A component may stop the click on its way up, so wait for it at each step.
    const listening = new AbortController();
    const atStep = (event: Event) => {
      if (event !== click || !(click.cancelBubble || click.currentTarget === window)) return;
      listening.abort();
      if (!click.defaultPrevented) onAnchorClick(router, click, anchor, !within);
    };
    const steps = [...path.filter((step) => step instanceof Element), window];
    for (const step of steps) step.addEventListener(click.type, atStep);
    listening.signal.onabort = () => {
      for (const step of steps) step.removeEventListener(click.type, atStep);
    };
    setTimeout(() => listening.abort());
  }
  const options = { capture: true, signal };
  addEventListener('click', onCapture, options);
  addEventListener('auxclick', (click) => click.button === 1 && onCapture(click), options);
}

const isAnchor = (target: EventTarget): target is HTMLAnchorElement =>
  target instanceof HTMLAnchorElement && target.hasAttribute('href') && !target.isContentEditable;

function onAnchorClick(
  router: AppRouter,
  click: MouseEvent,
  anchor: HTMLAnchorElement,
  pagesHaveUrls: boolean,
): void {
  const href = anchor.getAttribute('href')?.trim() ?? '';
  if (PLACEHOLDER.test(href)) return click.preventDefault();
  if (anchor.hasAttribute('download') && /^(https?|blob|data):$/.test(anchor.protocol)) return;
  const isOnThisPage = /^[?#]/.test(href);
  const resolved = router.resolveLink(isOnThisPage ? anchor.href : href);
  const isWeb = /^https?:$/.test(anchor.protocol);

  if (isWeb && anchor.relList.contains('external')) {
    click.preventDefault();
    return router.leave(anchor.href);
  }
  // In another site's page, a new tab would have no app to show the page in.
  const staysHere = resolved.kind === 'page' && !pagesHaveUrls;
  if (opensElsewhere(click, anchor) && resolved.kind !== 'refused' && !staysHere) {
    const isPage = resolved.kind === 'page';
    const url = isPage
      ? new URL(router.urlFor(resolved.pageReference), location.href).href
      : resolved.url;
    if (isWeb && isSamePlace(anchor, new URL(url))) {
      if (!isPage && !router.mayLeave(url)) click.preventDefault();
      return;
    }
    if (isPage) {
      // The browser cannot follow this spelling of the page, such as a Field Service link.
      click.preventDefault();
      return void window.open(url, '_blank', 'noopener');
    }
  }
  click.preventDefault();
  follow(router, href);
}

function opensElsewhere(click: MouseEvent, { target }: HTMLAnchorElement): boolean {
  const isModified = click.ctrlKey || click.metaKey || click.shiftKey || click.altKey;
  const here = window === top ? ['', '_self', '_top', '_parent'] : ['', '_self'];
  return isModified || click.button !== 0 || !here.includes(target.toLowerCase());
}

const isSamePlace = (anchor: HTMLAnchorElement, url: URL): boolean =>
  anchor.origin === url.origin && anchor.pathname === url.pathname;
