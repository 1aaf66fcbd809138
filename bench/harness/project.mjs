// Finds installed versions, and the built checkout that stands for `ours`: this one, or PROJECT_DIR.
import {existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync} from 'node:fs';
import {dirname, join, resolve} from 'node:path';
import {fileURLToPath} from 'node:url';

export const BENCH_DIR = fileURLToPath(new URL('..', import.meta.url));
export const OURS = 'snapback-router';

const manifest = dir => JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));

export function projectDir() {
  const dir = resolve(process.env.PROJECT_DIR || join(BENCH_DIR, '..'));
  if (!existsSync(join(dir, 'package.json')))
    throw new Error(`ours: no package.json in PROJECT_DIR (${dir})`);
  if (!manifest(dir).exports)
    throw new Error(`ours: package.json in PROJECT_DIR (${dir}) has no "exports"`);
  return dir;
}

export function versionOf(lib) {
  if (lib === 'floor') return '-';
  const name = lib === 'tanstack' ? '@tanstack/react-router' : lib;
  return (
    manifest(lib === 'ours' ? projectDir() : join(BENCH_DIR, 'node_modules', name)).version ?? '-'
  );
}

const scratchDirs = [];
process.on('exit', () => scratchDirs.forEach(dir => rmSync(dir, {recursive: true, force: true})));

/** A new directory for generated files, removed on exit. */
export function scratchDir() {
  const parent = join(BENCH_DIR, '.cache');
  mkdirSync(parent, {recursive: true});
  const dir = mkdtempSync(join(parent, 'run-'));
  scratchDirs.push(dir);
  return dir;
}

/** A directory that sees the checkout as an installed package, so imports go through its "exports". */
export function consumerDir() {
  const project = projectDir();
  const dir = scratchDir();
  const links = {[OURS]: project, '@types/react': join(project, 'node_modules/@types/react')};
  for (const [name, target] of Object.entries(links)) {
    if (!existsSync(target)) continue;
    const link = join(dir, 'node_modules', name);
    mkdirSync(dirname(link), {recursive: true});
    symlinkSync(target, link, 'junction');
  }
  return dir;
}
