// A long run: node scripts/test.js --in e2e differential/hosts --seeds 200
import {launchChromium} from '../../../gauntlet/browsers/chromium.mjs';
import type {Driver} from '../../../gauntlet/browsers/index.mjs';
import {serveApp, type Server} from '../../../gauntlet/lib/server.mjs';
import {itHoldsForSeeds} from '../../support/seeds/index.js';
import {HOSTS} from '../adapters/tab.js';
import {compare, type Subject} from './compare.js';
import {LIMITS, openSubjects} from './hosts.js';
import {generateProgram} from './program.js';

for (const host of HOSTS) {
  describe(`${host}, alone and on the engine`, () => {
    let server: Server;
    let browser: Driver;
    let subjects: [Subject, Subject];

    before(async () => {
      [server, browser] = await Promise.all([serveApp(`ours-${host}`), launchChromium()]);
      subjects = await openSubjects(host, browser, server.origin);
    });
    after(() => Promise.all([server?.close(), browser?.close()]));

    itHoldsForSeeds('does the same at every step', {
      seeds: 4,
      batch: 10,
      tries: 10,
      generate: random => generateProgram(random, LIMITS[host]),
      run: program => compare(program, ...subjects),
    });
  });
}
