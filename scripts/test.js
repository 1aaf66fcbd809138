// Usage: node scripts/test.js [--in <runner>]... [folder, file or part of a name]... [--grep <title>] [--bail]
//   [--seeds <count or range>]
import {parseArgs} from 'node:util';
import {main} from './lib/run.js';
import {runSuites} from './lib/suite.js';
import {chromeSuites, firefoxSuites} from './suites/browser.js';
import {e2eSuites} from './suites/e2e.js';
import {frameworkSuites} from './suites/frameworks.js';
import {gauntletSuites, widerGauntletSuites} from './suites/gauntlet.js';
import {nodeSuites} from './suites/node.js';
import {oldPeerSuites} from './suites/old-peers.js';
import {otherHostSuites} from './suites/other-hosts.js';
import {typeSuites} from './suites/types.js';

const RUNNERS = new Map([
  ['node', nodeSuites],
  ['types', typeSuites],
  ['chrome', chromeSuites],
  ['e2e', e2eSuites],
  ['gauntlet', gauntletSuites],
  ['wider-gauntlet', widerGauntletSuites],
  ['firefox', firefoxSuites],
  ['frameworks', frameworkSuites],
  ['old-peers', oldPeerSuites],
  ['other-hosts', otherHostSuites],
]);

await main(async () => {
  const {values, positionals: filters} = parseArgs({
    allowPositionals: true,
    options: {
      in: {type: 'string', multiple: true, default: ['node', 'types', 'chrome', 'e2e', 'gauntlet']},
      grep: {type: 'string'},
      bail: {type: 'boolean', default: false},
      seeds: {type: 'string'},
    },
  });
  const {grep, seeds} = values;
  // The seeded model tests read this, in Node and in browsers.
  if (seeds) process.env.SEEDS = seeds;
  const suites = values.in.flatMap(name => {
    const listSuites = RUNNERS.get(name);
    if (!listSuites) throw new Error(`--in takes one of: ${[...RUNNERS.keys()].join(', ')}.`);
    return listSuites({filters, grep});
  });

  const partial = filters.length > 0 || Boolean(grep);
  const {passed, failed} = await runSuites(suites, {partial, bail: values.bail});
  console.log(`\n${passed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
});
