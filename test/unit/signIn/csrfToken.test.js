import { expect } from 'chai';
import { withCsrfToken } from '../../../src/sync/signIn/withCsrfToken.ts';

describe('the CSRF token of a page that an org hosts', () => {
  let valid, sent, answer, giveToken, call;
  beforeEach(() => {
    [valid, sent, answer] = ['first', [], () => new Response()];
    giveToken = () => Response.json({ csrfToken: valid });
    const apiPath = `/${crypto.randomUUID()}`;
    async function network(request) {
      if (request.url.endsWith('/session/csrf')) return giveToken();
      const token = request.headers.get('X-CSRF-Token');
      sent.push([token, await request.text()]);
      return token && token !== valid ? new Response(null, { status: 401 }) : answer();
    }
    const fetch = withCsrfToken({ network, apiPath, apiVersion: '66.0' });
    call = (path, init) => fetch(new Request(`${apiPath}/services/${path}`, init));
  });
  const post = () =>
    call('apexrest/jobs', { method: 'POST', body: 'job', headers: { 'X-CSRF-Token': 'outpost' } });

  it("goes with writes and Apex REST, in place of the caller's", async () => {
    await post();
    await call('apexrest/jobs');
    await call('data/v66.0/ui-api/records/001');
    expect(sent.map(([token]) => token)).to.eql(['first', 'first', null]);
  });

  it('is renewed once after a refusal, and the body is sent again', async () => {
    await post();
    valid = 'second';
    expect((await post()).status).to.equal(200);
    expect(sent.slice(1)).to.eql([
      ['first', 'job'],
      ['second', 'job'],
    ]);
  });

  it('does not repeat a request that Apex itself answered with 400', async () => {
    answer = () => ((valid = 'second'), new Response('No such job', { status: 400 }));
    expect(await (await post()).text()).to.equal('No such job');
    expect(sent).to.have.length(1);
  });

  it('is done without where the host gives none, and asked for again after an outage', async () => {
    giveToken = () => Promise.reject(new TypeError('offline'));
    expect(await post().catch((error) => error)).to.be.instanceOf(TypeError);
    giveToken = () => new Response('', { status: 404 });
    expect((await call('data/v66.0/graphql', { method: 'POST' })).status).to.equal(200);
    expect(sent).to.eql([[null, '']]);
  });
});
