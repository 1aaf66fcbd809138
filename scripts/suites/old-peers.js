import {cpSync} from 'node:fs';
import {join} from 'node:path';
import {LAYERS, ROOT, copyInto, temporaryWorkspace} from '../lib/project.js';
import {npm} from '../lib/run.js';
import {nodeSuite} from './node.js';

/**
 * Runs in a copy of the project that has the old peers beside it and every other package one folder
 * up. npm aliases would not do: `mobx-react` and `react-dom` import their own peers by name.
 * @param {import('../lib/test-files.js').Selection} selection
 */
export function oldPeerSuites(selection) {
  const copy = join(temporaryWorkspace(), 'old-peers');
  cpSync(join(ROOT, 'test/old-peers'), copy, {recursive: true});
  npm(['ci', '--prefer-offline'], {cwd: copy});
  npm(['ls'], {cwd: copy});
  copyInto([...LAYERS, 'test', 'tsconfig.json'], copy);
  return ['router', 'react'].map(layer => nodeSuite(layer, selection, copy));
}
