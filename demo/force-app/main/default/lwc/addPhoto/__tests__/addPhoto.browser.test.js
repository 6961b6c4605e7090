import { expect, it, mount } from 'lwc-outpost/testing';

async function choosePhoto(input) {
  const canvas = new OffscreenCanvas(8, 8);
  canvas.getContext('2d');
  const chosen = new DataTransfer();
  chosen.items.add(new File([await canvas.convertToBlob()], 'burner.png', { type: 'image/png' }));
  input.files = chosen.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

it('c/addPhoto attaches a photo that was taken with no network', async () => {
  const app = await mount('c/addPhoto', {
    records: { WorkOrder: { job: { Subject: 'Boiler locks out' } } },
    properties: { recordId: '@job' },
    network: 'offline',
  });
  await choosePhoto(app.find('input[type=file]'));
  await app.fill('Caption', 'Burner');
  await app.click('Save');
  expect(await app.orgRecords('ContentDocument')).to.eql([]);

  await app.goOnline();
  const [photo] = await app.orgRecords('ContentDocument');
  const links = await app.orgRecords('ContentDocumentLink');
  expect(photo.Title).to.equal('Burner');
  expect(links.map((link) => link.LinkedEntityId)).to.include(app.ids.job);
});
