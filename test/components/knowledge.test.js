import { expect } from 'chai';
import ArticlePage from 'outpost/articlePage';
import { emailCase } from 'outpost/caseEmail';
import CaseEmailButton from 'outpost/caseEmailButton';
import { articlePage } from '../../src/links/contentPages.ts';
import { buildSchema } from '../../src/org/schema/buildSchema.ts';
import { create, failureOf, save } from '../support/device.js';
import {
  accessibilityFaults,
  find,
  findAll,
  shown,
  showsText,
  startApp,
  waitFor,
} from '../support/mount.js';

const objects = buildSchema([
  {
    apiName: 'Knowledge__kav',
    fields: {
      Steps__c: { type: 'TextArea', extraTypeInfo: 'RichTextArea', length: 32_768 },
      Notes__c: { type: 'TextArea', length: 1000 },
    },
  },
  { apiName: 'Case', fields: { Token__c: { type: 'String' } } },
]).map((object) => ({
  ...object,
  relatedLists: [],
  ...(object.info.apiName === 'Case' && { threadTokenField: 'Token__c' }),
}));

const article = (Title, UrlName, fields) => ({
  objectApiName: 'Knowledge__kav',
  fields: { Title, UrlName, ...fields },
});

const open = (app, ...parts) =>
  app.mount(ArticlePage, { pageReference: articlePage('Knowledge', ...parts) });

describe('a knowledge article', () => {
  it('is primed only if published, and opens in the language that suits', async () => {
    const seed = [
      article('Bleed a radiator', 'bleed'),
      article('Heizkörper entlüften', 'bleed', { Language: 'de' }),
      article('Half written', 'next', { PublishStatus: 'Draft' }),
      article('Out of date', 'old', { PublishStatus: 'Archived' }),
    ];
    const app = await startApp({ objects, seed });
    const stored = app.engine
      .status()
      .data.objects.find((each) => each.objectApiName === 'Knowledge__kav');
    expect(stored.records).to.equal(2);
    app.goOffline();
    await shown(await open(app, 'bleed'), 'h2', 'Bleed a radiator');
    await shown(await open(app, 'bleed', 'de_AT'), 'h2', 'Heizkörper entlüften');
    await showsText(await open(app, 'next'), 'No published article is named “next”');

    await app.goOnline();
    const recordId = await app.idOf('Knowledge__kav', 'old', 'UrlName');
    const pageReference = { attributes: { recordId, objectApiName: 'Knowledge__kav' }, state: {} };
    await showsText(await app.mount(ArticlePage, { pageReference }), 'not published');
  });

  it('keeps its text, emphasis and links, and nothing that runs or covers the app', async () => {
    const Steps__c = `<p style="position:fixed;color:red" onclick="globalThis.ran=1" class="x">Vent</p>
      <script>globalThis.ran=1</script><style>p{display:none}</style><iframe></iframe><form><input></form>
      <a href="javascript:globalThis.ran=1">Script</a> <a href="#end">Down</a>
      <a href="https://acme.my.salesforce.com/articles/de/Knowledge/%C3%B6l">Oil</a>
      <a href="/lightning/articles/Knowledge/gas?language=fr">Gas</a>
      <table><tr><td id="end"><font color="#800000">End</font></td></tr></table>`;
    const seed = [article('Bleed', 'bleed', { Steps__c, Notes__c: '<b>as typed</b>' })];
    const app = await startApp({ objects, seed });
    const page = await open(app, 'bleed');
    const paragraph = await shown(page, 'p', 'Vent');
    expect(paragraph.getAttribute('style')).to.equal('color: red;');
    expect(findAll(page, 'script, iframe, form, input, b, [onclick], .x, #end')).to.eql([]);
    await showsText(page, '<b>as typed</b>');
    expect(find(page, 'a', 'Script').hasAttribute('href')).to.equal(false);
    expect(find(page, 'a', 'Oil').getAttribute('href')).to.equal(
      '/lightning/articles/Knowledge/%C3%B6l?language=de',
    );
    expect(find(page, 'a', 'Gas').search).to.equal('?language=fr');
    find(page, 'a', 'Down').click();
    expect(find(page, 'td').matches(':focus')).to.equal(true);
    expect(getComputedStyle(find(page, 'font')).color).to.equal('rgb(128, 0, 0)');
    paragraph.removeAttribute('style');
    expect(await accessibilityFaults(page)).to.eql([]);
  });
});

describe('case email', () => {
  const caseEmail = { address: 'help+field@acme.example', tokenField: 'Token__c' };
  const seed = [
    {
      objectApiName: 'Case',
      fields: { Subject: 'Nuts & bolts?\nBcc: x', Token__c: 'thread::a-b::' },
    },
  ];

  it('puts the token in both subject and body, and keeps text as text', async () => {
    const app = await startApp({ objects, seed, app: { caseEmail } });
    const recordId = (await app.rowsInOrg('Case'))[0].Id;
    app.goOffline();
    const opened = [];
    const hear = (event) => (event.preventDefault(), opened.push(event.detail.url));
    addEventListener('outpost:external', hear, { once: true });
    const email = await emailCase({ recordId, body: '50% done\n&cc=y' });
    expect(email).to.include({ opensNewCase: false, notice: null });
    expect(opened).to.eql([email.url]);
    const { pathname, searchParams } = new URL(email.url);
    expect(decodeURIComponent(pathname)).to.equal(caseEmail.address);
    expect(Object.fromEntries(searchParams)).to.eql({
      subject: 'Nuts & bolts? Bcc: x [ thread::a-b:: ]',
      body: '50% done\r\n&cc=y\r\n\r\nthread::a-b::',
    });
  });

  it('says that mail about a draft opens a new case, until the org has issued its token', async () => {
    const app = await startApp({ objects, seed, app: { caseEmail }, uploadsByItself: false });
    const clone = create('Case', { Subject: 'Copy', Token__c: 'thread::a-b::' });
    const button = await app.mount(CaseEmailButton, { recordId: await save(app.engine, clone) });
    await showsText(button, 'has not reached the org yet, so the email will open a new case');
    expect(find(button, 'a').href).not.to.contain('thread');
    await app.goOnline();
    const token = (await app.rowsInOrg('Case'))[1].Token__c;
    expect(token).not.to.equal('thread::a-b::');
    await waitFor(() => find(button, 'a').href.includes(encodeURIComponent(token)));
  });

  it('says what an app without it lacks', async () => {
    await startApp({ objects, prime: false });
    const error = await failureOf(emailCase({ recordId: '500Op0000000001' }));
    expect(error.message).to.contain('"caseEmail" in outpost.config.js');
  });
});
