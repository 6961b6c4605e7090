import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright';
import { CHROMIUM_ARGS, ensureChromium } from '../../src/cli/chromium.ts';
import { listen } from '../../src/cli/server/listen.ts';

/** Gives `work` a new folder, and removes it afterwards. */
export async function withFolder(work) {
  const folder = mkdtempSync(path.join(tmpdir(), 'outpost-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Gives `work` a browser context whose profile is on disk, since a private one never syncs.
 * To start again with what an earlier browser stored, give both the same `profile` folder.
 */
export async function withBrowser(work, profile) {
  if (!profile) return withFolder((folder) => withBrowser(work, folder));
  const options = { executablePath: await ensureChromium(), args: CHROMIUM_ARGS };
  const context = await chromium.launchPersistentContext(profile, options);
  try {
    return await work(context);
  } finally {
    await context.close();
  }
}

/** The page's JavaScript heap after a full collection, in megabytes. */
export async function heapOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize / 1e6;
}

/**
 * Serves a module of `bench/pages`, with `answer` behind any other path. `open(work, profile)`
 * starts a browser, and gives `work` a function that calls the module's exports by name.
 */
export async function servePage(name, answer) {
  const entryPoints = [path.join(import.meta.dirname, '../pages', name)];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
  const files = {
    '/': ['<!doctype html><link rel="icon" href="data:,">', 'text/html'],
    '/page.js': [outputFiles[0].contents, 'text/javascript'],
  };
  const server = await listen(async (request) => {
    const [content, type] = files[new URL(request.url).pathname] ?? [];
    return type ? new Response(content, { headers: { 'Content-Type': type } }) : answer(request);
  }, 0);
  const open = (work, profile) =>
    withBrowser(async (context) => {
      const [page] = context.pages();
      await page.goto(`http://127.0.0.1:${server.port}/`);
      const exported = await page.evaluateHandle("import('/page.js')");
      const call = (...given) =>
        exported.evaluate((all, [key, ...args]) => all[key](...args), given);
      return work(call, page);
    }, profile);
  return { open, close: server.close };
}
