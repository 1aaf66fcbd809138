import {readFileSync, readdirSync} from 'node:fs';
import {join} from 'node:path';
import {ROOT} from '../lib/project.js';

/**
 * @typedef {object} Page
 * @property {string} path From the project's root.
 * @property {{info: string[], line: number, code: string}[]} blocks `line` is that of the fence.
 */

const CODE_BLOCK = /^( *)```(.*)\n([^]*?)^\1```$/gm;

export function listPages() {
  return ['', 'docs/', 'bench/', 'gauntlet/'].flatMap(folder =>
    readdirSync(join(ROOT, folder))
      .filter(name => name.endsWith('.md'))
      .map(name => folder + name),
  );
}

/**
 * @param {string} path
 * @returns {Page}
 */
export function readPage(path) {
  const text = readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');
  return {
    path,
    blocks: [...text.matchAll(CODE_BLOCK)].map(({2: info = '', 3: code = '', index}) => ({
      info: info.split(' '),
      line: lineAt(text, index),
      code,
    })),
  };
}

/**
 * @param {string} text
 * @param {number} offset
 */
function lineAt(text, offset) {
  return text.slice(0, offset).split('\n').length;
}
