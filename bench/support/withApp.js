import path from 'node:path';
import { createAppBuilder } from '../../src/build/appBuilder.ts';
import { writeOutputFolder } from '../../src/build/output/outputFolder.ts';
import { appHandler } from '../../src/cli/server/appHandler.ts';
import { folderReader } from '../../src/cli/server/folderReader.ts';
import { listen } from '../../src/cli/server/listen.ts';
import { withBrowser, withFolder } from './browser.js';
import { orgWithReadings, readingsProject } from './project.js';
import { OBJECT } from './readings.js';

/** Runs in the page. Gives the time just after the first frame that shows `text`. */
function painted(text) {
  // Unlike the DOM's own queries, XPath sees through synthetic shadow roots.
  const query = `boolean(//body//text()[. = "${text}"])`;
  const isShown = () => document.evaluate(query, document).booleanValue;
  return new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    const timer = setTimeout(() => reject(new Error(`"${text}" was never shown.`)), 30_000);
    port1.onmessage = () => {
      resolve(performance.now());
      clearTimeout(timer);
      port1.close();
    };
    const look = () => (isShown() ? port2.postMessage(0) : requestAnimationFrame(look));
    requestAnimationFrame(look);
  });
}

/** Opens `url` in a browser that has just started, and gives `work` the time until `text` showed. */
export const visit = ({ profile, url, text, slowdown = 1 }, work = (_page, ms) => ms) =>
  withBrowser(async (context) => {
    const [page] = context.pages();
    const session = await context.newCDPSession(page);
    await session.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
    await page.addInitScript(`painted = ${painted}; firstPainted = painted("${text}")`);
    await page.goto(url, { waitUntil: 'commit' });
    return work(page, await page.evaluate('firstPainted'));
  }, profile);

async function serveFolder(folder, org) {
  const answer = appHandler({ base: '/', read: folderReader(folder), org: org.fetch });
  const { port, close } = await listen(answer, 0);
  return { origin: `http://127.0.0.1:${port}`, close };
}

/**
 * Builds the app of readings. `install(count)` serves it with that many, and primes a new profile.
 * Each server runs until `work` ends, or until its `close`.
 */
export const withApp = (work) =>
  withFolder(async (folder) => {
    const project = await readingsProject(path.join(folder, 'project'));
    const builder = await createAppBuilder('production', '/');
    const { output, problems } = await builder.build(project).finally(builder.close);
    if (problems.length > 0) throw new Error(problems[0].message);
    const built = path.join(folder, 'dist');
    writeOutputFolder(built, output, '/');
    const running = new Set();

    async function install(count) {
      const org = await orgWithReadings(project, count);
      const server = await serveFolder(built, org);
      running.add(server);
      const { rows } = await org.source.query({ objectApiName: OBJECT, limit: 500 });
      const profile = path.join(folder, `profile-${count}`);
      const pathOf = ({ Id }) => `/lightning/r/${OBJECT}/${Id}/view`;
      const link = { profile, url: server.origin + pathOf(rows.at(-1)), text: rows.at(-1).Name };
      const primed = await visit(link, (page) => page.evaluate('Outpost.prime()'));
      if (!primed.complete) throw new Error(primed.missing.join('\n'));
      return { link, rows, pathOf, close: () => running.delete(server) && server.close() };
    }

    try {
      return await work(install);
    } finally {
      for (const server of running) await server.close();
    }
  });
