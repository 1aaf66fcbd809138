import {spawnSync} from 'node:child_process';
import {ROOT} from './project.js';

/** @typedef {import('node:child_process').SpawnSyncOptions} Options */

/**
 * Runs a program on this terminal, from the project's root unless told otherwise.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function succeeds(program, args, options) {
  const {status, error} = spawnSync(program, args, {cwd: ROOT, stdio: 'inherit', ...options});
  if (error) console.error(error.message);
  return status === 0;
}

/**
 * Runs a program, and ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(program, args, options) {
  if (!succeeds(program, args, options)) fail(`Failed: ${program} ${args.join(' ')}`);
}

/**
 * Runs the npm that started this script: on Windows, `npm` by name would need a shell.
 * @param {string[]} args
 * @param {Options} [options]
 */
export function npm(args, options) {
  const cli = process.env.npm_execpath;
  if (cli) run(process.execPath, [cli, ...args], options);
  else run('npm', args, options);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
