import {runMocha} from '../lib/mocha.js';
import {LAYERS} from '../lib/project.js';
import {testFiles} from '../lib/test-files.js';

/** @import {Suite} from '../lib/suite.js' */
/** @import {Selection} from '../lib/test-files.js' */

/** @param {Selection} selection */
export function nodeSuites(selection) {
  // The devtools need a real page.
  return LAYERS.filter(layer => layer !== 'devtools').map(layer => nodeSuite(layer, selection));
}

/**
 * The engine and the router get no DOM, which proves that they need none.
 * @param {string} layer
 * @param {Selection} selection
 * @param {string} [cwd] A copy of the project to run in.
 * @returns {Suite}
 */
export function nodeSuite(layer, selection, cwd) {
  const files = testFiles(layer, 'node', selection);
  const dom = !['history', 'router'].includes(layer);
  return {
    title: `${layer} in Node`,
    files,
    run: () => runMocha(files, selection, {timeout: 40_000, dom, cwd}),
  };
}
