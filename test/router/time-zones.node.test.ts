import {expect} from 'chai';
import {dateParam} from 'snapback-router';
import {afterTest, createRouter} from './setup.js';

describe('dateParam', () => {
  // Cairo had no midnight on that day: the clocks went forward.
  for (const zone of [
    'Europe/Berlin',
    'Pacific/Kiritimati',
    'America/Los_Angeles',
    'Africa/Cairo',
  ]) {
    it(`writes local midnight and midnight UTC as their day in ${zone}`, () => {
      const {TZ} = process.env;
      afterTest(() => {
        if (TZ) process.env.TZ = TZ;
        else delete process.env.TZ;
      });
      process.env.TZ = zone;
      const route = createRouter().router.$route({$query: {day: dateParam()}});
      for (const day of [new Date(2024, 3, 26), new Date('2024-04-26')]) {
        expect(route.$ref({day})).to.equal('/?day=2024-04-26');
      }
    });
  }
});
