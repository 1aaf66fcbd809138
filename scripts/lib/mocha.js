import {existsSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {ROOT, temporaryDirectory} from './project.js';
import {succeeds} from './run.js';

/**
 * Runs test files in a Node process of their own.
 * @param {string[]} files
 * @param {import('./test-files.js').Selection} selection
 * @param {{timeout: number, dom?: boolean, cwd?: string, env?: Record<string, string>}} options
 * @returns {import('./suite.js').Tally}
 */
export function runMocha(files, {filters, grep}, {timeout, dom = false, cwd = ROOT, env}) {
  const output = join(temporaryDirectory(), 'tally.json');
  const args = [
    '--expose-gc',
    '--import=tsx',
    ...(dom ? ['--import=./test/support/jsdom.ts'] : []),
    join(ROOT, 'node_modules/mocha/bin/mocha.js'),
    `--reporter=${join(ROOT, 'scripts/lib/mocha-reporter.js')}`,
    `--reporter-option=style=${filters?.length || grep ? 'Spec' : 'Dot'}`,
    `--reporter-option=output=${output}`,
    `--timeout=${timeout}`,
    // A failed test may leave a timer or a server behind.
    '--exit',
    ...(process.env.CI ? ['--forbid-only'] : []),
    ...(grep ? [`--grep=${grep}`] : []),
    'test/support/setup.ts',
    ...files,
  ];
  const succeeded = succeeds(process.execPath, args, {cwd, env: {...process.env, ...env}});
  if (!existsSync(output)) throw new Error('Mocha stopped before its tests had finished.');
  const {passed, failed} = JSON.parse(readFileSync(output, 'utf8'));
  return {passed, failed: succeeded ? failed : Math.max(failed, 1)};
}
