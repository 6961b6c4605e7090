import { describe, expect, it, mount } from 'lwc-outpost/testing';

const options = {
  records: {
    Contact: { ada: { FirstName: 'Ada', LastName: 'Quill', MobilePhone: '(503) 555-0100' } },
    WorkOrder: { job: { Subject: 'Boiler locks out', ContactId: '@ada' } },
    WorkOrderLineItem: { task: { WorkOrderId: '@job', Subject: 'Test the igniter' } },
  },
  properties: { recordId: '@job' },
};

describe('c/job', () => {
  it('calls the customer, and starts the action that completes the job', async () => {
    const app = await mount('c/job', options);
    await app.click('Call');
    await app.click('Complete job');

    expect(app.externalLinks).to.eql(['tel:5035550100']);
    expect(app.navigations[0].attributes.apiName).to.equal('WorkOrder.Complete_Job');
  });

  it('ticks off a task while the network hangs', async () => {
    const app = await mount('c/job', { ...options, network: 'hanging' });
    await app.click('Test the igniter');

    expect(app.text('c-job-tasks h2')).to.equal('Tasks · 1 of 1');
    expect(await app.orgRecord('@task')).to.include({ Status: 'New' });

    await app.goOnline();
    expect(await app.orgRecord('@task')).to.include({ Status: 'Completed' });
  });
});
