// Usage: npm run cost [-- --entries 50 --data 1000 --max-ratio 1.6]
// The main-thread time of one push and one replace in a real Chromium tab, beside the bare History API.
import {parseArgs} from 'node:util';
import {main} from '../scripts/lib/run.js';
import {launchChromium} from './browsers/chromium.mjs';
import {serveApp} from './lib/server.mjs';
import {Tab} from './lib/tab.mjs';

const LIBRARIES = ['native', 'history', 'tanstack', 'vue-router', 'floor', 'ours'];
const ROUNDS = 15;
const CALLS = 40;

await main(async () => {
  const {values} = parseArgs({
    options: {
      entries: {type: 'string', default: '50'},
      data: {type: 'string', default: '0'},
      'max-ratio': {type: 'string', default: 'Infinity'},
    },
  });
  const entries = numberOf('entries', values.entries);
  const data = numberOf('data', values.data);
  const maxRatio = numberOf('max-ratio', values['max-ratio']);

  const rows = await measure(entries, data);
  console.log(`Median microseconds a call, with ${entries} entries of ${data} characters of data`);
  for (const {library, push, replace} of rows) {
    console.log(`${library.padEnd(11)} push ${column(push)}  replace ${column(replace)}`);
  }

  const [native, ours] = [rows[0], rows.at(-1)];
  if (!native || !ours) return;
  const [push, replace] = [ours.push / native.push, ours.replace / native.replace];
  console.log(`ours / native: push ${push.toFixed(2)}, replace ${replace.toFixed(2)}`);
  if (Math.max(push, replace) > maxRatio) throw new Error(`That is more than ${maxRatio}.`);
});

/**
 * The libraries take turns in each round, so that a busy moment slows them all.
 * @param {number} entries
 * @param {number} data
 */
async function measure(entries, data) {
  const server = await serveApp('cost');
  // Puppeteer's default arguments lift the rate limit, which these loops would meet.
  const driver = await launchChromium({ignoreDefaultArgs: false});
  try {
    const tabs = [];
    for (const library of LIBRARIES) {
      const page = await (await driver.newWindow()).newPage({navigationApi: true});
      const tab = new Tab(page, server.origin, 10_000);
      await tab.load('/');
      await tab.expectValue('typeof start', 'function');
      await tab.run(`start('${library}'); measure('push', ${entries}, ${data})`);
      /** @type {{push: number[], replace: number[]}} */
      const times = {push: [], replace: []};
      tabs.push({library, tab, times});
    }
    for (const method of /** @type {const} */ (['replace', 'push'])) {
      for (let round = 0; round < ROUNDS; round++) {
        for (const {tab, times} of tabs) {
          times[method].push(await tab.run(`measure('${method}', ${CALLS}, ${data})`));
        }
      }
    }
    return tabs.map(({library, times}) => ({
      library,
      push: median(times.push),
      replace: median(times.replace),
    }));
  } finally {
    server.close();
    await driver.close();
  }
}

/**
 * @param {string} option
 * @param {string} text
 */
function numberOf(option, text) {
  if (text && Number(text) >= 0) return Number(text);
  throw new Error(`--${option} takes a number that is not negative.`);
}

/** @param {number[]} times */
function median(times) {
  return [...times].sort((a, b) => a - b)[Math.floor(times.length / 2)] ?? NaN;
}

/** @param {number} microseconds */
function column(microseconds) {
  return microseconds.toFixed(0).padStart(6);
}
