import {launchChromiumWindow} from './chromium-window.mjs';
import {launchChromium} from './chromium.mjs';
import {launchFirefox} from './firefox.mjs';
import {launchWebKit} from './webkit.mjs';

/**
 * A browser's tab, with its buttons and its own record of its stack.
 * @typedef {object} Page
 * @property {(expression: string, userGesture: boolean) => Promise<any>} evaluate
 * @property {(source: string) => Promise<unknown>} addInitScript Runs ahead of each new document.
 * @property {() => Promise<import('../lib/stack.mjs').Stack>} readStack
 * @property {(index: number) => Promise<unknown>} goToIndex As from the Back button's menu.
 * @property {(url: string) => Promise<unknown>} type As into the address bar.
 * @property {() => Promise<unknown>} reload
 * @property {() => Promise<unknown>} close
 * @property {() => Promise<unknown>} [forgetStack] Drops every entry but the current one.
 * @property {() => Promise<unknown>} [lowerRateLimit]
 * @property {() => Promise<unknown>} [click] With the real mouse, in a real window.
 * @property {(keys: string) => Promise<unknown>} [pressKeys] On the real keyboard, likewise.
 */

/**
 * A window shows one page at a time, so that no scenario runs in a background tab.
 * @typedef {{newPage(options: {navigationApi: boolean}): Promise<Page>}} Window
 */

/** @typedef {{newWindow(): Promise<Window>, close(): Promise<unknown>}} Driver */

/**
 * @typedef {object} Browser
 * @property {string} title
 * @property {() => Promise<Driver>} launch
 * @property {number} cap The most entries that a tab keeps.
 * @property {number} pace The milliseconds between pushes that keep under the rate limit.
 * @property {number} jobs How many scenarios to play at once.
 */

const WEBKIT = {cap: 100, pace: 220, jobs: 3};

/** @type {Record<string, Browser>} */
export const BROWSERS = {
  chromium: {title: 'Chromium', launch: launchChromium, cap: 50, pace: 0, jobs: 4},
  firefox: {title: 'Firefox', launch: launchFirefox, cap: 50, pace: 0, jobs: 2},
  webkit: {title: 'WebKit', launch: () => launchWebKit({isPrivate: false}), ...WEBKIT},
  'webkit-private': {
    title: 'WebKit, private',
    launch: () => launchWebKit({isPrivate: true}),
    ...WEBKIT,
  },
  'chromium-window': {
    title: 'Chromium, real window',
    launch: launchChromiumWindow,
    cap: 50,
    pace: 0,
    jobs: 2,
  },
};

/** @param {string} name */
export function browserNamed(name) {
  const browser = BROWSERS[name];
  if (!browser) throw new Error(`There is no browser called ${name}.`);
  return browser;
}
