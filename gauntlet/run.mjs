// Usage: npm run gauntlet [-- options]. See README.md.
import {parseArgs} from 'node:util';
import {installPeers, main} from '../scripts/lib/run.js';
import {BROWSERS} from './browsers/index.mjs';
import {GAUNTLET} from './lib/bundle.mjs';
import {LIBRARIES, isPeer} from './lib/libraries.mjs';
import {SETS, planTrials} from './lib/plan.mjs';
import {play} from './lib/play.mjs';
import {lineOf, tableOf} from './lib/report.mjs';

await main(async () => {
  const {browsers, only, jobs, patience, ...selection} = readOptions();

  const results = [];
  for (const browser of browsers) {
    const trials = (await planTrials({...selection, browser})).filter(
      trial => !only || only.some(part => trial.name.includes(part)),
    );
    if (trials.some(({app}) => app === 'boring-router')) installPeers(GAUNTLET);
    /** @param {import('./lib/play.mjs').Result} result */
    const onResult = result => console.error(lineOf(result));
    results.push(...(await play(browser, trials, {patience, jobs, onResult})));
  }
  if (results.length === 0) throw new Error('No scenario matched.');

  console.log(`\n${tableOf(results)}`);
  if (results.some(({app, failure}) => failure && !isPeer(app))) process.exitCode = 1;
});

function readOptions() {
  const {values} = parseArgs({
    options: {
      lib: {type: 'string', default: Object.keys(LIBRARIES).join()},
      browser: {type: 'string', default: 'chromium,firefox,webkit,webkit-private'},
      set: {type: 'string', default: 'main'},
      only: {type: 'string'},
      'no-navigation-api': {type: 'boolean'},
      'both-ways': {type: 'boolean'},
      seed: {type: 'string', default: '1'},
      steps: {type: 'string', default: '40'},
      jobs: {type: 'string'},
      patience: {type: 'string', default: '1500'},
    },
  });
  return {
    libs: listOf('lib', values.lib, Object.keys(LIBRARIES)),
    browsers: listOf('browser', values.browser, Object.keys(BROWSERS)),
    sets: listOf('set', values.set, SETS),
    only: values.only?.split(','),
    navigationApis: values['both-ways'] ? [true, false] : [!values['no-navigation-api']],
    seeds: values.seed.split(',').map(seed => countOf('seed', seed)),
    steps: countOf('steps', values.steps),
    jobs: values.jobs === undefined ? undefined : countOf('jobs', values.jobs),
    patience: countOf('patience', values.patience),
  };
}

/**
 * @param {string} option
 * @param {string} text
 * @param {string[]} known
 */
function listOf(option, text, known) {
  const names = text.split(',');
  if (names.every(name => known.includes(name))) return names;
  throw new Error(`--${option} takes some of: ${known.join(', ')}.`);
}

/**
 * @param {string} option
 * @param {string} text
 */
function countOf(option, text) {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new Error(`--${option} takes a positive whole number.`);
}
