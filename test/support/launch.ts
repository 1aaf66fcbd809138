import type {Browser, BrowserContext, Page} from 'puppeteer';

export {launchChrome} from '../../gauntlet/browsers/chromium.mjs';

/** A new tab in which `page.evaluate` can run any function of a test. */
export async function openPage(browser: Browser | BrowserContext): Promise<Page> {
  const page = await browser.newPage();
  // tsx wraps named functions in a `__name` helper, which is not sent along with their source.
  const defineHelper = 'void (globalThis.__name = value => value)';
  await page.evaluateOnNewDocument(defineHelper);
  await page.evaluate(defineHelper);
  return page;
}
