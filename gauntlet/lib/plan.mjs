// Works out which scenarios to play, on which apps.
import {readdirSync} from 'node:fs';
import {basename, join} from 'node:path';
import {browserNamed} from '../browsers/index.mjs';
import {GAUNTLET} from './bundle.mjs';

/** Each file in `scenarios/` is a set. */
export const SETS = readdirSync(join(GAUNTLET, 'scenarios'))
  .filter(name => name.endsWith('.mjs'))
  .map(name => basename(name, '.mjs'));

/**
 * What a scenario is told of the conditions that it is played under.
 * @typedef {object} Conditions
 * @property {string} browser
 * @property {boolean} navigationApi
 * @property {number} cap
 * @property {number} pace
 * @property {number} seed
 * @property {number} steps
 */

/**
 * @typedef {((tab: import('./tab.mjs').Tab, conditions: Conditions) => Promise<void>)
 *   & {appliesTo?: (conditions: Conditions) => boolean}} Scenario
 */

/**
 * One scenario, on one app, under one set of conditions.
 * @typedef {{set: string, name: string, app: string, scenario: Scenario, conditions: Conditions}} Trial
 */

/**
 * @typedef {object} Selection
 * @property {string} browser
 * @property {string[]} sets
 * @property {string[]} libs For the sets that name no apps of their own.
 * @property {boolean[]} navigationApis
 * @property {number[]} [seeds] For the scenarios whose name ends in `-walk`.
 * @property {number} [steps]
 */

/**
 * @param {Selection} selection
 * @returns {Promise<Trial[]>}
 */
export async function planTrials({browser, sets, libs, navigationApis, seeds = [1], steps = 40}) {
  const {cap, pace} = browserNamed(browser);
  /** @type {Trial[]} */
  const trials = [];
  for (const set of sets) {
    /** @type {{default: Record<string, Scenario>, apps?: string[]}} */
    const {default: scenarios, apps = libs} = await import(`../scenarios/${set}.mjs`);
    for (const [name, scenario] of Object.entries(scenarios)) {
      const variants = (name.endsWith('-walk') ? seeds : seeds.slice(0, 1))
        .flatMap(seed => navigationApis.map(navigationApi => ({seed, navigationApi})))
        .map(variant => ({browser, cap, pace, steps, ...variant}))
        .filter(conditions => scenario.appliesTo?.(conditions) ?? true);
      for (const app of apps) {
        const playable = variants.filter(({navigationApi}) => navigationApi || app !== 'platform');
        trials.push(...playable.map(conditions => ({set, name, app, scenario, conditions})));
      }
    }
  }
  return trials;
}
