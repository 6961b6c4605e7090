import { servePage, withFolder } from './browser.js';
import { orgWithReadings, readingsProject } from './project.js';
import { OBJECT } from './readings.js';

/** Serves `pages/records.js` and, over the same socket, a local org with `count` readings. */
export async function withReadings(count, work) {
  const { project, org } = await withFolder(async (folder) => {
    const project = await readingsProject(folder);
    return { project, org: await orgWithReadings(project, count) };
  });
  const allRows = async () => (await org.source.query({ objectApiName: OBJECT })).rows;
  const site = await servePage('records.js', async (request) =>
    request.url.endsWith('/rows') ? Response.json(await allRows()) : org.fetch(request),
  );
  try {
    return await work({ open: site.open, org, allRows, data: project.app.data });
  } finally {
    await site.close();
  }
}
