// Ours alone: what a navigation's cost and the heap depend on. `npm run bench -- scale|limits|memory`.
import {spawnSync} from 'node:child_process';
import {fileURLToPath} from 'node:url';
import {bundleToFile} from './harness/pool.mjs';

const [name] = process.argv.slice(2);
const source = `
  export * from 'snapback-router';
  export {NavLink} from 'snapback-router/react';
  export {autorun} from 'mobx';
  export {createElement} from 'react';
  export {createRoot} from 'react-dom/client';
  export * as scheduler from 'scheduler';
  export * as lib from './libs/ours.mjs';`;

const probe = fileURLToPath(new URL(`growth/${name}.mjs`, import.meta.url));
const file = await bundleToFile('ours', source);
const {status} = spawnSync(process.execPath, ['--expose-gc', probe, file], {stdio: 'inherit'});
// A probe exits with 3 for a missed target, since Node gives 1 for an exception.
process.exitCode = {0: 0, 3: 1}[status] ?? 2;
