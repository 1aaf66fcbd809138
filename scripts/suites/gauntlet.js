import {LIBRARIES} from '../../gauntlet/lib/libraries.mjs';
import {SETS, planTrials} from '../../gauntlet/lib/plan.mjs';
import {play} from '../../gauntlet/lib/play.mjs';
import {lineOf, titleOf} from '../../gauntlet/lib/report.mjs';

/** @import {Suite} from '../lib/suite.js' */
/** @import {Selection} from '../lib/test-files.js' */
/** @typedef {{title: string} & import('../../gauntlet/lib/plan.mjs').Selection} Plan */

/** Only a failure has to wait this long. A busy machine, or a rate limit, must not cause one. */
const PATIENCE_MS = 12_000;

/** A scenario that needs a certain browser says so itself. `overlap` is for the host routers. */
const OURS = {
  libs: ['ours'],
  sets: SETS.filter(set => set !== 'overlap'),
  navigationApis: [true, false],
};

const ADAPTERS = {
  libs: Object.keys(LIBRARIES).filter(app => app.startsWith('ours-')),
  sets: ['main', 'overlap'],
  navigationApis: [true],
};

const DIALOG_UNDER_HOSTS = {libs: ADAPTERS.libs, sets: ['dialog'], navigationApis: [true, false]};

/** @param {Selection} selection */
export function gauntletSuites(selection) {
  return [suiteOf({title: 'Chrome', browser: 'chromium', ...OURS}, selection)];
}

/** @param {Selection} selection */
export function widerGauntletSuites(selection) {
  /** @type {Plan[]} */
  const plans = [
    {title: 'Chrome, under the hosts', browser: 'chromium', ...ADAPTERS},
    {title: 'Chrome, for the dialogs of the hosts', browser: 'chromium', ...DIALOG_UNDER_HOSTS},
    {title: 'Firefox', browser: 'firefox', ...OURS},
    {title: 'WebKit', browser: 'webkit', ...OURS},
    {title: 'WebKit, for the dialogs of the hosts', browser: 'webkit', ...DIALOG_UNDER_HOSTS},
    {
      title: 'a private WebKit window',
      browser: 'webkit-private',
      ...OURS,
      sets: ['main', 'demo'],
      navigationApis: [true],
    },
    {
      title: 'a private WebKit window, under the hosts',
      browser: 'webkit-private',
      ...ADAPTERS,
      sets: ['main'],
    },
    {title: 'a real Chrome window', browser: 'chromium-window', ...OURS, sets: ['back-key']},
  ];
  return plans.map(plan => suiteOf(plan, selection));
}

/**
 * @param {Plan} plan
 * @param {Selection} selection
 * @returns {Suite}
 */
function suiteOf({title, ...plan}, {filters = [], grep = ''}) {
  /** @param {string} set */
  const fileOf = set => `gauntlet/scenarios/${set}.mjs`;
  const sets = plan.sets.filter(
    set => filters.length === 0 || filters.some(filter => fileOf(set).includes(filter)),
  );

  async function run() {
    const trials = (await planTrials({...plan, sets})).filter(trial => titleOf(trial).match(grep));
    const results = await play(plan.browser, trials, {
      patience: PATIENCE_MS,
      onResult: result => process.stdout.write(result.failure ? `\n${lineOf(result)}\n` : '.'),
    });
    const failed = results.filter(({failure}) => failure).length;
    console.log(`\n${results.length - failed} of ${results.length} scenarios pass.`);
    return {passed: results.length - failed, failed};
  }
  return {title: `the gauntlet in ${title}`, files: sets.map(fileOf), run};
}
