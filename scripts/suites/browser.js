import {join} from 'node:path';
import karma from 'karma';
import {CHROME, FIREFOX, ensureBrowser} from '../lib/browsers.js';
import {LAYERS, ROOT} from '../lib/project.js';
import {testFiles} from '../lib/test-files.js';

/** @import {Browser} from '../lib/browsers.js' */
/** @import {Suite, Tally} from '../lib/suite.js' */
/** @import {Selection} from '../lib/test-files.js' */

/** @param {Selection} selection */
export function chromeSuites(selection) {
  // In Chrome, the adapters are tested end to end, in the hosts' own builds.
  return LAYERS.filter(layer => layer !== 'adapters').map(layer =>
    browserSuite(CHROME, layer, selection),
  );
}

/**
 * Only the engine depends on how a browser keeps its history.
 * @param {Selection} selection
 */
export function firefoxSuites(selection) {
  return [browserSuite(FIREFOX, 'history', selection)];
}

/**
 * @param {Browser} browser
 * @param {string} layer
 * @param {Selection} selection
 * @returns {Suite}
 */
function browserSuite(browser, layer, selection) {
  const files = testFiles(layer, 'browser', selection);
  async function run() {
    console.log(`Using ${await ensureBrowser(browser)}`);
    return runKarma({browser, files, grep: selection.grep});
  }
  return {title: `${layer} in ${browser.name}`, files, run};
}

/**
 * @param {import('../../karma.conf.js').Job} job
 * @returns {Promise<Tally>}
 */
async function runKarma(job) {
  const overrides = /** @type {karma.ConfigOptions} */ ({job});
  const config = await karma.config.parseConfig(join(ROOT, 'karma.conf.js'), overrides, {
    promiseConfig: true,
    throwErrors: true,
  });
  const tally = {passed: 0, failed: 0};
  let unfinished = 0;
  const exitCode = await new Promise(resolve => {
    const server = new karma.Server(config, resolve);
    server.on('browser_complete', ({lastResult: {success, failed, skipped, total}}) => {
      Object.assign(tally, {passed: success, failed});
      unfinished = total - success - failed - skipped;
    });
    void server.start();
  });
  if (unfinished > 0) console.log(`The run stopped early: ${unfinished} did not finish.`);
  // A crash, an error outside any test or an aborted run fails no test of its own.
  if (exitCode !== 0 || unfinished > 0) tally.failed ||= 1;
  return tally;
}
