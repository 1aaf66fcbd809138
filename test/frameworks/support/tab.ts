import {expect} from 'chai';
import type {CDPSession, Page} from 'puppeteer';
import {eventually} from '../../support/wait.js';

/** A development server is slow. */
const PATIENCE = 20_000;

/** A tab with one of the apps. Each sets `window.app` when it is ready, and names its page in `<h1>`. */
export class Tab {
  /** The documents that have been loaded since `load`, which a test has to expect. */
  loads = 0;
  #session!: CDPSession;
  #errors: string[] = [];

  constructor(
    readonly page: Page,
    readonly origin: string,
    readonly hrefOf: (ref: string) => string,
  ) {
    page.on('pageerror', error => this.#errors.push(String(error)));
    page.on('console', message => {
      const {url = ''} = message.location();
      // Chrome looks for an icon by itself while Next swaps the head.
      if (url.endsWith('/favicon.ico') || !/^(error|warn)/.test(message.type())) return;
      this.#errors.push(`${message.text()} (${url})`);
    });
    page.on('domcontentloaded', () => this.loads++);
  }

  async load(ref: string, script: string): Promise<void> {
    this.#session = await this.page.createCDPSession();
    await this.page.evaluateOnNewDocument(
      `window.calls = []; window.rendered = new Set(); ${script}`,
    );
    await this.page.goto(this.origin + this.hrefOf(ref));
    await this.until('!!window.app', true);
    this.loads = 0;
  }

  /** Reloads, and confirms the browser's prompt. Returns whether there was one. */
  async reload(): Promise<boolean> {
    let prompted = false;
    this.page.once('dialog', dialog => {
      prompted = true;
      void dialog.accept();
    });
    await this.page.reload();
    this.page.removeAllListeners('dialog');
    await this.until('!!window.app', true);
    this.loads--;
    return prompted;
  }

  run(source: string): Promise<any> {
    return this.page.evaluate(source);
  }

  /** Runs `source`, and does not wait for a promise that it gives. */
  async act(source: string): Promise<void> {
    await this.run(`void (${source})`);
  }

  until(source: string, expected: unknown): Promise<void> {
    return eventually(
      async () => expect(await this.run(source), source).to.eql(expected),
      PATIENCE,
    );
  }

  has(id: string, isThere = true): Promise<void> {
    return this.until(`!!${this.#visible(`#${id}`)}`, isThere);
  }

  /** With `cacheComponents`, Next keeps the last pages in the document, hidden. */
  #visible(selector: string): string {
    return `[...document.querySelectorAll('${selector}')].find(each => each.checkVisibility())`;
  }

  async click(id: string): Promise<void> {
    await this.has(id);
    await this.act(`${this.#visible(`#${id}`)}.click()`);
  }

  async type(id: string, text: string): Promise<void> {
    await this.has(id);
    await this.act(`${this.#visible(`#${id}`)}.focus()`);
    await this.page.keyboard.type(text);
  }

  /** The source for a field's value. */
  value(id: string): string {
    return `${this.#visible(`#${id}`)}?.value`;
  }

  /** The browser's own Back or Forward. */
  async go(delta: number): Promise<void> {
    const {entries, currentIndex} = await this.#session.send('Page.getNavigationHistory');
    await this.#session.send('Page.navigateToHistoryEntry', {
      entryId: entries[currentIndex + delta]!.id,
    });
  }

  /** The tab's true stack, as `/a [/b] /c`. */
  async stack(): Promise<string> {
    const {entries, currentIndex} = await this.#session.send('Page.getNavigationHistory');
    const hrefs = entries.map(({url}) => url.replace(this.origin, ''));
    hrefs[currentIndex] = `[${hrefs[currentIndex]}]`;
    return hrefs.filter(href => href !== 'about:blank').join(' ');
  }

  /** Waits for a stack of refs, each in the app's own spelling, and for the page of that name. */
  async expect(stack: string, name = /\[\/(\w*)/.exec(stack)![1] || 'home'): Promise<void> {
    const wanted = [stack.replace(/[^\s[\]]+/g, this.hrefOf), name];
    const read = async () => [
      await this.stack(),
      await this.run(`${this.#visible('h1')}?.textContent`),
    ];
    await eventually(async () => expect(await read()).to.eql(wanted), PATIENCE);
  }

  /** The errors and warnings so far, which then no longer fail the test. */
  takeErrors(): string[] {
    return this.#errors.splice(0);
  }

  async close(): Promise<void> {
    // Console output fails a test.
    for (const error of this.takeErrors()) console.error(`In the page: ${error}`);
    if (this.loads) console.error(`The document was loaded again, ${this.loads} times.`);
    await this.page.close();
  }
}
