import {once} from 'node:events';
import {createServer} from 'node:http';
import type {AddressInfo} from 'node:net';
import {fileURLToPath} from 'node:url';
import {expect} from 'chai';
import {build} from 'esbuild';
import type {CDPSession} from 'puppeteer';
import {format, parse} from '../../history/support/stack.js';
import {eventually} from '../../history/support/tab.js';
import type {Rule} from './app.js';

export const ALLOW: Rule = {verdict: true};
export const SLOW_ALLOW: Rule = {verdict: true, after: 10};
export const VETO: Rule = {verdict: false};
export const SLOW_VETO: Rule = {verdict: false, after: 10};
export const HELD_VETO: Rule = {verdict: false, after: 'release'};

/** Serves the app on every path but `/other`, which is another document. */
export async function serve(): Promise<{origin: string; close(): void}> {
  const {outputFiles} = await build({
    entryPoints: [fileURLToPath(new URL('app.ts', import.meta.url))],
    bundle: true,
    write: false,
  });
  const server = createServer((request, response) => {
    const app = `<a href="#part">part</a><script>${outputFiles[0]!.text}</script>`;
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    response.write('<!doctype html><link rel="icon" href="data:,">');
    response.end(request.url!.startsWith('/other') ? '<p>Another document.</p>' : app);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Acts as the user of one tab, and judges by the browser's own record of its stack. */
export class Driver {
  readonly #cdp: CDPSession;
  readonly #origin: string;

  constructor(cdp: CDPSession, origin: string) {
    this.#cdp = cdp;
    this.#origin = origin;
  }

  /** Runs `source` in every new document, ahead of the app. */
  async beforeScripts(source: string): Promise<void> {
    await this.#cdp.send('Page.enable');
    await this.#cdp.send('Page.addScriptToEvaluateOnNewDocument', {source});
  }

  async run<T>(expression: string, userGesture = false): Promise<T> {
    const options = {expression, userGesture, awaitPromise: true, returnByValue: true};
    const {result, exceptionDetails} = await this.#cdp.send('Runtime.evaluate', options);
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
    return result.value;
  }

  until(condition: string, patience?: number): Promise<void> {
    return eventually(async () => expect(await this.run(condition), condition).to.be.ok, patience);
  }

  async stack(): Promise<string> {
    const {entries, currentIndex} = await this.#cdp.send('Page.getNavigationHistory');
    const urls = entries.map(({url}) => url.replace(this.#origin, ''));
    return format({entries: urls, index: currentIndex});
  }

  /** The app must come to rest, showing the tab's current entry. So must the tab, on `stack`. */
  expect(stack?: string, patience?: number): Promise<void> {
    return eventually(async () => {
      const page = await this.run(`({
        open: app.open,
        shown: app.history.getHRefByRef(app.shown.at(-1)),
        url: app.history.url,
      })`);
      const actual = await this.stack();
      const {entries, index} = parse(actual);
      expect(actual).to.equal(stack ?? actual);
      expect(page).to.eql({open: 0, shown: entries[index], url: entries[index]});
    }, patience);
  }

  /** Opens the first address as the tab's only entry, and has the app push the others. */
  async open(stack: string): Promise<void> {
    const {entries, index} = parse(stack);
    await this.#load(() => this.run(`location.replace('${this.#origin}${entries[0]}')`));
    for (const url of entries.slice(1)) await this.call(`push('${url.replace('/hash#', '')}')`);
    if (index < entries.length - 1) await this.go(index - entries.length + 1);
    await this.expect(stack);
  }

  guard(rule: Rule): Promise<void> {
    return this.run(`app.rule = ${JSON.stringify(rule)}`);
  }

  /** Calls the history as a click handler would, without waiting for the outcome. */
  call(call: string): Promise<void> {
    return this.run(`void app.history.${call}`, true);
  }

  /** The user's Back, Forward or pick from the menu, if there is such an entry. */
  async press(delta: number): Promise<void> {
    const {entries, currentIndex} = await this.#cdp.send('Page.getNavigationHistory');
    const entry = entries[currentIndex + delta];
    if (entry) await this.#cdp.send('Page.navigateToHistoryEntry', {entryId: entry.id});
  }

  /** A press that the guard is asked about. */
  go(delta: number): Promise<void> {
    return this.#asking(() => this.press(delta));
  }

  async goes(delta: number, stack: string): Promise<void> {
    await this.press(delta);
    await this.expect(stack);
  }

  type(url: string): Promise<void> {
    const options = {url: this.#origin + url, transitionType: 'typed'} as const;
    return this.#asking(() => this.#cdp.send('Page.navigate', options));
  }

  reload(): Promise<void> {
    return this.#load(() => this.#cdp.send('Page.reload'));
  }

  leave(url = '/other'): Promise<void> {
    return this.#load(() => this.run(`location.assign('${url}')`, true));
  }

  /** Each move, a press or a call, is refused: nothing is shown and the tab is as it was. */
  async refuses(moves: (number | string)[], rule = SLOW_VETO): Promise<void> {
    const [stack, shown] = [await this.stack(), await this.run('app.shown')];
    await this.guard(rule);
    for (const move of moves) {
      await this.#asking(() => (typeof move === 'number' ? this.press(move) : this.call(move)));
      await this.expect(stack);
    }
    expect(await this.run('app.shown')).to.eql(shown);
    await this.guard(ALLOW);
  }

  // A refused move ends where it began, so looking too early would pass anything.
  async #asking(act: () => Promise<unknown>): Promise<void> {
    const asked = await this.run<number>('app.asked');
    await act();
    await this.until(`app.asked > ${asked}`);
  }

  async #load(act: () => Promise<unknown>): Promise<void> {
    const since = await this.run<number>('performance.timeOrigin');
    await act();
    await this.until(
      `performance.timeOrigin !== ${since} &&
        performance.getEntriesByType('navigation')[0].loadEventEnd`,
    );
  }
}
