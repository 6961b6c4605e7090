import { readScripts } from '../../project/uiBundles/readScripts.ts';
import { readUiBundle, type UiBundle } from '../../project/uiBundles/readUiBundle.ts';
import { DevServer, type DevState } from './DevServer.ts';

interface Addresses {
  own: URL;
  givenUrl?: string;
}

const report = (kind: string, message: string) => console.error(`${kind}: ${message}`);

/** A bundle and its dev server, kept in step with its manifest. */
export class LiveBundle {
  private server: Promise<DevServer>;
  private reported = new Set<string>();
  private isStopped = false;

  constructor(
    private readonly root: string,
    public bundle: UiBundle,
    private readonly addresses: Addresses,
  ) {
    this.reportFaults(bundle);
    this.server = Promise.resolve(this.start());
  }

  /** Waits for a dev server that is starting. */
  async state(): Promise<DevState> {
    const { server } = this;
    const state = await (await server).state;
    return server === this.server ? state : this.state();
  }

  /** Reads the manifest again. One with an error leaves the last one in use. */
  reload(): void {
    const next = readUiBundle(this.root, this.bundle.directory);
    if (!next) return;
    this.reportFaults(next);
    if (next.manifest.faults.some(({ severity }) => severity === 'error')) return;
    const [before, after] = [this.bundle.manifest, next.manifest];
    const differs = (key: 'dev' | 'routing') =>
      JSON.stringify(before[key]) !== JSON.stringify(after[key]);
    this.bundle = next;
    if (differs('dev')) this.restart();
    if (differs('dev') || differs('routing')) console.log('Reloaded the manifest.');
  }

  restart(): void {
    this.server = this.server.then(async (last) => {
      await last.stop();
      return this.isStopped ? last : this.start();
    });
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await (await this.server).stop();
  }

  private start(): DevServer {
    const { own, givenUrl } = this.addresses;
    const { directory, manifest } = this.bundle;
    const { command, url } = manifest.dev ?? {};
    const hasDevScript = () => readScripts(this.root, this.bundle).includes('dev');
    return new DevServer(
      { directory, givenUrl, command, url, hasDevScript },
      { own, report, print: console.log },
    );
  }

  /** Each fault once. Nothing here needs the bundle to have been built. */
  private reportFaults({ faults }: UiBundle): void {
    for (const { kind, severity, message } of faults)
      if (kind !== 'output' && !this.reported.has(message)) report(severity, message);
    this.reported = new Set(faults.map(({ message }) => message));
  }
}
