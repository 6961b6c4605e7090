import { expect, it, mount } from 'lwc-outpost/testing';

it('c/addPart offers only what the van carries, and adds it to the job', async () => {
  const app = await mount('c/addPart', {
    records: {
      WorkOrder: { job: { Subject: 'Boiler locks out' } },
      Product2: {
        igniter: { Name: 'Igniter', IsActive: true, Van_Stock__c: true },
        board: { Name: 'Ignition board', IsActive: true, Van_Stock__c: false },
      },
    },
    properties: { recordId: '@job' },
    network: 'offline',
  });
  await app.fill('Part', 'Ign');
  expect(app.findAll('[role=option]')).to.have.length(1);

  await app.click('Igniter');
  await app.fill('Quantity', '2');
  await app.click('Save');
  await app.goOnline();

  const [part] = await app.orgRecords('Part_Used__c');
  expect(part).to.include({
    Work_Order__c: app.ids.job,
    Product__c: app.ids.igniter,
    Quantity__c: 2,
  });
});
