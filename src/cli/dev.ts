import { createAppBuilder, type BuiltApp } from '../build/appBuilder.ts';
import { DEV_EVENTS } from '../build/appPaths.ts';
import { readProject } from '../project/readProject.ts';
import type { Project } from '../project/types.ts';
import { HARNESS_PAGE } from '../model/harness.ts';
import { InputError } from '../model/InputError.ts';
import { createHarness } from './harness/createHarness.ts';
import { openKeptOrg } from './keptOrg.ts';
import { count, printFindings, secondsSince } from './report.ts';
import { announce, hostnamesOf } from './server/announce.ts';
import { appHandler } from './server/appHandler.ts';
import { createEventStream } from './server/eventStream.ts';
import { listen } from './server/listen.ts';
import { openTargetOrg } from './targetOrg.ts';
import { watchProject } from './watchProject.ts';

export interface DevOptions {
  port: number;
  base: string;
  data?: string;
  reset?: boolean;
  open?: boolean;
  host?: string;
  targetOrg?: string;
}

/** Users sign in to the local org, whatever `orgUrl` says. */
function signingInHere(project: Project): Project {
  const { data } = project.app;
  const signIn = data.signIn && { ...data.signIn, loginUrl: '' };
  return { ...project, app: { ...project.app, data: { ...data, signIn } } };
}

/** The server holds the login, so nobody signs in. */
function servedFrom(orgUrl: string, project: Project): Project {
  const data = { ...project.app.data, signIn: undefined };
  return { ...project, app: { ...project.app, orgUrl, data } };
}

export async function dev(dir: string, options: DevOptions): Promise<void> {
  const { base, data, host, targetOrg } = options;
  const first = await readProject(dir, data);
  const hasSignIn = !targetOrg && !!first.config.signIn;
  const events = createEventStream();
  const harness = createHarness(base);
  let app: BuiltApp;
  let isStarted: () => void;
  /** Requests wait for the build in progress, so none gets stale code. */
  let idle = new Promise<void>((resolve) => (isStarted = resolve));

  const serveApp = appHandler({
    base,
    read: (path) => idle.then(() => app.output.get(path)),
    org: (request) => harness.pass(request, (passed) => idle.then(() => org.fetch(passed))),
  });
  // The port comes first: a second `dev` on a busy one must not touch the first one's data.
  const { port } = await listen(
    async (request) =>
      new URL(request.url).pathname === base + DEV_EVENTS
        ? events.respond()
        : (harness.answer(request) ?? serveApp(request)),
    options.port,
    { hasCors: hasSignIn, host },
  );
  const target = targetOrg ? await openTargetOrg(first, targetOrg) : undefined;
  const org = target ?? (await openKeptOrg(first, options));
  const builder = await createAppBuilder('development', base);
  // esbuild prints a crash report if its parent ends with a build context still open.
  process.once('SIGTERM', () => void builder.close().finally(() => process.exit()));

  let warned = new Set<string>();
  async function build(project: Project, start: number): Promise<void> {
    const served = target ? servedFrom(target.origin, project) : signingInHere(project);
    app = await builder.build(served);
    harness.follow({ project: served, release: app.release, org });
    printFindings(
      'warning',
      app.warnings.filter(({ message }) => !warned.has(message)),
    );
    warned = new Set(app.warnings.map(({ message }) => message));
    publish(app.problems);
    const errors = app.problems.length ? `, with ${count(app.problems.length, 'error')}` : '';
    console.log(`Built in ${secondsSince(start)}${errors}.`);
  }

  function publish(problems: InputError[]): void {
    printFindings('error', problems);
    events.send({ release: app.release, problems: problems.map(({ message }) => message) });
  }

  let isQueued = false;
  async function rebuild(): Promise<void> {
    isQueued = false;
    const start = performance.now();
    try {
      const project = await readProject(dir, data);
      if ('follow' in org) await org.follow(project);
      await build(project, start);
    } catch (error) {
      // The last build stays up. A file that goes missing midway ends here too.
      publish([error instanceof InputError ? error : new InputError(String(error))]);
    }
  }

  console.log(`Building ${first.app.name} (${count(first.bundles.length, 'component')})...`);
  const watching = watchProject(first.root, () => {
    if (!isQueued) idle = idle.then(rebuild);
    isQueued = true;
  });
  await Promise.all([watching, build(first, performance.now())]);
  isStarted!();
  announce({ name: first.app.name, port, base, host, target, hasSignIn, open: options.open });
  console.log(`The harness is at http://${hostnamesOf(host)[0]}:${port}${base}${HARNESS_PAGE}`);
}
