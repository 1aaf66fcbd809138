import {engineGuards, essentials, hostFeatures, overlaps} from './scenarios.js';
import {editing} from './editing.js';
import {PARTICULARS} from './particulars.js';
import {HOSTS, HostTab} from './tab.js';

for (const host of HOSTS) {
  describe(`${host} on the engine`, () => {
    const tab = HostTab.forEachTest(host);
    essentials(tab);
    hostFeatures(tab);
    engineGuards(tab);
    overlaps(tab);
    editing(tab);
    PARTICULARS[host](tab);
  });

  describe(`${host} on the engine, built for production`, () => {
    essentials(HostTab.forEachTest(host, {}));
  });
}

if (HOSTS.includes('angular')) {
  describe('angular on the engine, with zone.js', () => {
    essentials(HostTab.forEachTest('angular', {development: true, zone: true}));
  });
}
