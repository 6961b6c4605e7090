// Under `dev`, this runs before the app.
import { started } from '../../support/runtime.ts';
import { followNetwork } from './followNetwork.ts';
import { addLauncher } from './launcher.ts';
import { panel } from './panel.ts';

followNetwork(panel ? () => undefined : addLauncher());

if (panel) {
  // The page itself reports a failure to start.
  void Promise.allSettled([started]).then(async ([{ status }]) => {
    if (status === 'fulfilled') panel?.attach((await import('./framedApp.ts')).framedApp());
  });
}
