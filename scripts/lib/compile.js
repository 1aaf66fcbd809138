import {join} from 'node:path';
import {ROOT} from './project.js';
import {run} from './run.js';

/** By path, since both packages claim the `tsc` command. */
export const COMPILERS = {
  5: join(ROOT, 'node_modules/typescript-5/bin/tsc'),
  7: join(ROOT, 'node_modules/typescript/bin/tsc'),
};

/**
 * Emits the three layers' JavaScript and declarations.
 * @param {string} outDir
 */
export function compile(outDir) {
  run(process.execPath, [COMPILERS[7], '--project', 'tsconfig.build.json', '--outDir', outDir]);
}
