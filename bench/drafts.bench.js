import { servePage } from './support/browser.js';
import { figure, versus } from './support/rows.js';

const [SHORT, LONG] = [200, 2000];

export default async function measure() {
  const site = await servePage('drafts.js');
  const queue = (kind, count) => site.open((call) => call(kind, count));
  try {
    const spread = await queue('spreadOverRecords', 1000);
    const [short, long] = [await queue('onOneRecord', SHORT), await queue('onOneRecord', LONG)];
    return [
      figure({ work: 'With 1,000 drafts queued: start', ours: spread.start }),
      figure({ work: 'The same: read a record', ours: spread.record }),
      figure({ work: 'The same: read a list', ours: spread.list }),
      figure({ work: 'The same: save', ours: spread.save }),
      figure({ work: 'The same: upload, for each draft', ours: spread.upload }),
      versus({
        work: 'Upload 2,000 drafts of one record, for each draft',
        ours: long.upload,
        baseline: short.upload,
        name: '200 drafts',
        atMost: 1.5,
      }),
    ];
  } finally {
    await site.close();
  }
}
