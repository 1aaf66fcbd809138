// Plays trials in a browser, each in a fresh tab.
import {setTimeout as sleep} from 'node:timers/promises';
import {messageOf} from '../../scripts/lib/run.js';
import {browserNamed} from '../browsers/index.mjs';
import {isPeer} from './libraries.mjs';
import {serveApp} from './server.mjs';
import {Tab} from './tab.mjs';

/** @import {Window} from '../browsers/index.mjs' */
/** @import {Trial} from './plan.mjs' */
/** @import {Server} from './server.mjs' */

/** @typedef {Trial & {failure: string | undefined, seconds: number}} Result */

/** How long a finished scenario is watched for a late, stray navigation. */
const LINGER_MS = 200;

/**
 * @param {string} browser
 * @param {Trial[]} trials
 * @param {{patience: number, jobs?: number, onResult: (result: Result) => void}} options
 */
export async function play(browser, trials, {patience, jobs, onResult}) {
  const {launch, jobs: usualJobs} = browserNamed(browser);
  if (trials.length === 0) return [];
  const apps = new Set(trials.map(({app}) => app));
  const driver = await launch();
  /** @type {Map<string, Server>} */
  const servers = new Map();
  const queue = [...trials];
  /** @type {Result[]} */
  const results = [];

  async function work() {
    const window = await driver.newWindow();
    for (let trial = queue.shift(); trial; trial = queue.shift()) {
      const started = Date.now();
      const origin = servers.get(trial.app)?.origin ?? '';
      const failure = await attempt(trial, window, origin, patience);
      const result = {...trial, failure, seconds: (Date.now() - started) / 1000};
      results[trials.indexOf(trial)] = result;
      onResult(result);
    }
  }

  try {
    for (const app of apps) servers.set(app, await serveApp(app));
    await Promise.all(Array.from({length: Math.min(jobs ?? usualJobs, trials.length)}, work));
  } finally {
    for (const server of servers.values()) await server.close();
    await driver.close();
  }
  return results;
}

/**
 * Returns why a trial failed, if it did.
 * @param {Trial} trial
 * @param {Window} window
 * @param {string} origin
 * @param {number} patience
 */
async function attempt(trial, window, origin, patience) {
  const tab = new Tab(await window.newPage(trial.conditions), origin, patience);
  // Every wait has its own patience. This ends a tab that hangs, or that never stops moving.
  const limit = 40_000 + 1000 * trial.conditions.steps + 10 * patience;
  const failure = await Promise.race([
    playIn(tab, trial).catch(error => messageOf(error).split('\n')[0] || 'failed'),
    sleep(limit, `timed out after ${limit / 1000} s`, {ref: false}),
  ]);
  await Promise.race([tab.close().catch(() => {}), sleep(3000, undefined, {ref: false})]);

  const [error] = tab.errors;
  if (error && failure) return `${failure} (uncaught in the page: ${error})`;
  // A peer is judged by the stack alone.
  if (error && !isPeer(trial.app)) return `uncaught in the page: ${error}`;
  return failure || undefined;
}

/**
 * @param {Tab} tab
 * @param {Trial} trial
 */
async function playIn(tab, {scenario, conditions}) {
  if (!conditions.navigationApi) await tab.beforeScripts('delete window.navigation');
  await scenario(tab, conditions);
  const {stack, route} = await tab.observe();
  await sleep(LINGER_MS);
  await tab.until(seen =>
    seen.stack === stack && seen.route === route
      ? undefined
      : `moved on from ${stack} to ${seen.stack}, showing ${seen.route}`,
  );
}
