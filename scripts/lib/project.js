import {cpSync, existsSync, mkdtempSync, realpathSync, rmSync, symlinkSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join, relative, sep} from 'node:path';
import {fileURLToPath} from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Each layer has its tests in a folder of the same name under `test/`. */
export const LAYERS = ['history', 'router', 'react', 'adapters', 'devtools'];

/** The layers, and the private helpers that they share. */
export const SOURCES = ['internal', ...LAYERS];

/**
 * Each adapter, and the packages of its host that it may import.
 * @type {Record<string, string[]>}
 */
export const HOSTS = {
  'react-router': ['react-router'],
  tanstack: ['@tanstack/history'],
  'vue-router': ['vue-router'],
  angular: ['@angular/common', '@angular/core', '@angular/router'],
};

/**
 * Each framework's adapter, and what it may import besides the engine. The frameworks are installed
 * only for their own tests, in test/frameworks.
 * @type {Record<string, string[]>}
 */
export const FRAMEWORKS = {
  next: ['history/react/index.js', 'react', 'next/navigation.js', 'next/compat/router.js'],
  nuxt: [
    'adapters/vue-router/history.js',
    'adapters/vue-router/connect.js',
    'vue-router',
    'nuxt/app',
  ],
};

/**
 * A path as seen from the project's root, with forward slashes.
 * @param {string} path
 */
export function fromRoot(path) {
  return relative(ROOT, path).replaceAll(sep, '/');
}

/** @type {string[]} */
const temporaryDirectories = [];
process.on('exit', () => {
  // A browser's helper process may still be writing there.
  const options = {recursive: true, force: true, maxRetries: 5};
  for (const directory of temporaryDirectories) rmSync(directory, options);
});

/** An empty folder outside the project, removed when the process exits. */
export function temporaryDirectory() {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'snapback-router-')));
  temporaryDirectories.push(directory);
  return directory;
}

/** A temporary folder from which the project's dependencies resolve. */
export function temporaryWorkspace() {
  const directory = temporaryDirectory();
  symlinkSync(join(ROOT, 'node_modules'), join(directory, 'node_modules'), 'junction');
  return directory;
}

/**
 * Copies those of the project's files and folders that exist to the same places under `directory`.
 * @param {string[]} paths
 * @param {string} directory
 */
export function copyInto(paths, directory) {
  for (const path of paths) {
    const source = join(ROOT, path);
    if (existsSync(source)) cpSync(source, join(directory, path), {recursive: true});
  }
}
