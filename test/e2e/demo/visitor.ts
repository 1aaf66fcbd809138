import {expect} from 'chai';
import type {Browser, CDPSession, Page} from 'puppeteer';
import {launchChrome, openPage} from '../../support/launch.js';
import {until} from '../../support/wait.js';
import {originOf, serveDemo, type DemoServer} from './serve.js';

export const HOME = 'A Back button that can take no for an answer';

/** The latency of the demo's slow server. */
const SLOW_MS = 2500;

/** Someone using the demo in a tab of their own. */
export class Visitor {
  page!: Page;
  #cdp!: CDPSession;
  #origin = '';

  /** Gives each test of the surrounding suite a new tab. Its errors fail the test. */
  static forEachTest(serve: () => Promise<DemoServer> = serveDemo): Visitor {
    const visitor = new Visitor();
    let server: DemoServer;
    let browser: Browser;

    before(async () => {
      server = await serve();
      visitor.#origin = originOf(server);
      browser = await launchChrome({defaultViewport: {width: 1280, height: 720}});
    });
    beforeEach(async () => {
      const page = (visitor.page = await openPage(browser));
      visitor.#cdp = await page.createCDPSession();
      page.on('pageerror', error => console.error(error));
      page.on('console', message => {
        if (['error', 'warn'].includes(message.type())) console.error(message.text());
      });
    });
    afterEach(() => visitor.page.close());
    after(() => Promise.all([browser?.close(), server?.close()]));
    return visitor;
  }

  async open(path: string, heading: string): Promise<void> {
    await this.page.goto(this.#origin + path);
    await this.sees(heading);
  }

  /** Clicks the link or button with this accessible name. */
  async click(name: string, role = 'link'): Promise<void> {
    await this.page.locator(`::-p-aria([name="${name}"][role="${role}"])`).click();
  }

  /** Clicks a link or a button, and waits for its page. */
  async follow(name: string, heading = name, role = 'link'): Promise<void> {
    await this.click(name, role);
    await this.sees(heading);
  }

  /** The second click comes once `between` is over, at the same place, whatever is there by then. */
  async doubleClick(name: string, between: () => Promise<void>, role = 'link'): Promise<void> {
    await this.click(name, role);
    await between();
    await this.page.mouse.down({clickCount: 2});
    await this.page.mouse.up({clickCount: 2});
  }

  /**
   * Turns on the slow server. So that no test races its clock, each answer waits for `serverAnswers`.
   */
  async slowDownServer(): Promise<void> {
    await this.click('Slow server', 'switch');
    await this.page.evaluate(`{
      const {setTimeout} = window;
      window.requests = [];
      window.setTimeout = (run, ms, ...rest) =>
        ms === ${SLOW_MS} ? requests.push(run) : setTimeout(run, ms, ...rest);
    }`);
  }

  serverIsAsked(): Promise<void> {
    return until(() => this.page.evaluate('requests.length > 0'), true);
  }

  /** Answers the requests that wait, and all later ones in the usual time. */
  async serverAnswers(): Promise<void> {
    await this.serverIsAsked();
    await this.page.evaluate(`{
      document.querySelector('[role=switch]').click();
      for (const answer of requests.splice(0)) answer();
    }`);
  }

  /** Moves as the browser's own buttons and history menu do. */
  async go(delta: number): Promise<void> {
    const {entries, currentIndex} = await this.#cdp.send('Page.getNavigationHistory');
    const entryId = entries[currentIndex + delta]!.id;
    await this.#cdp.send('Page.navigateToHistoryEntry', {entryId});
  }

  /** The ids of the tab's entries, which a push in place of an undo would change. */
  async entryIds(): Promise<number[]> {
    const {entries} = await this.#cdp.send('Page.getNavigationHistory');
    return entries.map(({id}) => id);
  }

  /** Waits for the tab's true stack to be `/a [/b] /c`. */
  hasStack(expected: string): Promise<void> {
    return until(async () => {
      const {entries, currentIndex} = await this.#cdp.send('Page.getNavigationHistory');
      return entries
        .map(({url}, index) => (index === currentIndex ? `[${url}]` : url))
        .filter(url => url.includes(this.#origin))
        .join(' ')
        .replaceAll(this.#origin, '');
    }, expected);
  }

  sees(heading: string): Promise<void> {
    return this.reads('h1', heading);
  }

  /** Waits for the text of the first match. `null` waits for there to be none. */
  reads(selector: string, text: string | null): Promise<void> {
    const read = (selector: string): string | null => {
      const found = document.querySelector<HTMLInputElement>(selector);
      return found && (found.matches('input, textarea') ? found.value : found.textContent);
    };
    return until(() => this.page.evaluate(read, selector), text);
  }

  /** Waits for the texts of all matches in the devtools. */
  seesInDevtools(selector: string, ...texts: string[]): Promise<void> {
    const read = (found: Element[]) => found.map(element => element.textContent);
    return until(() => this.page.$$eval(`snapback-devtools >>> ${selector}`, read), texts);
  }

  /** Waits for the devtools to say how the last move ended, such as "Back refused". */
  lastMoveIs(headline: string): Promise<void> {
    return this.seesInDevtools('.status strong', headline);
  }

  async signIn(heading: string): Promise<void> {
    await this.follow('Sign in and continue', heading, 'button');
  }

  isAsked(): Promise<void> {
    return this.reads('dialog:modal h2', 'Discard your changes?');
  }

  /** Presses Back, Back and reload at the leave dialog, and expects `stack` and the form throughout. */
  async insistsOnLeaving(stack: string, heading: string): Promise<void> {
    await this.page.type('textarea', 'Fragile');
    for (let presses = 0; presses < 2; presses++) {
      await this.go(-1);
      await this.isAsked();
      await this.hasStack(stack);
    }
    await this.reads('textarea', 'Fragile');

    const prompts: string[] = [];
    this.page.once('dialog', prompt => {
      prompts.push(prompt.type());
      void prompt.accept();
    });
    await this.page.reload();
    await this.sees(heading);
    await this.hasStack(stack);
    expect(prompts).to.eql(['beforeunload']);
  }

  async answer(choice: 'Keep editing' | 'Discard'): Promise<void> {
    await this.isAsked();
    await this.click(choice, 'button');
    await this.reads('dialog', null);
  }
}
