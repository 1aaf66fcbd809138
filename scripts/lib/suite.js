import {messageOf} from './run.js';

/** @typedef {{passed: number, failed: number}} Tally */

/**
 * Test files that run together, in one process or one browser.
 * @typedef {object} Suite
 * @property {string} title
 * @property {string[]} files
 * @property {() => Tally | Promise<Tally>} run
 */

/**
 * Runs each suite in turn, whatever became of the earlier ones, unless told to `bail`.
 * @param {Suite[]} suites
 * @param {{partial: boolean, bail: boolean}} options In a partial run, a suite may have no test selected.
 * @returns {Promise<Tally>}
 */
export async function runSuites(suites, {partial, bail}) {
  const total = {passed: 0, failed: 0};
  const failedSuites = [];
  for (const suite of suites) {
    if (partial && suite.files.length === 0) continue;
    console.log(`\n== ${suite.title}`);
    const started = Date.now();
    const {passed, failed} = await runSuite(suite, partial);
    console.log(`[${Math.round((Date.now() - started) / 1000)} s] ${suite.title}`);
    total.passed += passed;
    total.failed += failed;
    if (failed > 0) failedSuites.push(suite.title);
    if (failed > 0 && bail) break;
  }
  if (failedSuites.length > 0) console.log(`\nFailures in: ${failedSuites.join('; ')}`);
  if (total.passed + total.failed > 0) return total;
  console.log('No test matched.');
  return {passed: 0, failed: 1};
}

/**
 * A suite that breaks or runs nothing counts as one failure, so a missing browser cannot pass.
 * @param {Suite} suite
 * @param {boolean} mayBeEmpty
 * @returns {Promise<Tally>}
 */
async function runSuite({files, run}, mayBeEmpty) {
  try {
    if (files.length === 0) throw new Error('There are no test files.');
    const tally = await run();
    if (tally.passed + tally.failed === 0 && !mayBeEmpty) throw new Error('No test ran.');
    return tally;
  } catch (error) {
    console.log(messageOf(error));
    return {passed: 0, failed: 1};
  }
}
