import {existsSync, readdirSync} from 'node:fs';
import {join, resolve} from 'node:path';
import {ROOT, fromRoot} from './project.js';

/**
 * @typedef {object} Selection
 * @property {string[]} [filters] Folders of `test/`, paths, or parts of a file name. Any may match.
 * @property {string} [grep] A pattern for test titles.
 */

/**
 * The test files under `test/<folder>` that run on a platform, as paths from the project's root.
 * @param {string} folder
 * @param {'node' | 'browser'} platform
 * @param {Selection} [selection]
 */
export function testFiles(folder, platform, {filters = []} = {}) {
  const directory = join(ROOT, 'test', folder);
  if (!existsSync(directory)) return [];
  const otherPlatform = platform === 'node' ? '.browser.test.' : '.node.test.';
  return readdirSync(directory, {recursive: true, encoding: 'utf8'})
    .filter(name => /\.test\.tsx?$/.test(name) && !name.includes(otherPlatform))
    .map(name => fromRoot(join(directory, name)))
    .filter(file => filters.length === 0 || filters.some(filter => matches(file, filter)))
    .sort();
}

/**
 * @param {string} file
 * @param {string} filter
 */
function matches(file, filter) {
  // `history` means that layer, not the router's `history-store.test.ts` as well.
  const path = [resolve(ROOT, 'test', filter), resolve(ROOT, filter)].find(
    candidate => existsSync(candidate) && /^test\b/.test(fromRoot(candidate)),
  );
  return path ? `${file}/`.startsWith(`${fromRoot(path)}/`) : file.includes(filter);
}
