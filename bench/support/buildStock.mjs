// The baseline: `node buildStock.mjs FOLDER` builds the component of `bench/stock` as LWC's own
// tools do, with the Rollup plugin, the base components and all of SLDS. esbuild minifies, as in Vite.
import { cpSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import lwc from '@lwc/rollup-plugin';
import { transform } from 'esbuild';
import { rollup } from 'rollup';

const [folder] = process.argv.slice(2);
const stock = path.join(import.meta.dirname, '../stock');
const slds = path.join(import.meta.dirname, '../../node_modules/@salesforce-ux/design-system');

const production = {
  name: 'production',
  transform: (code) =>
    code
      .replaceAll('process.env.NODE_ENV', '"production"')
      .replaceAll('import.meta.env.SSR', 'false'),
  renderChunk: async (code) => (await transform(code, { minify: true })).code,
};

const bundle = await rollup({
  input: path.join(stock, 'main.js'),
  logLevel: 'silent',
  plugins: [
    lwc({
      rootDir: stock,
      modules: [
        { name: 'c/greeting', path: path.join(stock, 'force-app/lwc/greeting/greeting.js') },
        { npm: 'lightning-base-components' },
      ],
      enableDynamicComponents: true,
    }),
    production,
  ],
});
await bundle.write({ dir: folder, format: 'es' });

const sheet = 'assets/styles/salesforce-lightning-design-system.min.css';
cpSync(path.join(slds, sheet), path.join(folder, 'slds.css'));
writeFileSync(
  path.join(folder, 'index.html'),
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
  <link rel="stylesheet" href="/slds.css"><script type="module" src="/main.js"></script>`,
);
