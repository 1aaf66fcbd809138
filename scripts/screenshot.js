// Makes the README's picture: the demo and the devtools after a refused Back.
import {join} from 'node:path';
import {originOf, serveDemo} from '../test/e2e/demo/serve.js';
import {launchChrome, openPage} from '../test/support/launch.js';
import {eventually} from '../test/support/wait.js';
import {ROOT} from './lib/project.js';
import {main} from './lib/run.js';

const PICTURE = 'docs/refused-back.png';
const DEVTOOLS = 'snapback-devtools >>>';

await main(async () => {
  const server = await serveDemo();
  const defaultViewport = {width: 1280, height: 640, deviceScaleFactor: 2};
  const browser = await launchChrome({defaultViewport});
  try {
    const page = await openPage(browser);
    await page.emulateMediaFeatures([
      {name: 'prefers-color-scheme', value: 'light'},
      {name: 'prefers-reduced-motion', value: 'reduce'},
    ]);
    await page.goto(originOf(server));
    await refuseBack(page);
    await page.screenshot({path: join(ROOT, PICTURE)});
    console.log(`Wrote ${PICTURE}`);
  } finally {
    await browser.close();
    await server.close();
  }
});

/**
 * Leaves an entry ahead of the form too, to show that it survives.
 * @param {import('puppeteer').Page} page
 */
async function refuseBack(page) {
  for (const path of ['/orders', '/orders/1', '/orders/1/edit', '/reports']) {
    await page.locator(`a[href="${path}"]`).click();
    await page.waitForFunction(path => location.pathname === path, {}, path);
  }
  await page.locator(`${DEVTOOLS} [aria-label=Back]`).click();
  await page.locator('textarea').fill('Leave at the loading dock. Ring twice.');
  await page.locator(`${DEVTOOLS} [aria-label=Back]`).click();
  await page.locator('dialog ::-p-text(Keep editing)').click();
  // Puppeteer's own waiting does not see changes in a shadow root.
  await eventually(() => page.$eval(`${DEVTOOLS} .refused`, () => {}));
  await page.click('h1');
}
