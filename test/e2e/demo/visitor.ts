import {expect} from 'chai';
import type {Browser} from 'puppeteer';
import {launchChrome} from '../../support/launch.js';
import {ChromeTab} from '../../support/tab.js';
import {originOf, serveDemo, type DemoServer} from './serve.js';

export const HOME = 'A Back button that can take no for an answer';

/** The latency of the demo's slow server. */
const SLOW_MS = 2500;

/** Someone using the demo in a tab of their own. */
export class Visitor extends ChromeTab {
  /** Gives each test of the surrounding suite a new tab. Its errors fail the test. */
  static forEachTest(serve: () => Promise<DemoServer> = serveDemo): Visitor {
    const visitor = new Visitor();
    let server: DemoServer;
    let browser: Browser;

    before(async () => {
      server = await serve();
      browser = await launchChrome({defaultViewport: {width: 1280, height: 720}});
    });
    beforeEach(async () => {
      await visitor.openIn(browser, originOf(server));
      visitor.onProblem(problem => console.error(problem));
    });
    afterEach(() => visitor.page.close());
    after(() => Promise.all([browser?.close(), server?.close()]));
    return visitor;
  }

  async open(path: string, heading: string): Promise<void> {
    await this.page.goto(this.origin + path);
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
    await this.run(`{
      const {setTimeout} = window;
      window.requests = [];
      window.setTimeout = (run, ms, ...rest) =>
        ms === ${SLOW_MS} ? requests.push(run) : setTimeout(run, ms, ...rest);
    }`);
  }

  serverIsAsked(): Promise<void> {
    return this.until('requests.length > 0');
  }

  /** Answers the requests that wait, and all later ones in the usual time. */
  async serverAnswers(): Promise<void> {
    await this.serverIsAsked();
    await this.run(`{
      document.querySelector('[role=switch]').click();
      for (const answer of requests.splice(0)) answer();
    }`);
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
    return this.until(() => this.page.evaluate(read, selector), text);
  }

  /** Waits for the texts of all matches in the devtools. */
  seesInDevtools(selector: string, ...texts: string[]): Promise<void> {
    const read = (found: Element[]) => found.map(element => element.textContent);
    return this.until(() => this.page.$$eval(`snapback-devtools >>> ${selector}`, read), texts);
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

    expect(await this.reload(), 'a prompt').to.equal(true);
    await this.sees(heading);
    await this.hasStack(stack);
  }

  async answer(choice: 'Keep editing' | 'Discard'): Promise<void> {
    await this.isAsked();
    await this.click(choice, 'button');
    await this.reads('dialog', null);
  }
}
