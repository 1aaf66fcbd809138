import {cpSync} from 'node:fs';
import {join} from 'node:path';
import {compile} from '../lib/compile.js';
import {ROOT, SOURCES, copyInto, temporaryWorkspace} from '../lib/project.js';
import {npm} from '../lib/run.js';
import {nodeSuite} from './node.js';
import {typeSuite} from './types.js';

/** @import {Suite} from '../lib/suite.js' */

/** Each folder of `test/old-peers`, and the layers to test on its packages. */
const LAYERS_BY_PEERS = {
  'previous-majors': ['router', 'react'],
  lowest: ['react'],
  'lowest-mobx': ['router'],
};

/**
 * @param {import('../lib/test-files.js').Selection} selection
 * @returns {Suite[]}
 */
export function oldPeerSuites(selection) {
  return Object.entries(LAYERS_BY_PEERS).flatMap(([peers, layers]) => {
    const copy = createCopy(peers);
    const suites = layers.map(layer => nodeSuite(layer, selection, copy));
    if (peers === 'lowest') {
      compile(join(copy, 'dist'));
      const compiler = join(copy, 'node_modules/typescript/bin/tsc');
      // The types of mobx-react 9.0 know only the older kind of decorator.
      suites.push(
        typeSuite('5.4', compiler, selection, () => copy, {experimentalDecorators: true}),
      );
    }
    return suites.map(suite => ({...suite, title: `${suite.title}, on old-peers/${peers}`}));
  });
}

/**
 * A copy of the project that has the old peers beside it and every other package one folder up.
 * npm aliases would not do: `mobx-react` and `react-dom` import their own peers by name.
 * @param {string} peers
 */
function createCopy(peers) {
  const copy = join(temporaryWorkspace(), peers);
  cpSync(join(ROOT, 'test/old-peers', peers), copy, {recursive: true});
  npm(['ci', '--prefer-offline', '--no-audit'], {cwd: copy});
  npm(['ls'], {cwd: copy});
  copyInto([...SOURCES, 'test', 'package.json', 'tsconfig.json'], copy);
  return copy;
}
