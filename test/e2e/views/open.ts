import {once} from 'node:events';
import {createServer, type Server} from 'node:http';
import type {AddressInfo} from 'node:net';
import {fileURLToPath} from 'node:url';
import {expect} from 'chai';
import {build} from 'esbuild';
import type {Browser, Page} from 'puppeteer';
import {launchChrome, openPage} from '../../support/launch.js';
import type {Extra} from './app.js';

const HTML = '<!doctype html><div id="root"></div><script src="/app.js"></script>';

/** Serves `app.tsx` to a Chrome for the enclosing suite. An uncaught error in a page fails its test. */
export function serveApp(): (path: string, extras: Extra[], script?: string) => Promise<Page> {
  let server: Server;
  let browser: Browser;
  const pages: Page[] = [];
  const errors: unknown[] = [];

  before(async () => {
    const entryPoints = [fileURLToPath(new URL('app.tsx', import.meta.url))];
    const [bundle] = (await build({entryPoints, bundle: true, write: false})).outputFiles;
    server = createServer(({url}, response) => {
      const isScript = url === '/app.js';
      response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
      response.end(isScript ? bundle!.text : HTML);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchChrome();
  });
  afterEach(async () => {
    for (const page of pages.splice(0)) await page.close();
    expect(errors.splice(0)).to.eql([]);
  });
  after(async () => {
    await browser.close();
    server.close().closeAllConnections();
  });

  return async (path, extras, script = '') => {
    const page = await openPage(browser);
    pages.push(page);
    page.on('pageerror', error => errors.push(error));
    await page.evaluateOnNewDocument(`window.extras = ${JSON.stringify(extras)}; ${script}`);
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
    await page.waitForSelector('h1');
    return page;
  };
}
