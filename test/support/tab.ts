// What tests do with a tab of the gauntlet's driver. Each suite adds the steps of its own app.
import {expect} from 'chai';
import type {Browser, BrowserContext, Dialog, Page} from 'puppeteer';
import {wrapPage} from '../../gauntlet/browsers/chromium.mjs';
import {Tab} from '../../gauntlet/lib/tab.mjs';
import {openPage} from './launch.js';
import {PATIENCE, eventually} from './wait.js';

/** The browser's buttons and its true stack, with waits that fail as assertions do. */
export class TestTab {
  driver!: Tab;

  /** A wait fails after `patience` milliseconds. */
  constructor(readonly patience = PATIENCE) {}

  /** Runs `expression` as a click handler would, and awaits it. */
  run<T = any>(expression: string): Promise<T> {
    return this.driver.run(expression, {userGesture: true});
  }

  /** Waits for an expression in the page, or for a reading from outside it, to be `expected`, or else true. */
  until(read: string | (() => unknown), ...given: [expected?: unknown]): Promise<void> {
    const expected = given.length ? given[0] : true;
    const get = typeof read === 'string' ? () => this.run(read) : read;
    return eventually(
      async () => expect(await get(), String(read)).to.eql(expected),
      this.patience,
    );
  }

  /** The user's Back, Forward or pick from the menu. */
  async go(delta: number): Promise<void> {
    expect(await this.driver.press(delta), `an entry ${delta} away`).to.equal(true);
  }

  /** The tab's true stack, as `/a [/b] /c`, without the blank page that a new tab has. */
  async stack(): Promise<string> {
    return (await this.driver.stack()).replace(/^about:blank /, '');
  }

  /** Waits for the tab's true stack, whatever the app is doing. */
  hasStack(expected: string): Promise<void> {
    return this.until(() => this.stack(), expected);
  }
}

/** A tab in Chrome, whose tests also have Puppeteer's mouse, keyboard and network. */
export class ChromeTab extends TestTab {
  page!: Page;
  origin = '';
  /** The ids of the tab's entries, which a push in place of an undo would change. */
  entryIds!: () => Promise<number[]>;

  /** Turns to a new tab, for the app at `origin`. */
  async openIn(browser: Browser | BrowserContext, origin = ''): Promise<void> {
    this.page = await openPage(browser);
    this.origin = origin;
    const controls = await wrapPage(this.page);
    this.driver = new Tab(controls, origin, this.patience);
    this.entryIds = controls.readIds;
  }

  /** Unlike the driver, Puppeteer does not fail for a result that cannot leave the page. */
  override run<T = any>(expression: string): Promise<T> {
    return this.page.evaluate(expression) as Promise<T>;
  }

  /** Calls `report` for each uncaught error, and each error or warning on the console. */
  onProblem(report: (problem: string) => void): void {
    this.page.on('pageerror', error => report(String(error)));
    this.page.on('console', message => {
      const {url = ''} = message.location();
      // Chrome looks for an icon by itself, as when Next swaps the head.
      if (url.endsWith('/favicon.ico') || !/^(error|warn)/.test(message.type())) return;
      report(`${message.text()} (${url})`);
    });
  }

  /** Reloads, and confirms the browser's prompt. Returns whether there was one. */
  async reload(): Promise<boolean> {
    let prompted = false;
    const confirm = (dialog: Dialog): void => {
      prompted = dialog.type() === 'beforeunload';
      void dialog.accept();
    };
    this.page.on('dialog', confirm);
    await this.page.reload();
    this.page.off('dialog', confirm);
    return prompted;
  }
}
