import {expect} from 'chai';
import {launchChromium} from '../../../gauntlet/browsers/chromium.mjs';
import type {Driver, Window} from '../../../gauntlet/browsers/index.mjs';
import type {BundleOptions} from '../../../gauntlet/lib/bundle.mjs';
import {serveApp, type Server} from '../../../gauntlet/lib/server.mjs';
import {parse} from '../../../gauntlet/lib/stack.mjs';
import {Tab} from '../../../gauntlet/lib/tab.mjs';
import {TestTab} from '../../support/tab.js';
import {eventually} from '../../support/wait.js';

const ALL_HOSTS = ['react-router', 'tanstack', 'vue-router', 'angular'] as const;
export type Host = (typeof ALL_HOSTS)[number];
/** The run on other versions of the hosts names those that it has. */
export const HOSTS = ALL_HOSTS.filter(host => process.env.HOSTS?.includes(host) ?? true);

/** How an app of `gauntlet/apps/hosts` starts. */
export interface SetUp {
  prefix?: string;
  hash?: boolean | string;
  memory?: boolean;
  /** The base path, given to the host in its own way. */
  base?: string;
  /** Adds a `<base href>`. */
  baseHref?: string;
  /** Runs the host on its own history, as before the app took up the engine. */
  alone?: boolean;
  /** Turns on the host's less usual options. */
  variant?: string;
}

export interface Rules {
  /** What the host's leave guard does. Without it, the guard allows. */
  leave?: 'ask' | 'refuse' | 'throw';
  /** The paths from which the host redirects, and where to. */
  redirects?: Record<string, string>;
  /** The path whose data waits for `app.finishLoading()`. */
  slow?: string;
}

/** The steps of a host's app, in one of the gauntlet's tabs. */
export class HostTab extends TestTab {
  #origin = '';
  #setUp: SetUp = {};
  #expectsProblems = false;

  /** Gives each test of the surrounding suite a new tab. An error that it does not expect fails it. */
  static forEachTest(host: Host, options: BundleOptions = {development: true}): HostTab {
    const tab = new HostTab();
    let server: Server;
    let browser: Driver;
    let window: Window;

    before(async () => {
      [server, browser] = await Promise.all([serveApp(`ours-${host}`, options), launchChromium()]);
      window = await browser.newWindow();
      tab.#origin = server.origin;
    });
    beforeEach(async () => {
      tab.driver = new Tab(await window.newPage({navigationApi: true}), tab.#origin, tab.patience);
      tab.#expectsProblems = false;
    });
    afterEach(async () => {
      await tab.#passOnProblems();
      await tab.driver.close();
    });
    after(async () => {
      server?.close();
      await browser?.close();
    });
    return tab;
  }

  /** Runs `statements`, without waiting for what they start. */
  start(statements: string): Promise<void> {
    return this.run(`{${statements}}; undefined`);
  }

  /** Loads the app as the tab's only entry. */
  async load(url: string, setUp: SetUp = {}): Promise<void> {
    this.#setUp = setUp;
    await this.driver.beforeScripts(`window.name ||= '${JSON.stringify(setUp)}'`);
    await this.start(`location.replace('${this.#origin}${url}')`);
    await this.until(`!!window.app && document.readyState`, 'complete');
  }

  /** Loads the first address, has the host push the others, and goes to the one in brackets. */
  async open(stack: string, setUp?: SetUp): Promise<void> {
    const {entries, index} = parse(stack);
    await this.load(entries[0]!, setUp);
    await this.shows(this.#pathOf(entries[0]!));
    for (const url of entries.slice(1)) await this.push(this.#pathOf(url));
    if (index < entries.length - 1) await this.go(index - entries.length + 1);
    await this.rests(stack);
  }

  async push(path: string, state?: object): Promise<void> {
    await this.start(`app.push('${path}', ${JSON.stringify(state)})`);
    await this.shows(path);
  }

  async reload(setUp = this.#setUp): Promise<void> {
    this.#setUp = setUp;
    await this.#passOnProblems();
    await this.run(`window.name = '${JSON.stringify(setUp)}'`);
    await this.driver.reload();
    await this.until('app.isIdle?.() && app.shown.length > 0');
  }

  async goes(delta: number, stack: string): Promise<void> {
    await this.go(delta);
    await this.rests(stack);
  }

  rules(rules: Rules): Promise<void> {
    return this.start(`app.rules = ${JSON.stringify(rules)}`);
  }

  /** Does something, and waits for the host's leave guard to be asked about it. */
  async asks(action: number | string): Promise<void> {
    const asked = await this.run<number>('app.asked.length');
    await (typeof action === 'number' ? this.go(action) : this.start(action));
    await this.until(`app.asked.length > ${asked}`);
  }

  /** Does something, and waits for it to reach the slow page's loader. */
  async loads(action: number | string): Promise<void> {
    await (typeof action === 'number' ? this.go(action) : this.start(action));
    await this.until('app.loads.length > 0');
  }

  answer(leave: boolean): Promise<void> {
    return this.start(`app.answer(${leave})`);
  }

  shows(path: string): Promise<void> {
    const heading = `app.isIdle() && !app.history?.pending && document.querySelector('h1').textContent`;
    return this.until(heading, path);
  }

  /** Waits for the tab's true stack to be `/a [/b] /c`, and for the host to show that page. */
  async rests(stack: string): Promise<void> {
    const {entries, index} = parse(stack);
    await this.shows(this.#pathOf(entries[index]!));
    await this.hasStack(stack);
  }

  /** Waits for an error on the console, which then does not fail the test. */
  async reports(pattern: RegExp): Promise<void> {
    await eventually(async () => expect(await this.run('app.problems.join()')).to.match(pattern));
    this.#expectsProblems = true;
  }

  async #passOnProblems(): Promise<void> {
    const problems = await this.run<string[]>('window.app?.problems.splice(0) ?? []');
    if (!this.#expectsProblems) for (const problem of problems) console.error(problem);
  }

  #pathOf(url: string): string {
    const {hash, prefix, baseHref} = this.#setUp;
    const base = prefix ?? baseHref?.slice(0, -1);
    const ref = hash ? url.split(hash === true ? '#' : hash)[1]! : url.slice(base?.length);
    return ref.replace(/[?#].*/, '');
  }
}
