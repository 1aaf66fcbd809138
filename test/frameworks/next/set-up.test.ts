import {gzipSync} from 'node:zlib';
import {expect} from 'chai';
import {eventually} from '../../support/wait.js';
import {serveApp} from '../support/app.js';
import type {Tab} from '../support/tab.js';
import {PRODUCTION} from './commands.js';

/** A little above today's size, so that growth is a decision. The engine alone is over the target. */
const MAX_ADDED_BYTES = 36_500;

describe('setting Next up', () => {
  const app = serveApp({
    ...PRODUCTION,
    name: 'layouts',
    source: 'next-layouts',
    packages: 'next-16',
  });

  async function scriptsOf(tab: Tab): Promise<string[]> {
    const urls: string[] = await tab.run(
      `performance.getEntriesByType('resource').map(({name}) => name)`,
    );
    const scripts = urls.filter(url => url.endsWith('.js'));
    return Promise.all(scripts.map(async url => (await fetch(url)).text()));
  }

  it('adds no MobX, no router, and at most 36.5 kB gzipped, which misses the target of 19', async () => {
    const scripts = await scriptsOf(await app.open('/with'));
    const others = await scriptsOf(await app.open('/without'));
    const sizeOf = (texts: string[]) =>
      texts.reduce((sum, text) => sum + gzipSync(text, {level: 9}).length, 0);
    const code = scripts.join();
    expect(code).to.include('SnapbackProvider needs');
    expect(others.join()).not.to.include('snapback');
    // Names of properties, which minifying leaves alone.
    expect(code.match(/mobx|\$beforeEnter|\$matched|\$children/i)).to.equal(null);
    expect(sizeOf(scripts) - sizeOf(others)).to.be.at.most(MAX_ADDED_BYTES);
  });

  it('works in a root layout in a folder, which cacheComponents hydrates after Next has started', async () => {
    const tab = await app.open('/with?first');
    await tab.act(`next.router.push('/with')`);
    await tab.expect('/with?first [/with]');
    await tab.type('note', 'Dear');
    await tab.go(-1);
    await tab.has('dialog');
    await tab.expect('/with?first [/with]');
  });

  const MISTAKES = {
    nested: 'RouterError: SnapbackProvider must be in the root layout',
    missing: 'RouterError: This hook needs a SnapbackProvider',
  };
  for (const [name, message] of Object.entries(MISTAKES)) {
    it(`says what is wrong with a provider that is ${name}`, async () => {
      const tab = await app.open('/without');
      await tab.click(`to-${name}`);
      await tab.has('error');
      expect(await tab.run(`document.getElementById('error').textContent`)).to.include(message);
      tab.takeErrors();
    });
  }

  it('says what is wrong with a provider inside Suspense', async () => {
    const tab = await app.open('/suspended', 'window.app = {}');
    await eventually(() => expect(tab.takeErrors().join()).to.include(MISTAKES.nested));
  });

  it('refuses the Pages Router', async () => {
    expect((await fetch(`${app.origin}/old`)).status).to.equal(500);
    await eventually(() =>
      expect(app.log).to.include('RouterError: SnapbackProvider needs the App Router'),
    );
  });

  for (const name of ['actionQueue', '__NA']) {
    it(`says so, and leaves Next to work alone, if its ${name} is gone`, async () => {
      const tab = await app.open('/without');
      await tab.page.setCacheEnabled(false);
      await tab.page.setRequestInterception(true);
      tab.page.on('request', async request => {
        if (!request.url().endsWith('.js')) return request.continue();
        const code = await (await fetch(request.url())).text();
        const body = code.includes('SnapbackProvider needs')
          ? code
          : code.replaceAll(name, 'renamed');
        return request.respond({contentType: 'text/javascript', body});
      });
      await tab.load('/with', '');
      await tab.until('app.history', undefined);
      expect(tab.takeErrors().join()).to.include('leaves it to work alone');

      await tab.type('note', 'Dear');
      await tab.until(tab.value('note'), 'Dear');
      await tab.act(`next.router.push('/with?page=2')`);
      await tab.expect('/without /with [/with?page=2]');
      expect(await tab.run(`'snapback' in history.state`)).to.equal(false);
    });
  }
});
