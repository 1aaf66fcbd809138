import {angular} from './angular.js';
import {editing} from './editing.js';
import {leaving} from './leaving.js';
import {engineGuards, overlaps} from './overlaps.js';
import {reactRouter} from './react-router.js';
import {essentials, hostFeatures} from './scenarios.js';
import {otherScripts} from './scripts.js';
import {HOSTS, HostTab} from './tab.js';
import {tabs} from './tabs.js';
import {tanStack} from './tanstack.js';
import {vueRouter} from './vue-router.js';

const PARTICULARS = {
  'react-router': reactRouter,
  tanstack: tanStack,
  'vue-router': vueRouter,
  angular,
};

for (const host of HOSTS) {
  describe(`${host} on the engine`, () => {
    const tab = HostTab.forEachTest(host);
    essentials(tab);
    hostFeatures(tab);
    engineGuards(tab);
    overlaps(tab);
    editing(tab);
    leaving(tab);
    tabs(tab, host);
    otherScripts(tab);
    PARTICULARS[host](tab);
  });

  describe(`${host} on the engine, built for production`, () => {
    essentials(HostTab.forEachTest(host, {}));
  });
}

if (HOSTS.includes('angular')) {
  describe('angular on the engine, with zone.js', () => {
    const tab = HostTab.forEachTest('angular', {development: true, zone: true});
    essentials(tab);
    leaving(tab);
  });
}
