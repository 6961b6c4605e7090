import { describe, expect, it, mount } from 'lwc-outpost/testing';
import { Outpost } from 'outpost/app';

describe('search in the test kit', () => {
  const mills = (Name) => ({ Account: { mill: { Name } } });

  it("answers within a click, from that test's records alone", async () => {
    for (const name of ['Old Mill', 'New Mill']) {
      let found;
      const task = async () => void (found = await Outpost.search('mill'));
      const app = await mount('c/visitor', {
        records: mills(name),
        properties: { task },
        network: 'offline',
      });
      await app.click('Run');
      expect(found.results.map(({ title }) => title)).to.eql([name]);
    }
  });
});
