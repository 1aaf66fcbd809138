import {existsSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {ROOT} from '../lib/project.js';
import {lineAt, readPage} from './pages.js';

/**
 * Checks the links to files and headings. Other sites are not asked.
 * @param {import('./pages.js').Page} page
 */
export function findBrokenLinks({path, prose}) {
  return [...prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g)]
    .filter(([, target = '']) => !exists(target, path))
    .map(({1: target, index}) => `${path}:${lineAt(prose, index)}: nothing is at ${target}`);
}

/**
 * @param {string} target
 * @param {string} from
 */
function exists(target, from) {
  const [file, anchor] = target.split('#');
  const path = file ? join(dirname(from), file) : from;
  return existsSync(join(ROOT, path)) && (!anchor || anchorsOf(path).includes(anchor));
}

/**
 * As GitHub names them.
 * @param {string} path
 */
function anchorsOf(path) {
  return [...readPage(path).prose.matchAll(/^#+ (.+)/gm)].map(([, title = '']) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}
