import {spawnSync} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {COMPILERS, compileTemporaryPackage} from '../lib/compile.js';
import {ROOT, copyInto} from '../lib/project.js';
import {testFiles} from '../lib/test-files.js';

/**
 * A type test is a file that must compile against the built declarations.
 * @param {import('../lib/test-files.js').Selection} selection
 * @returns {import('../lib/suite.js').Suite[]}
 */
export function typeSuites(selection) {
  // These tests have no titles to match.
  const files = selection.grep ? [] : testFiles('types', 'node', selection);
  /** @type {string | undefined} */
  let project;
  return Object.entries(COMPILERS).map(([version, compiler]) => ({
    title: `types under TypeScript ${version}`,
    files,
    run: () => check(compiler, (project ??= createProject(files)), files),
  }));
}

/** @param {string[]} files */
function createProject(files) {
  const directory = compileTemporaryPackage();
  copyInto(['test/types'], directory);
  const tsconfig = {
    extends: join(ROOT, 'tsconfig.json'),
    compilerOptions: {
      paths: {},
      types: [],
      // The declarations are checked too: `stripInternal` can leave one naming a type that is gone.
      skipLibCheck: false,
      skipDefaultLibCheck: true,
      // Some apps set this. `npm run typecheck` compiles the same tests without it.
      exactOptionalPropertyTypes: true,
    },
    include: ['dist/**/*.d.ts', ...files],
    exclude: [],
  };
  writeFileSync(join(directory, 'tsconfig.json'), JSON.stringify(tsconfig));
  return directory;
}

/**
 * @param {string} compiler
 * @param {string} cwd
 * @param {string[]} files
 */
function check(compiler, cwd, files) {
  const {status, stdout, stderr} = spawnSync(process.execPath, [compiler, '--pretty', 'false'], {
    cwd,
    encoding: 'utf8',
  });
  if (status !== 0) console.log(stdout + stderr);
  const broken = new Set(stdout.match(/^\S.*?(?=\(\d+,\d+\): error )/gm));
  if (status !== 0 && broken.size === 0) throw new Error('The compiler could not run.');
  const passed = files.filter(file => !broken.has(file)).length;
  console.log(`${passed} of ${files.length} files compile.`);
  return {passed, failed: broken.size};
}
