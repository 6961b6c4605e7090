import { registerFileRoutes } from './fileRoutes.ts';
import { endHandover, handOverPage } from './handover.ts';
import { install } from './install.ts';
import { loadEngine } from './loadEngine.ts';
import { answerMessages } from './messages.ts';
import { registerOrgRoutes } from './orgRoutes.ts';
import { data, isDev } from './release.ts';

declare const self: ServiceWorkerGlobalScope;

// The first route that takes a request answers it, and the app's files may have any path.
registerFileRoutes();
registerOrgRoutes(async () => loadEngine().createWorkerEngine(self.registration, data));

answerMessages({
  claimsPages: true,
  takeOver: () => handOverPage().finally(() => void self.skipWaiting()),
});

self.addEventListener('install', (event) => {
  if (isDev) void self.skipWaiting();
  // An error thrown here would not fail the installation, as a rejection does.
  event.waitUntil(Promise.resolve().then(loadEngine).then(install));
});

self.addEventListener('activate', (event) =>
  event.waitUntil(Promise.all([endHandover(), self.clients.claim()])),
);
