import { expect } from 'chai';
import { find, findAll, shown, showsText, typeInto, waitFor } from '../support/mount.js';
import { MARKUP, SEED, startShell } from '../support/shell.js';

const LINKS = 'outpost-search-result a';

describe('the search page', () => {
  it("keeps its text and filter in the URL, and shows users' text as text", async () => {
    const app = await startShell();
    (await app.labelled('Search')).click();
    const input = await shown(app.shell, 'input[type=search]');
    await typeInto(input, 'onerror sons');
    await app.sees('mark', ['onerror', 'Sons']);
    const pieces = findAll(find(app.shell, LINKS), 'span, mark');
    expect(pieces.map(({ textContent }) => textContent).join('')).to.equal(MARKUP);
    expect(findAll(app.shell, 'img')).to.eql([]);
    expect(app.router.current.state).to.eql({ term: 'onerror sons' });

    await app.router.open('/lightning/page/search?term=quill+bakery&kind=nonsense');
    await showsText(app.shell, 'No exact match, 2 similar');
    expect(input.value).to.equal('quill bakery');
    await app.expectAccessible();
    const select = find(app.shell, 'select');
    select.value = 'Contact';
    select.dispatchEvent(new Event('change'));
    await app.sees(LINKS, ['Ada Quill']);
    expect(app.router.current.state.category).to.equal('Contact');
  });

  it('grows by a page, and shows a draft as soon as it is saved', async () => {
    const depots = Array.from({ length: 25 }, (_, index) => ({
      objectApiName: 'Account',
      fields: { Name: `Depot ${index}` },
    }));
    const url = '/lightning/page/search?term=depot';
    const app = await startShell({ seed: [...SEED, ...depots], url });
    const lists = (count) => waitFor(() => expect(findAll(app.shell, LINKS)).to.have.length(count));
    await lists(20);
    await app.choose('Show more');
    await lists(25);
    app.goOffline();
    await app.engine.source.write([
      { kind: 'create', objectApiName: 'Account', fields: { Name: 'Depot' } },
    ]);
    await lists(26);
    await app.sees('outpost-search-result .mark', ['Draft']);
  });
});
