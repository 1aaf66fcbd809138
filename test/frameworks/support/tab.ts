import type {Browser} from 'puppeteer';
import {ChromeTab} from '../../support/tab.js';

/** A development server is slow. */
const PATIENCE = 20_000;

/** A tab with one of the apps. Each sets `window.app` when it is ready, and names its page in `<h1>`. */
export class Tab extends ChromeTab {
  /** The documents that have been loaded since `load`, which a test has to expect. */
  loads = 0;
  #errors: string[] = [];

  constructor(readonly hrefOf: (ref: string) => string) {
    super(PATIENCE);
  }

  override async openIn(browser: Browser, origin: string): Promise<void> {
    await super.openIn(browser, origin);
    this.onProblem(problem => this.#errors.push(problem));
    this.page.on('domcontentloaded', () => this.loads++);
  }

  async load(ref: string, script: string): Promise<void> {
    await this.page.evaluateOnNewDocument(
      `window.calls = []; window.rendered = new Set(); ${script}`,
    );
    await this.page.goto(this.origin + this.hrefOf(ref));
    await this.until('!!window.app', true);
    this.loads = 0;
  }

  override async reload(): Promise<boolean> {
    const prompted = await super.reload();
    await this.until('!!window.app', true);
    this.loads--;
    return prompted;
  }

  /** Runs `source`, and does not wait for a promise that it gives. */
  async act(source: string): Promise<void> {
    await this.run(`void (${source})`);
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

  /** Waits for a stack of refs, each in the app's own spelling, and for the page of that name. */
  async expect(stack: string, name = /\[\/(\w*)/.exec(stack)![1] || 'home'): Promise<void> {
    const wanted = [stack.replace(/[^\s[\]]+/g, this.hrefOf), name];
    const read = async () => [
      await this.stack(),
      await this.run(`${this.#visible('h1')}?.textContent`),
    ];
    await this.until(read, wanted);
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
