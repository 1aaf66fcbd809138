import {mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import react from '@vitejs/plugin-react';
import {expect} from 'chai';
import type {Browser, Page} from 'puppeteer';
import {createServer, type ViteDevServer} from 'vite';
import {readPage} from '../../scripts/docs/pages.js';
import {ROOT, temporaryWorkspace} from '../../scripts/lib/project.js';
import {launchChrome, openPage} from '../support/launch.js';
import {until} from '../support/wait.js';

const HTML = `<!doctype html><link rel="icon" href="data:,">
<div id="root"></div><script type="module" src="/src/main.tsx"></script>`;

/** An entry file for the search recipe. Each load waits until the test answers it. */
const SEARCH_PAGE = `
import {createRoot} from 'react-dom/client';
import {Link, Route} from 'snapback-router/react';
import {Filter} from './filter.js';
import {route} from './orders.js';
import {SearchBox} from './search-box.js';

const load = next => new Promise(answer => (window.loading = {ref: next.$ref(), answer}));
route.orders.$load(next => route.orders.$matched && load(next));
route.help.$load(() => new Promise(answer => (window.answerHelp = answer)));

createRoot(document.getElementById('root')).render(
  <Route match={route.orders}>
    <h1>Orders</h1>
    <SearchBox />
    <Filter name="paid" />
    <Filter name="shipped" />
    <Link to={route.help}>Help</Link>
  </Route>,
);`;

declare const loading: {ref: string; answer(): void};

describe("the manual's apps, under Vite", () => {
  let root: string;
  let server: ViteDevServer;
  let browser: Browser;
  let page: Page;
  let complaints: string[];

  before(async () => (browser = await launchChrome()));
  after(() => browser?.close());
  afterEach(async () => {
    await page?.close();
    await server?.close();
  });

  /** Serves the named examples of a page as they stand there, and opens `ref`. */
  async function open(manualPage: string, ref: string, main?: string) {
    root = temporaryWorkspace();
    mkdirSync(join(root, 'src'));
    writeFileSync(join(root, 'index.html'), HTML);
    if (main) writeFileSync(join(root, 'src/main.tsx'), main);
    for (const {code} of readPage(manualPage).blocks) {
      const name = /^\/\/ (\S+\.tsx?)\n/.exec(code)?.[1];
      if (name) writeFileSync(join(root, 'src', name), code);
    }
    server = await createServer({
      root,
      cacheDir: join(root, '.vite'),
      // Fast Refresh is what keeps a page alive through an edit.
      plugins: [react()],
      resolve: {
        alias: {
          'snapback-router/react': join(ROOT, 'react/index.ts'),
          'snapback-router': join(ROOT, 'router/index.ts'),
        },
      },
      server: {host: '127.0.0.1', port: 0, fs: {allow: [root, ROOT]}},
      logLevel: 'warn',
    });
    await server.listen();

    complaints = [];
    page = await openPage(browser);
    page.on('pageerror', error => complaints.push(String(error)));
    page.on('console', message => {
      if (/error|warn/.test(message.type())) complaints.push(message.text());
    });
    const connected = new Promise(resolve => server.ws.on('connection', resolve));
    await page.goto(origin() + ref);
    await connected;
    await page.waitForSelector('h1');
  }

  const origin = () => new URL(server.resolvedUrls!.local[0]!).origin;
  const heading = () => page.$eval('h1', element => element.textContent);
  const path = () => page.evaluate(() => location.pathname);
  const click = (text: string) => page.locator(`::-p-text(${text})`).click();

  describe('Getting started', () => {
    beforeEach(() => open('docs/getting-started.md', '/orders/1'));

    function edit(name: string, replacements: Record<string, string>) {
      const file = join(root, 'src', name);
      let code = readFileSync(file, 'utf8');
      for (const [before, after] of Object.entries(replacements)) {
        expect(code).to.include(before);
        code = code.replace(before, after);
      }
      writeFileSync(file, code);
    }

    it('drops the old guard and obeys the new one when the routes are edited', async () => {
      edit('routes.ts', {'id === 1': 'id === 2', '`Order ': '`Purchase '});
      await page.waitForSelector('::-p-text(Purchase 1)');

      await click('Edit');
      await until(path, '/orders/1/edit');
      await page.evaluate(() => history.back());
      await until(() => page.$('textarea'), null);
      expect(await path()).to.equal('/orders/1');

      await page.goto(`${origin()}/orders/2/edit`);
      await until(path, '/orders/2');
      expect(complaints).to.eql([]);
    });

    it('keeps the page, its text and its blocker when a component is edited', async () => {
      await click('Orders');
      await until(heading, 'Orders');
      await click('Order 2');
      await click('Edit');
      await page.locator('textarea').fill('Fragile');

      edit('edit-order.tsx', {'aria-label="Note"': 'aria-label="Remark"'});
      await page.waitForSelector('[aria-label=Remark]');
      await page.evaluate(() => history.back());
      await click('Keep editing');

      await until(path, '/orders/2/edit');
      expect(await page.$eval('textarea', field => field.value)).to.equal('Fragile');
      expect(complaints).to.eql([]);
    });
  });

  describe('the search recipe', () => {
    beforeEach(() => open('docs/recipes.md', '/orders', SEARCH_PAGE));

    const text = () => page.$eval('input', field => field.value);
    const type = (keys: string) => page.type('input', keys);
    const query = (key: string) =>
      page.evaluate(name => new URLSearchParams(location.search).get(name), key);
    const loadingRef = () => page.evaluate(() => decodeURIComponent(loading.ref));
    const answer = () => page.evaluate(() => loading.answer());

    it('keeps what is typed and ticked while an earlier search loads', async () => {
      await type('la');
      await until(loadingRef, '/orders?q=la');
      // The answer arrives before the debounce of these keys has ended.
      await page.evaluate(() => {
        document.execCommand('insertText', false, 'mp');
        loading.answer();
      });
      await until(() => query('q'), 'la');
      expect(await text()).to.equal('lamp');

      await until(loadingRef, '/orders?q=lamp');
      await click('paid');
      await click('shipped');
      await until(loadingRef, '/orders?q=lamp&filter={"paid":true,"shipped":true}');
      await answer();
      await until(() => query('q'), 'lamp');
      expect(await text()).to.equal('lamp');
      expect(complaints).to.eql([]);
    });

    it('does not cancel a click on a link that is still loading', async () => {
      await page.focus('input');
      await page.evaluate(() => {
        document.execCommand('insertText', false, 'lamp');
        document.querySelector('a')!.click();
      });
      await until(loadingRef, '/orders?q=lamp');
      await answer();
      await page.evaluate('answerHelp()');
      await until(path, '/help');
    });
  });
});
