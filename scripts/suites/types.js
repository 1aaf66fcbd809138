import {spawnSync} from 'node:child_process';
import {cpSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {COMPILERS, compileTemporaryPackage} from '../lib/compile.js';
import {ROOT, copyInto} from '../lib/project.js';
import {testFiles} from '../lib/test-files.js';

const NUXT_TYPES = 'adapters/nuxt/modules.d.ts';

/** @import {Suite} from '../lib/suite.js' */
/** @import {Selection} from '../lib/test-files.js' */

/**
 * Other packages' declarations need not meet our options. Their syntax errors (TS1000 to TS1999) do
 * count, since the compiler checks nothing more after one.
 */
const FOREIGN_ERROR = /^\S*node_modules\/\S+: error TS(?!1\d{3}:)/;

/**
 * A type test is a file that must compile against the built declarations.
 * @param {Selection} selection
 */
export function typeSuites(selection) {
  /** @type {string | undefined} */
  let directory;
  return Object.entries(COMPILERS).map(([version, compiler]) =>
    typeSuite(version, compiler, selection, () => (directory ??= compileTemporaryPackage())),
  );
}

/**
 * @param {string} version
 * @param {string} compiler
 * @param {Selection} selection
 * @param {() => string} builtPackage
 * @param {object} [options] More options for the compiler.
 * @returns {Suite}
 */
export function typeSuite(version, compiler, selection, builtPackage, options = {}) {
  // These tests have no titles to match.
  const files = selection.grep ? [] : testFiles('types', 'node', selection);
  const forServer = files.filter(file => file.includes('.node.test.'));
  const emitting = files.filter(file => file.includes('.emit.test.'));
  const forBrowser = files.filter(file => ![...forServer, ...emitting].includes(file));

  function run() {
    const cwd = builtPackage();
    // Nuxt is not installed here, and a real app checks the types that stand in for it.
    copyInto(['test/types', NUXT_TYPES], cwd);
    const broken = new Set([
      ...findBroken(compiler, cwd, ['dist/**/*.d.ts', NUXT_TYPES, ...forBrowser], options),
      ...findBroken(compiler, cwd, forServer, {
        lib: ['es2022', 'esnext.disposable', 'esnext.collection'],
        types: ['node'],
      }),
      ...findBroken(compiler, installInApp(cwd), emitting, {
        ...options,
        noEmit: false,
        declaration: true,
        emitDeclarationOnly: true,
        rootDir: '.',
        outDir: 'out',
        skipLibCheck: true,
      }),
    ]);
    const passed = files.filter(file => !broken.has(file)).length;
    console.log(`${passed} of ${files.length} files compile.`);
    return {passed, failed: broken.size};
  }
  return {title: `types under TypeScript ${version}`, files, run};
}

/**
 * An app with the package in its `node_modules`, where the compiler can name only what it exports.
 * @param {string} builtPackage
 */
function installInApp(builtPackage) {
  const app = join(builtPackage, 'app');
  for (const path of ['dist', 'package.json']) {
    const copy = join(app, 'node_modules/snapback-router', path);
    cpSync(join(builtPackage, path), copy, {recursive: true});
  }
  writeFileSync(join(app, 'package.json'), JSON.stringify({type: 'module'}));
  copyInto(['test/types'], app);
  return app;
}

/**
 * Compiles a project, prints its errors, and returns the files that have any.
 * @param {string} compiler
 * @param {string} cwd
 * @param {string[]} include
 * @param {object} options
 */
function findBroken(compiler, cwd, include, options) {
  if (include.length === 0) return [];
  const compilerOptions = {
    paths: {},
    types: [],
    // The declarations are checked too: `stripInternal` can leave one naming a type that is gone.
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    // Some apps set this. `npm run typecheck` compiles the same tests without it.
    exactOptionalPropertyTypes: true,
    ...options,
  };
  const tsconfig = {extends: join(ROOT, 'tsconfig.json'), compilerOptions, include, exclude: []};
  writeFileSync(join(cwd, 'tsconfig.types.json'), JSON.stringify(tsconfig));

  const args = [compiler, '--project', 'tsconfig.types.json', '--pretty', 'false'];
  const {status, stdout, stderr} = spawnSync(process.execPath, args, {cwd, encoding: 'utf8'});
  if (status === 0) return [];
  if (!stdout.includes('error TS')) throw new Error(`The compiler could not run.\n${stderr}`);

  const errors = stdout.split(/^(?=\S)/m).filter(error => !FOREIGN_ERROR.test(error));
  process.stdout.write(errors.join(''));
  return errors.map(error => error.replace(/(\(\d+,\d+\))?: [^]*/, ''));
}
