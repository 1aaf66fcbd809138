import {CHROME, ensureBrowser} from '../lib/browsers.js';
import {runMocha} from '../lib/mocha.js';
import {ensureNewerNode} from '../lib/newer-node.js';
import {testFiles} from '../lib/test-files.js';

/**
 * @param {import('../lib/test-files.js').Selection} selection
 * @returns {import('../lib/suite.js').Suite[]}
 */
export function frameworkSuites(selection) {
  const files = testFiles('frameworks', 'node', selection);
  async function run() {
    console.log(`Using ${await ensureBrowser(CHROME)}`);
    // Nuxt and Start need it. Within a test, the message of its install would count as a failure.
    if (files.some(file => /(nuxt|start)[^/]*$/.test(file))) ensureNewerNode();
    return runMocha(files, selection, {timeout: 60_000});
  }
  return [{title: 'apps of Next, Nuxt and Start in Chrome', files, run}];
}
