import path from 'node:path';
import { measureApart } from '../../bench/support/measureApart.js';
import { serveStock } from '../../bench/support/stock.js';
import { expect, scratchFolder, test, writeFiles } from '../support/app.js';

function measure(code, limitMs = 30_000) {
  const folder = writeFiles(scratchFolder(), { 'one.mjs': `export default ${code};` });
  return measureApart(path.join(folder, 'one.mjs'), 'common', limitMs);
}

test('a benchmark gives its rows, even if it leaves a timer running', async () => {
  const rows = await measure('(folder) => (setInterval(Date.now, 100), [{ work: folder }])');
  expect(rows).toEqual([{ work: 'common' }]);
});

test('a benchmark that dies or hangs fails by itself', async () => {
  await expect(measure('() => process.exit(3)')).rejects.toThrow('one.mjs ended with 3.');
  const hangs = '() => new Promise(() => setInterval(Date.now, 100))';
  await expect(measure(hangs, 300)).rejects.toThrow('one.mjs was stopped after 300 ms.');
});

test("a browser may keep the stock build's files, as it keeps ours", async () => {
  const server = await serveStock(writeFiles(scratchFolder(), { 'main.js': '// stock' }));
  const response = await fetch(`${server.origin}/main.js`);
  expect(await response.text().finally(server.close)).toBe('// stock');
  expect(response.headers.get('Cache-Control')).toContain('max-age=31536000');
});
