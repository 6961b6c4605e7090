import type { Router } from '../../../router/types.ts';

interface LinkRequest {
  stateRef: { stateType: string; attributes: Record<string, unknown> };
  callback(error: unknown, info?: { url: string; dispatcher: () => void }): void;
}

/** The router follows every anchor's `href` by itself, so a click needs nothing more. */
const dispatcher = (): void => {};

/** Gives base components, such as `lightning-formatted-url`, the `href` for their links. */
export function answerLinkRequests(router: Router, signal?: AbortSignal): void {
  function answer(event: Event): void {
    const request = (event as CustomEvent<LinkRequest>).detail;
    request.callback(null, { url: hrefFor(router, request.stateRef), dispatcher });
  }
  addEventListener('lightningroutingservicegetlinkinfo', answer, { signal });
}

function hrefFor(router: Router, { stateType, attributes }: LinkRequest['stateRef']): string {
  if (stateType !== 'standard_webPage') return router.urlFor({ type: stateType, attributes });
  const url = typeof attributes.url === 'string' ? attributes.url : '';
  const resolved = router.resolveLink(url);
  // A link with no label shows its `href`, so a web address stays as it was written.
  const isWeb = resolved.kind === 'external' && /^https?:/.test(resolved.url);
  if (/^[?#]/.test(url) || (isWeb && /^https?:/i.test(url))) return url;
  if (resolved.kind === 'refused' && /^(https?:|\/)/i.test(url)) return url;
  const fragment = resolved.kind === 'page' ? (/#.*/s.exec(url)?.[0] ?? '') : '';
  return router.urlFor({ type: 'standard__webPage', attributes: { url } }) + fragment;
}
