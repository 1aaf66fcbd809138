import {spawnSync} from 'node:child_process';
import {existsSync, statSync} from 'node:fs';
import {join} from 'node:path';
import {ROOT, fromRoot} from './project.js';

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
 * Runs a program, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(program, args, options) {
  if (!succeeds(program, args, options)) throw new Error(`Failed: ${program} ${args.join(' ')}`);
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
 * Installs the routers to compare with, unless the folder has those of its lockfile already.
 * @param {string} cwd
 */
export function installPeers(cwd) {
  const installed = join(cwd, 'node_modules/.package-lock.json');
  const wanted = join(cwd, 'package-lock.json');
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(wanted).mtimeMs) return;
  console.log(`Installing the routers to compare with, in ${fromRoot(cwd)}/.`);
  npm(['ci', '--ignore-scripts'], {cwd});
}

/**
 * Runs a script's body, and reports a failure without a stack: the tool that failed has said why.
 * @param {() => void | Promise<void>} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(messageOf(error));
    process.exitCode = 1;
  }
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
