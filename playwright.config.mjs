import { defineConfig } from 'playwright/test';
import { CHROMIUM_ARGS, ensureChromium } from './src/cli/chromium.ts';

// Following the worker's requests costs a quarter of each install, and no test reads them.
process.env.PLAYWRIGHT_DISABLE_SERVICE_WORKER_NETWORK = '1';

export default defineConfig({
  globalSetup: './test/support/scratchFolder.js',
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
  use: { launchOptions: { executablePath: await ensureChromium(), args: CHROMIUM_ARGS } },
  projects: [
    { name: 'node', testDir: 'test/node' },
    { name: 'e2e', testDir: 'test/e2e' },
  ],
});
