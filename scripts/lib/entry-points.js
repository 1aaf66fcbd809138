import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {ROOT} from './project.js';

/** @type {{name: string, exports: Record<string, {types?: string}>}} */
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** What `package.json` exports. `name` is the subpath with a dash for a slash, or `router` for the root. */
export const ENTRY_POINTS = Object.entries(manifest.exports).flatMap(([path, {types}]) =>
  types
    ? [
        {
          name: path.slice(2).replace('/', '-') || 'router',
          specifier: manifest.name + path.slice(1),
          types,
        },
      ]
    : [],
);
