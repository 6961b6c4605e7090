import { describe, expect, it, mount } from 'lwc-outpost/testing';

const visit = (job, SchedStartTime) => ({
  ParentRecordId: job,
  SchedStartTime,
  EarliestStartTime: '2026-03-01T00:00:00Z',
  DueDate: '2026-03-09T00:00:00Z',
});

const monday = {
  now: '2026-03-02T16:00:00Z',
  records: {
    WorkOrder: {
      cooler: { Subject: 'Cooler runs warm', Status: 'Completed' },
      boiler: { Subject: 'Boiler locks out' },
      fryer: { Subject: 'Fryer will not light' },
    },
    ServiceAppointment: [
      visit('@boiler', '2026-03-02T18:00:00Z'),
      visit('@cooler', '2026-03-02T15:30:00Z'),
      visit('@fryer', '2026-03-03T18:00:00Z'),
    ],
  },
};

describe('c/today', () => {
  it("lists today's jobs in order, with no network", async () => {
    const app = await mount('c/today', { ...monday, network: 'offline' });

    expect(app.text('h2')).to.equal('Monday, March 2');
    expect(app.findAll('.subject').map(app.text)).to.eql(['Cooler runs warm', 'Boiler locks out']);
    expect(app.text('.summary')).to.equal('1 of 2 jobs done');
  });

  it("shows times in the user's locale and time zone", async () => {
    const user = { locale: 'de-DE', timeZone: 'Europe/Berlin' };
    const app = await mount('c/today', { ...monday, user });

    expect(app.text('h2')).to.equal('Montag, 2. März');
    expect(app.findAll('.start').map(app.text)).to.eql(['16:30', '19:00']);
  });

  it('opens a job', async () => {
    const app = await mount('c/today', monday);
    await app.click('Boiler locks out');

    expect(app.navigations).to.have.length(1);
    expect(app.navigations[0].attributes).to.include({ recordId: app.ids.boiler });
  });
});
