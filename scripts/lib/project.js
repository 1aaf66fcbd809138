import {mkdtempSync, realpathSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {fileURLToPath} from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const LAYERS = ['history', 'router', 'react'];

/** Each entry point, and the layer that it exposes. */
export const ENTRY_POINTS = {
  'snapback-router/history': 'history',
  'snapback-router': 'router',
  'snapback-router/react': 'react',
};

/** An empty folder outside the project, removed when the process exits. */
export function temporaryDirectory() {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'snapback-router-')));
  process.on('exit', () => rmSync(directory, {recursive: true, force: true}));
  return directory;
}
