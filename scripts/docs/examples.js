// CONTRIBUTING.md says how examples are written.
import {spawnSync} from 'node:child_process';
import {mkdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {COMPILERS} from '../lib/compile.js';
import {ROOT} from '../lib/project.js';

/**
 * @typedef {object} Example
 * @property {string} file `<page>/<name>`, with the code on the same lines as in the page.
 * @property {string} place `<page>:<line>`.
 * @property {boolean} runs
 * @property {boolean} needsNode
 */

/**
 * Makes a module of each example, in a folder of its page.
 * @param {import('./pages.js').Page} page
 * @param {string} directory
 * @returns {Example[]}
 */
export function writeExamples({path, blocks}, directory) {
  mkdirSync(join(directory, path), {recursive: true});
  return blocks
    .filter(({info: [language = '']}) => /^(tsx?|typescript)$/.test(language))
    .filter(({info}) => !info.includes('in-app'))
    .map(({info, line, code}) => {
      const name = /^\/\/ ([\w.-]+\.tsx?)\n/.exec(code)?.[1] ?? `${line}.tsx`;
      const file = `${path}/${name}`;
      writeFileSync(join(directory, file), '\n'.repeat(line) + code, {flag: 'wx'});
      const needsNode = code.includes("from 'node:");
      return {file, place: `${path}:${line}`, runs: !info.includes('no-run'), needsNode};
    });
}

/**
 * @param {Example[]} examples
 * @param {string} cwd Holds the built package.
 */
export function checkTypes(examples, cwd) {
  if (examples.length === 0) return [];
  const tsconfig = {
    extends: join(ROOT, 'tsconfig.json'),
    compilerOptions: {
      paths: {},
      types: ['node'],
      moduleDetection: 'force',
      experimentalDecorators: true,
    },
    include: examples.map(({file}) => file),
  };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify(tsconfig));
  const {status, stdout, stderr} = spawnSync(
    process.execPath,
    [COMPILERS[7], '--pretty', 'false'],
    {
      cwd,
      encoding: 'utf8',
    },
  );
  return status === 0 ? [] : [(stdout + stderr).replace(/\/[\w.-]+\((\d+),\d+\)/g, ':$1').trim()];
}
