// The worker of an embedded bundle. The bundle's own worker may import it instead, and then keeps
// its files and its life cycle to itself.
import { createLoader } from '../../src/embed/createLoader.ts';
import type { Routing } from '../../src/links/hosting/Routing.ts';
import { EMBED_FOLDER, EMBED_WORKER, type Scripts } from '../../src/model/embedding.ts';
import { install } from '../install.ts';
import { answerMessages } from '../messages.ts';
import { registerOrgRoutes } from '../orgRoutes.ts';
import { data, scope } from '../release.ts';
import { registerBundleRoutes, registerScriptRoutes } from './bundleRoutes.ts';

declare const self: ServiceWorkerGlobalScope;
declare const RELEASE: { routing: Routing; scripts: Scripts };

const { routing, scripts } = RELEASE;
const isImported = !self.location.pathname.endsWith(`/${EMBED_WORKER}`);
const loader = createLoader((file) => importScripts(scope + EMBED_FOLDER + file));

async function openEngine() {
  const code = await loader.load<typeof import('../engine.ts')>(scripts.entry);
  return code.createWorkerEngine(self.registration, data);
}

registerScriptRoutes();
registerOrgRoutes(openEngine, { checksUser: true });

// Later, a worker can import only what it imported while it installed.
self.addEventListener('install', (event) =>
  event.waitUntil(Promise.all([...scripts.all.map(loader.fetch), install()])),
);

if (isImported) {
  answerMessages({ claimsPages: false });
} else {
  registerBundleRoutes(routing);
  answerMessages({ claimsPages: true, takeOver: async () => void self.skipWaiting() });
  self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
}
