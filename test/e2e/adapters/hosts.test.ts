import {engineGuards, essentials, hostFeatures, overlaps} from './scenarios.js';
import {editing} from './editing.js';
import {PARTICULARS} from './particulars.js';
import {HOSTS, Tab} from './tab.js';

for (const host of HOSTS) {
  describe(`${host} on the engine`, () => {
    const tab = Tab.forEachTest({host});
    essentials(tab);
    hostFeatures(tab);
    engineGuards(tab);
    overlaps(tab);
    editing(tab);
    PARTICULARS[host](tab);
  });

  describe(`${host} on the engine, built for production`, () => {
    essentials(Tab.forEachTest({host, production: true}));
  });
}

describe('angular on the engine, with zone.js', () => {
  essentials(Tab.forEachTest({host: 'angular', zone: true}));
});
