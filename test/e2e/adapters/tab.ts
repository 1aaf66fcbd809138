import {once} from 'node:events';
import {createServer, type Server} from 'node:http';
import type {AddressInfo} from 'node:net';
import {fileURLToPath} from 'node:url';
import {expect} from 'chai';
import {build} from 'esbuild';
import type {Browser, CDPSession, Page} from 'puppeteer';
import {VUE_FLAGS} from '../../../scripts/lib/bundling.js';
import {format, parse} from '../../history/support/stack.js';
import {launchChrome, openPage} from '../../support/launch.js';
import {eventually} from '../../support/wait.js';
import type {Rules, SetUp} from './apps/kit.js';

export const HOSTS = ['react-router', 'tanstack', 'vue-router', 'angular'] as const;

export interface Build {
  host: (typeof HOSTS)[number];
  production?: boolean;
  zone?: boolean;
}

const HTML = `<!doctype html><link rel="icon" href="data:,">
  <body style="height: 5000px"><app-root></app-root><script type="module" src="/app.js"></script>`;

async function serve({host, production = false, zone}: Build): Promise<Server> {
  const {outputFiles} = await build({
    stdin: {
      contents: `${zone ? "import 'zone.js';" : ''} import './apps/${host}.js';`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    write: false,
    format: 'esm',
    minify: production,
    // The apps are imported for their effects, which the package says its files do not have.
    ignoreAnnotations: true,
    conditions: [production ? 'production' : 'development'],
    define: {
      ...VUE_FLAGS,
      'process.env.NODE_ENV': production ? '"production"' : '"development"',
      ...(production && {ngDevMode: 'false'}),
    },
  });
  const server = createServer(({url}, response) => {
    const isScript = url === '/app.js';
    response.setHeader('Content-Type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
    if (isScript) response.setHeader('Cache-Control', 'max-age=600');
    response.end(isScript ? outputFiles[0]!.contents : HTML);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** A tab with one of the apps in it, judged by the browser's own record of its stack. */
export class Tab {
  page!: Page;
  #cdp!: CDPSession;
  #origin = '';
  #setUp: SetUp = {};
  #errors: string[] = [];

  /** Gives each test of the surrounding suite a new tab. An error that it does not expect fails it. */
  static forEachTest(app: Build): Tab {
    const tab = new Tab();
    let server: Server;
    let browser: Browser;

    before(async () => {
      [server, browser] = await Promise.all([serve(app), launchChrome()]);
      tab.#origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    beforeEach(async () => {
      const page = (tab.page = await openPage(browser));
      const errors: string[] = (tab.#errors = []);
      tab.#cdp = await page.createCDPSession();
      page.on('pageerror', error => errors.push(String(error)));
      page.on(
        'console',
        message => /error|warn/.test(message.type()) && errors.push(message.text()),
      );
    });
    afterEach(async () => {
      for (const error of tab.#errors) console.error(error);
      await tab.page.close();
    });
    after(async () => {
      server?.close().closeAllConnections();
      await browser?.close();
    });
    return tab;
  }

  /** Runs `expression` as a click handler would, and awaits it. */
  async run<T>(expression: string): Promise<T> {
    const options = {expression, userGesture: true, awaitPromise: true, returnByValue: true};
    const {result, exceptionDetails} = await this.#cdp.send('Runtime.evaluate', options);
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
    return result.value;
  }

  /** Runs `statements`, without waiting for what they start. */
  start(statements: string): Promise<void> {
    return this.run(`{${statements}}; undefined`);
  }

  until(expression: string, expected: unknown = true): Promise<void> {
    return eventually(async () => expect(await this.run(expression), expression).to.eql(expected));
  }

  /** Loads the app as the tab's only entry. */
  async load(url: string, setUp: SetUp = {}): Promise<void> {
    this.#setUp = setUp;
    await this.page.evaluateOnNewDocument(name => (window.name ||= name), JSON.stringify(setUp));
    await Promise.all([
      this.page.waitForNavigation(),
      this.start(`location.replace('${this.#origin}${url}')`),
    ]);
  }

  /** Loads the first address, has the host push the others, and goes to the one in brackets. */
  async open(stack: string, setUp?: SetUp): Promise<void> {
    const {entries, index} = parse(stack);
    await this.load(entries[0]!, setUp);
    await this.shows(this.#pathOf(entries[0]!));
    for (const url of entries.slice(1)) await this.push(this.#pathOf(url));
    if (index < entries.length - 1) await this.press(index - entries.length + 1);
    await this.rests(stack);
  }

  async push(path: string, state?: object): Promise<void> {
    await this.start(`app.push('${path}', ${JSON.stringify(state)})`);
    await this.shows(path);
  }

  async reload(setUp = this.#setUp): Promise<void> {
    this.#setUp = setUp;
    await this.run(`window.name = '${JSON.stringify(setUp)}'`);
    await this.page.reload();
    await this.until('window.app?.isIdle?.() && app.shown.length > 0');
  }

  /** The user's Back, Forward or pick from the menu. */
  async press(delta: number): Promise<void> {
    const {entries, currentIndex} = await this.#cdp.send('Page.getNavigationHistory');
    const entryId = entries[currentIndex + delta]!.id;
    await this.#cdp.send('Page.navigateToHistoryEntry', {entryId});
  }

  async goes(delta: number, stack: string): Promise<void> {
    await this.press(delta);
    await this.rests(stack);
  }

  rules(rules: Rules): Promise<void> {
    return this.start(`app.rules = ${JSON.stringify(rules)}`);
  }

  /** Does something, and waits for the host's leave guard to be asked about it. */
  async asks(action: number | string): Promise<void> {
    const asked = await this.run<number>('app.asked.length');
    await (typeof action === 'number' ? this.press(action) : this.start(action));
    await this.until(`app.asked.length > ${asked}`);
  }

  /** Does something, and waits for it to reach the slow page's loader. */
  async loads(action: number | string): Promise<void> {
    await (typeof action === 'number' ? this.press(action) : this.start(action));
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
    await eventually(async () => expect(await this.stack()).to.equal(stack));
  }

  async stack(): Promise<string> {
    const {entries, currentIndex} = await this.#cdp.send('Page.getNavigationHistory');
    const urls = entries.map(({url}) => url.replace(this.#origin, ''));
    return format({entries: urls, index: currentIndex});
  }

  /** Waits for an error on the console, which then does not fail the test. */
  async reports(pattern: RegExp): Promise<void> {
    await eventually(() => expect(this.#errors.join('\n')).to.match(pattern));
    this.#errors.length = 0;
    this.page.removeAllListeners('console').removeAllListeners('pageerror');
  }

  #pathOf(url: string): string {
    const {hash, prefix} = this.#setUp;
    return (hash ? url.split('#')[1]! : url.slice(prefix?.length)).replace(/[?#].*/, '');
  }
}
