// Chromium over the DevTools protocol, which can read the true stack and jump within it.
import puppeteer from 'puppeteer';
import {CHROME, CHROME_FLAGS, ensureBrowser} from '../../scripts/lib/browsers.js';

/**
 * @param {import('puppeteer').LaunchOptions} [options]
 * @returns {Promise<import('./index.mjs').Driver>}
 */
export async function launchChromium({args = [], ...options} = {}) {
  const browser = await puppeteer.launch({
    executablePath: await ensureBrowser(CHROME),
    args: [...CHROME_FLAGS, '--window-size=500,400', ...args],
    defaultViewport: null,
    networkEnabled: false,
    // Users' browsers throttle history calls, so this one must too.
    ignoreDefaultArgs: ['--disable-ipc-flooding-protection'],
    ...options,
  });
  return {
    async newWindow() {
      const context = await browser.createBrowserContext();
      // The window would close with its last tab, and opening one is slow.
      await context.newPage();
      return {newPage: async () => wrap(await context.newPage())};
    },
    close: () => browser.close(),
  };
}

/**
 * @param {import('puppeteer').Page} page
 * @returns {Promise<import('./index.mjs').Page>}
 */
async function wrap(page) {
  const cdp = await page.createCDPSession();
  page.on('dialog', dialog => dialog.accept().catch(() => {}));
  return {
    async evaluate(expression, userGesture) {
      const options = {expression, userGesture, awaitPromise: true, returnByValue: true};
      const {result, exceptionDetails: failure} = await cdp.send('Runtime.evaluate', options);
      if (failure) throw new Error(failure.exception?.description ?? failure.text);
      return result.value;
    },
    addInitScript: source => page.evaluateOnNewDocument(source),
    async readStack() {
      const {entries, currentIndex} = await cdp.send('Page.getNavigationHistory');
      return {entries: entries.map(({url}) => url), index: currentIndex};
    },
    async goToIndex(index) {
      const entry = (await cdp.send('Page.getNavigationHistory')).entries[index];
      if (entry) await cdp.send('Page.navigateToHistoryEntry', {entryId: entry.id});
    },
    forgetStack: () => cdp.send('Page.resetNavigationHistory'),
    type: url => cdp.send('Page.navigate', {url, transitionType: 'typed'}),
    reload: () => cdp.send('Page.reload'),
    close: () => page.close(),
  };
}
