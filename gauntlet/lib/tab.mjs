// One browser tab: what the app and its user can do, and what the browser says happened.
import {setTimeout as sleep} from 'node:timers/promises';
import {currentOf, format, parse, routeOf, shorten} from './stack.mjs';

const POLL_MS = 15;
/** A state counts as final once the page has done nothing for this long. */
const QUIET_MS = 100;
/** Loading a document is slow on a busy machine, through no fault of the library. */
const LOADING_MS = 6000;

const PAGE_STATE = `({
  url: location.href.slice(location.origin.length),
  loaded: document.readyState === 'complete',
  ...window.app?.report?.(),
})`;

/**
 * The browser's stack and the page's report. The report is missing between two documents.
 * @typedef {object} Observation
 * @property {string} stack
 * @property {string} [url]
 * @property {boolean} [loaded]
 * @property {string} [route] The page on show.
 * @property {string[]} [rendered] Every page that this document has shown.
 * @property {boolean} [idle]
 * @property {number} [signals] Counts the popstate events, guard calls and renders.
 * @property {number} [quietFor]
 * @property {string[]} [errors]
 */

/**
 * @typedef {object} Expectation
 * @property {string} [route] The page on show, if the address does not say it.
 * @property {number} [quiet] How long the page must have been still.
 * @property {number} [wait] Milliseconds to wait beyond the usual patience.
 */

export class Tab {
  #page;
  #origin;
  #patience;
  #closed = false;
  /** @type {Set<string>} The page's uncaught errors. */
  errors = new Set();

  /**
   * @param {import('../browsers/index.mjs').Page} page
   * @param {string} origin
   * @param {number} patience A wrong state is a failure once it has stood for this many milliseconds.
   */
  constructor(page, origin, patience) {
    this.#page = page;
    this.#origin = origin;
    this.#patience = patience;
  }

  close() {
    this.#closed = true;
    return this.#page.close();
  }

  /**
   * Runs `source` in every new document, ahead of the page's own scripts.
   * @param {string} source
   */
  beforeScripts(source) {
    return this.#page.addInitScript(source);
  }

  /** Firefox allows 1,000 history calls in ten seconds, more than a slow machine can make. */
  async lowerRateLimit() {
    await this.#page.lowerRateLimit?.();
  }

  /** @param {string} expression */
  run(expression, {userGesture = false} = {}) {
    return this.#page.evaluate(expression, userGesture);
  }

  /** @returns {Promise<Observation>} */
  async observe() {
    if (this.#closed) throw new Error('the tab is closed');
    const report = await this.run(PAGE_STATE).catch(() => ({}));
    const stack = await this.stack().catch(() => '');
    for (const error of report?.errors ?? []) this.errors.add(error);
    return {...report, stack};
  }

  /**
   * Polls until `complain` has nothing to say, and throws its complaint once the tab is stuck.
   * @param {(seen: Observation) => string | undefined | Promise<string | undefined>} complain
   */
  async until(complain, wait = 0) {
    let previous;
    let since = Date.now();
    for (;;) {
      const seen = await this.observe();
      const complaint = await complain(seen);
      if (!complaint) return seen;
      const state = `${complaint} ${seen.signals}`;
      if (state !== previous) [previous, since] = [state, Date.now()];
      const stuckFor = Date.now() - since;
      if (stuckFor > this.#patience + wait + (seen.loaded ? 0 : LOADING_MS)) {
        throw new Error(complaint);
      }
      // Long waits poll less often, to leave the processor to the other tabs.
      await sleep(Math.min(POLL_MS + stuckFor / 4, 200));
    }
  }

  /**
   * Entries, index, address bar and route must all come to rest as `stack` says.
   * @param {string} stack
   * @param {Expectation} [expectation]
   */
  expect(stack, expectation = {}) {
    return this.until(
      seen =>
        seen.stack === stack
          ? disagreement(seen, currentOf(stack), expectation)
          : `want ${shorten(stack)}, got ${shorten(seen.stack)} showing ${seen.route}`,
      expectation.wait,
    );
  }

  /**
   * Like `expect`, but says nothing about the other entries.
   * @param {string} url
   * @param {Expectation} [expectation]
   */
  expectAt(url, expectation = {}) {
    return this.until(seen => disagreement(seen, url, expectation), expectation.wait);
  }

  /**
   * Address and route must come to rest in agreement, on whichever entry.
   * @param {Expectation} [expectation]
   */
  expectRest(expectation = {}) {
    return this.until(
      seen => disagreement(seen, currentOf(seen.stack), expectation),
      expectation.wait,
    );
  }

  /**
   * An expression in the page must come to have this value, as JSON.
   * @param {string} expression
   * @param {unknown} value
   */
  expectValue(expression, value, wait = 0) {
    const wanted = JSON.stringify(value);
    return this.until(async () => {
      const actual = await this.run(expression).then(JSON.stringify, String);
      return actual === wanted ? undefined : `want ${expression} to be ${wanted}, got ${actual}`;
    }, wait);
  }

  /**
   * Makes `url` the tab's only entry.
   * @param {string} url
   */
  async load(url) {
    await this.run(`location.replace(${JSON.stringify(this.#origin + url)})`);
    await this.until(seen => (seen.url === url ? undefined : 'the page did not load'), LOADING_MS);
  }

  /** Makes the tab as good as new, which takes less time than opening another. */
  async clear() {
    if (!this.#page.forgetStack) throw new Error('this browser cannot clear a tab');
    await this.load('/other.html');
    await this.run('sessionStorage.clear()');
    await this.#page.forgetStack();
  }

  /** The browser's own record of the stack, as `/a [/b] /c`. */
  async stack() {
    const {entries, index} = await this.#page.readStack();
    return format({entries: entries.map(url => url.replace(this.#origin, '')), index});
  }

  /**
   * Loads the first address, and has the app push the others.
   * @param {string} stack
   */
  async open(stack, {pace = 0} = {}) {
    const {entries, index} = parse(stack);
    const [first = '', ...rest] = entries;
    await this.load(first);
    await this.expectAt(first, {quiet: 0});
    for (const url of rest) {
      await this.push(routeOf(url));
      await Promise.all([this.expectAt(url, {quiet: 0}), sleep(pace)]);
    }
    if (index < rest.length) await this.go(index - rest.length);
  }

  /** @param {object} rule See `setGuard` in `apps/shared/kit.mjs`. */
  guard(rule) {
    return this.run(`app.setGuard(${JSON.stringify(rule)})`);
  }

  /** @param {string} path */
  push(path) {
    return this.act(`app.push(${JSON.stringify(path)})`);
  }

  /** @param {string} path */
  replace(path) {
    return this.act(`app.replace(${JSON.stringify(path)})`);
  }

  /**
   * Runs a click handler's code, and waits until the page has noticed a move.
   * @param {string} code
   */
  act(code) {
    return this.#noticed(() => this.run(`${code}; undefined`, {userGesture: true}));
  }

  /**
   * Runs `code` as the handler of the user's click, and waits for nothing that it starts.
   * @param {string} code
   */
  async click(code) {
    await this.run(`window.clicked = false;
      document.addEventListener('click', () => { clicked = true; ${code} }, {once: true})`);
    await (this.#page.click?.() ?? this.run('document.body.click()', {userGesture: true}));
    await this.expectValue('clicked', true);
  }

  /**
   * Presses real keys, as xdotool names them, in a browser that has a real window.
   * @param {string} keys
   */
  pressKeys(keys) {
    if (!this.#page.pressKeys) throw new Error('this browser has no real window');
    return this.#page.pressKeys(keys);
  }

  /**
   * The user's Back (-1), Forward (1) or pick from the menu. Waits until the page has noticed.
   * @param {number} delta
   */
  go(delta) {
    return this.#noticed(async () => {
      if (!(await this.press(delta))) throw new Error(`there is no entry ${delta} away`);
    });
  }

  /**
   * Like `go`, but waits for nothing. Says whether there was such an entry.
   * @param {number} delta
   */
  async press(delta) {
    const {entries, index} = await this.#page.readStack();
    const exists = index + delta in entries;
    if (exists) await this.#page.goToIndex(index + delta);
    return exists;
  }

  /**
   * The user types `url` into the address bar.
   * @param {string} url
   */
  type(url) {
    return this.#noticed(() => this.#page.type(this.#origin + url));
  }

  async reload() {
    await this.run('window.beforeReload = true');
    await this.#page.reload();
    await this.expectValue(`!window.beforeReload && document.readyState`, 'complete', LOADING_MS);
  }

  /**
   * A refused move ends where it began, so looking too early would pass anything.
   * @param {() => Promise<unknown>} action
   */
  async #noticed(action) {
    const {signals} = await this.observe();
    await action();
    const deadline = Date.now() + this.#patience;
    while (Date.now() < deadline && (await this.observe()).signals === signals) {
      await sleep(POLL_MS / 3);
    }
  }
}

/**
 * @param {Observation} seen
 * @param {string} url
 * @param {Expectation} expectation
 */
function disagreement(seen, url, {route = routeOf(url), quiet = QUIET_MS}) {
  if (seen.url !== url) return `want address ${url}, got ${seen.url} showing ${seen.route}`;
  if (seen.route !== route) return `the address is ${url} but the route is ${seen.route}`;
  if (!seen.idle || (seen.quietFor ?? 0) < quiet) return `never came to rest at ${url}`;
  return undefined;
}
