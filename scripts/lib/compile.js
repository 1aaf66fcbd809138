import {join} from 'node:path';
import {ROOT, copyInto, temporaryWorkspace} from './project.js';
import {run} from './run.js';

/** By path, since both packages claim the `tsc` command. */
export const COMPILERS = {
  5: join(ROOT, 'node_modules/typescript-5/bin/tsc'),
  7: join(ROOT, 'node_modules/typescript/bin/tsc'),
};

/**
 * Emits every layer's JavaScript and declarations.
 * @param {string} outDir
 */
export function compile(outDir) {
  run(process.execPath, [COMPILERS[7], '--project', 'tsconfig.build.json', '--outDir', outDir]);
}

/**
 * Builds a private copy of the package, which another build cannot disturb. Files placed in the
 * returned folder import it by name, through its `exports`.
 */
export function compileTemporaryPackage() {
  const directory = temporaryWorkspace();
  copyInto(['package.json'], directory);
  compile(join(directory, 'dist'));
  return directory;
}
