import puppeteer, {
  type Browser,
  type BrowserContext,
  type LaunchOptions,
  type Page,
} from 'puppeteer';
import {CHROME, CHROME_FLAGS, ensureBrowser} from '../../scripts/lib/browsers.js';

/** Starts headless Chrome with a fresh profile. The caller closes it. */
export async function launchChrome({args = [], ...options}: LaunchOptions = {}): Promise<Browser> {
  return puppeteer.launch({
    executablePath: await ensureBrowser(CHROME),
    args: [...CHROME_FLAGS, ...args],
    // Users' browsers throttle history calls, so this one must too.
    ignoreDefaultArgs: ['--disable-ipc-flooding-protection'],
    ...options,
  });
}

/** A new tab in which `page.evaluate` can run any function of a test. */
export async function openPage(browser: Browser | BrowserContext): Promise<Page> {
  const page = await browser.newPage();
  // tsx wraps named functions in a `__name` helper, which is not sent along with their source.
  const defineHelper = 'void (globalThis.__name = value => value)';
  await page.evaluateOnNewDocument(defineHelper);
  await page.evaluate(defineHelper);
  return page;
}
