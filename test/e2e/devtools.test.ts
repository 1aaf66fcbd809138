import {once} from 'node:events';
import {createServer} from 'node:http';
import type {AddressInfo} from 'node:net';
import {expect} from 'chai';
import {build} from 'esbuild';
import type {Browser, Page} from 'puppeteer';
import {MemoryHistory} from 'snapback-router/history';
import {mountDevtools} from 'snapback-router/devtools';
import {launchChrome, openPage} from '../support/launch.js';
import {until} from '../support/wait.js';

const APP = `
  import {BrowserHistory} from 'snapback-router/history';
  import {mountDevtools} from 'snapback-router/devtools';

  const history = new BrowserHistory();
  mountDevtools(history);
  history.guard(({action}) => action !== 'traverse');
  document.querySelector('button').onclick = () => history.push('/next/' + 'long'.repeat(30));
`;

const POLICY = "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'";

describe('the devtools in a page with a strict Content Security Policy', () => {
  let browser: Browser;
  let page: Page;
  let problems: string[];
  let script: {text: string; inputs: string[]};

  const server = createServer(({url}, response) => {
    if (url === '/app.js')
      return void response.setHeader('Content-Type', 'text/javascript').end(script.text);
    response.writeHead(200, {'Content-Type': 'text/html', 'Content-Security-Policy': POLICY});
    response.end('<!doctype html><button>Next</button><script type=module src=/app.js></script>');
  });

  before(async () => {
    const stdin = {contents: APP, resolveDir: import.meta.dirname};
    const {outputFiles, metafile} = await build({
      stdin,
      bundle: true,
      write: false,
      metafile: true,
    });
    script = {text: outputFiles[0]!.text, inputs: Object.keys(metafile.inputs)};
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchChrome();
  });
  after(async () => {
    await browser?.close();
    server.close().closeAllConnections();
  });

  beforeEach(async () => {
    page = await openPage(browser);
    problems = [];
    page.on('pageerror', error => problems.push(String(error)));
    page.on('console', message => /favicon/.test(message.text()) || problems.push(message.text()));
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  });
  afterEach(() => page.close());

  const focused = () =>
    page.$eval('snapback-devtools', host => {
      const {ariaLabel, textContent} = host.shadowRoot!.activeElement!;
      return [ariaLabel ?? textContent, host.hasAttribute('open')];
    });

  it('need neither the router nor another package', () => {
    expect(script.inputs.filter(path => /^(router|react)\/|node_modules/.test(path))).to.eql([]);
  });

  it('open, move and fold by keyboard alone', async () => {
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    expect(await focused()).to.eql(['History', false]);
    await page.keyboard.press('Enter');
    for (const stop of ['Back', 'Forward', 'Stack', 'Moves']) {
      await page.keyboard.press('Tab');
      expect(await focused()).to.eql([stop, true]);
    }
    await page.keyboard.press('Escape');
    expect(await focused()).to.eql(['History', false]);
  });

  for (const width of [390, 1280]) {
    it(`show a refused Back, and fit a window ${width} px wide`, async () => {
      await page.setViewport({width, height: 800});
      await page.click('button');
      await page.click('>>> .toggle');
      await page.evaluate(() => history.back());
      await until(() => page.$eval('>>> .status strong', node => node.textContent), 'Back refused');

      const fit = await page.$eval('>>> .body', body => {
        const {left, right, bottom} = body.getBoundingClientRect();
        return {left, right, bottom, overflow: body.scrollWidth - body.clientWidth};
      });
      expect(fit).to.eql({left: width < 900 ? 0 : 940, right: width, bottom: 800, overflow: 0});
      expect(problems).to.eql([]);
    });
  }
});

describe('the devtools on a server', () => {
  it('do nothing', async () => {
    const history = new MemoryHistory();
    const remove = mountDevtools(history);
    expect(await history.push('/a')).to.eql({status: 'done'});
    remove();
  });
});
