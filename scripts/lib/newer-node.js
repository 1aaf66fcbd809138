import {existsSync} from 'node:fs';
import {join} from 'node:path';
import {ROOT} from './project.js';
import {succeeds} from './run.js';

const MAJOR = 24;

/** The path of a Node that the newest hosts accept: this one, or else one from conda-forge. */
export function ensureNewerNode() {
  if (parseInt(process.versions.node) >= MAJOR) return process.execPath;
  const prefix = join(ROOT, `.cache/node-${MAJOR}`);
  const node = join(prefix, process.platform === 'win32' ? 'node.exe' : 'bin/node');
  if (existsSync(node)) return node;

  console.log(`Installing Node ${MAJOR} from conda-forge, in .cache/.`);
  const args = ['create', '--quiet', '--yes', '-p', prefix, '-c', 'conda-forge', `nodejs=${MAJOR}`];
  if (succeeds('micromamba', args)) return node;
  throw new Error(`These tests need Node ${MAJOR} or later, or micromamba to install it with.`);
}
