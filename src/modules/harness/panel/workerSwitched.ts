import { settlesWithin } from '../../../engine/settlesWithin.ts';
import { base } from '../../salesforce/pageFacts.ts';

/** An old worker that is still busy after this long answers for the page itself. */
const SWITCH_MS = 5000;

/**
 * Each build brings a new worker, and a load that starts while Chromium is switching workers can
 * hang. Resolves once no switch is under way.
 */
export async function workerSwitched(): Promise<void> {
  const registration = await navigator.serviceWorker?.getRegistration(base);
  const next = registration?.active && (registration.installing ?? registration.waiting);
  if (!next) return;
  const switched = new Promise<void>((resolve) => {
    const look = () => ['activated', 'redundant'].includes(next.state) && resolve();
    next.addEventListener('statechange', look);
  });
  await settlesWithin(SWITCH_MS, switched);
}
