import * as plain from '../../support/wire.ts';
import type { WireEntry } from '../bridge.ts';
import { panel } from './panel.ts';
import { WireWitness } from './WireWitness.ts';

export * from '../../support/wire.ts';

/** In the harness's frame, each wire tells the panel of its reads. */
export const createWire: typeof plain.createWire = (read, options) => {
  const Plain = plain.createWire(read, options);
  if (!panel) return Plain;

  function report(entry: WireEntry): void {
    // Not at the top, as the adapters' modules import this one.
    import('./adapterNames.ts')
      .then(({ adapterNames }) => {
        entry.adapter = adapterNames.get(Logged) ?? entry.adapter;
        panel?.logWire(entry);
      })
      .catch(reportError);
  }

  // LWC calls this with `new`, and names the component in the second argument.
  function Logged(emit: ConstructorParameters<typeof Plain>[0], source?: { tagName?: string }) {
    const names = { adapter: read.name || 'wire', host: source?.tagName?.toLowerCase() ?? '' };
    const witness = new WireWitness(names, report);
    const witnessed: typeof read = (reader, params) =>
      witness.run(reader, params, (watched) => read(watched, params));
    return new (plain.createWire(witnessed, options))(emit);
  }
  return Logged as unknown as typeof Plain;
};
