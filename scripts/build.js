import {rmSync} from 'node:fs';
import {join} from 'node:path';
import {compile} from './lib/compile.js';
import {ROOT} from './lib/project.js';
import {main} from './lib/run.js';

await main(() => {
  const dist = join(ROOT, 'dist');
  // The output of a renamed or deleted source file would otherwise be published.
  rmSync(dist, {recursive: true, force: true});
  compile(dist);
});
