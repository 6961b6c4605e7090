import { SLOW_MS, type Network } from '../../../model/harness.ts';
import { callServer } from '../callServer.ts';
import { h, segments } from './dom.ts';
import type { Harness } from './Harness.ts';

const LABELS = { online: 'Online', slow: 'Slow', hanging: 'Hanging', offline: 'Offline' };

const MEANINGS: Record<Network, string> = {
  online: 'The org answers at once.',
  slow: `Each request waits ${SLOW_MS / 1000} seconds.`,
  hanging: 'Requests get no answer.',
  offline: 'Requests fail at once.',
};

export function networkControls(harness: Harness): HTMLElement {
  // In turn, so that the server ends on the last of several quick choices.
  let lastCall: Promise<unknown> = Promise.resolve();
  let unanswered = 0;
  function change(call: () => Promise<unknown>): void {
    unanswered++;
    lastCall = Promise.allSettled([lastCall])
      .then(call)
      .finally(() => unanswered--)
      .catch((error: unknown) => {
        show();
        throw error;
      });
    harness.attempt(() => lastCall);
  }

  const networks = segments('Network', LABELS, (network) =>
    change(() => callServer('setNetwork', { network })),
  );
  const meaning = h('span', { className: 'note' });
  const reject = h('input', {
    type: 'checkbox',
    role: 'switch',
    onchange() {
      const rejects = reject.checked;
      change(() => callServer('rejectNextWrite', { rejects }));
    },
  });

  function show(): void {
    // While later choices are on their way, this state is already out of date.
    if (!harness.state || unanswered > 1) return;
    const { network, rejectsNextWrite } = harness.state;
    networks.show(network);
    meaning.textContent = MEANINGS[network];
    reject.checked = rejectsNextWrite;
    document.body.dataset.network = network;
  }
  harness.on('state', show);

  const rejectLabel = h('label', { className: 'switch' }, reject, 'Reject the next write');
  return h('div', { className: 'network' }, networks.element, meaning, rejectLabel);
}
