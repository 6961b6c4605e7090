import { describe, expect, it, mount } from 'lwc-outpost/testing';

const options = {
  records: { WorkOrder: { job: { Subject: 'Boiler locks out', Status: 'In Progress' } } },
  properties: { recordId: '@job' },
};

describe('c/completeJob', () => {
  it('keeps the work as a draft offline, and sends it online', async () => {
    const app = await mount('c/completeJob', options);
    await app.goOffline();
    await app.fill('What did you do?', 'Replaced the igniter.');
    await app.click('Complete');

    expect(app.toasts).to.eql([{ title: 'Job completed.', message: '', variant: 'success' }]);
    const [draft] = await app.drafts();
    expect(draft.fields).to.eql({ Status: 'Completed', Resolution__c: 'Replaced the igniter.' });
    expect(await app.orgRecord('@job')).to.include({ Status: 'In Progress' });

    await app.goOnline();
    expect(await app.drafts()).to.eql([]);
    expect(await app.orgRecord('@job')).to.include({ Status: 'Completed' });
  });

  it("shows the validation rule's message with no network", async () => {
    const app = await mount('c/completeJob', { ...options, network: 'offline' });
    await app.click('Complete');

    expect(app.text('[role=alert]')).to.equal('Say what you did before you complete the job.');
    expect(await app.drafts()).to.eql([]);
  });

  it('keeps a draft that the org refuses', async () => {
    const app = await mount('c/completeJob', options);
    app.rejectNextWrite({ message: 'This job was reassigned.' });
    await app.fill('What did you do?', 'Replaced the igniter.');
    await app.click('Complete');

    const [draft] = await app.drafts();
    expect(draft.state).to.equal('failed');
    expect(draft.errors[0].message).to.equal('This job was reassigned.');
  });
});
