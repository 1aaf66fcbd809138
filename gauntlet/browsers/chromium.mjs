// Chromium over the DevTools protocol, which can read the true stack and jump within it.
import puppeteer from 'puppeteer';
import {CHROME, CHROME_FLAGS, ensureBrowser} from '../../scripts/lib/browsers.js';

/**
 * Starts headless Chrome with a fresh profile. The caller closes it.
 * @param {import('puppeteer').LaunchOptions} [options]
 */
export async function launchChrome({args = [], ...options} = {}) {
  return puppeteer.launch({
    executablePath: await ensureBrowser(CHROME),
    args: [...CHROME_FLAGS, ...args],
    // Users' browsers throttle history calls, so this one must too.
    ignoreDefaultArgs: ['--disable-ipc-flooding-protection'],
    ...options,
  });
}

/**
 * @param {import('puppeteer').LaunchOptions} [options]
 * @returns {Promise<import('./index.mjs').Driver>}
 */
export async function launchChromium({args = [], ...options} = {}) {
  const browser = await launchChrome({
    args: ['--window-size=500,400', ...args],
    defaultViewport: null,
    networkEnabled: false,
    ...options,
  });
  return {
    async newWindow() {
      const context = await browser.createBrowserContext();
      // The window would close with its last tab, and opening one is slow.
      await context.newPage();
      return {
        async newPage() {
          const page = await context.newPage();
          page.on('dialog', dialog => dialog.accept().catch(() => {}));
          return wrapPage(page);
        },
      };
    },
    close: () => browser.close(),
  };
}

/**
 * @param {import('puppeteer').Page} page
 * @returns {Promise<import('./index.mjs').Page & {readIds: () => Promise<number[]>}>}
 */
export async function wrapPage(page) {
  const cdp = await page.createCDPSession();
  const readHistory = () => cdp.send('Page.getNavigationHistory');
  return {
    async evaluate(expression, userGesture) {
      const options = {expression, userGesture, awaitPromise: true, returnByValue: true};
      const {result, exceptionDetails: failure} = await cdp.send('Runtime.evaluate', options);
      if (failure) throw new Error(failure.exception?.description ?? failure.text);
      return result.value;
    },
    addInitScript: source => page.evaluateOnNewDocument(source),
    async readStack() {
      const {entries, currentIndex} = await readHistory();
      return {entries: entries.map(({url}) => url), index: currentIndex};
    },
    readIds: async () => (await readHistory()).entries.map(({id}) => id),
    async goToIndex(index) {
      const entry = (await readHistory()).entries[index];
      if (entry) await cdp.send('Page.navigateToHistoryEntry', {entryId: entry.id});
    },
    forgetStack: () => cdp.send('Page.resetNavigationHistory'),
    type: url => cdp.send('Page.navigate', {url, transitionType: 'typed'}),
    reload: () => cdp.send('Page.reload'),
    close: () => page.close(),
  };
}
