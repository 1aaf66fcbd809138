import {expect} from 'chai';
import {JSDOM} from 'jsdom';
import sinon from 'sinon';
import {BrowserHistory, MemoryHistory, type BrowserHistoryOptions} from 'snapback-router/history';
import {expectConsole} from '../support/console.js';
import {expectError, expectFailed} from '../support/errors.js';
import {sleep, until} from '../support/wait.js';
import {DONE} from './support/app.js';

const windowAt = (url: string, html = '') => new JSDOM(html, {url}).window as unknown as Window;

describe('unusual documents', () => {
  const histories: BrowserHistory[] = [];
  const start = (window: Window, options?: BrowserHistoryOptions) =>
    histories[histories.push(new BrowserHistory({window, ...options})) - 1]!;
  afterEach(() => {
    sinon.restore();
    for (const history of histories.splice(0)) history.dispose();
  });

  it('change their address when opened with user:password@', async () => {
    const real = windowAt('http://user:secret@localhost/');
    // Chromium keeps the credentials in the document's URL, and leaves them out of location.href.
    const window = {
      history: real.history,
      document: real.document,
      addEventListener() {},
      removeEventListener() {},
      get location() {
        return new URL(real.location.href.replace('user:secret@', ''));
      },
    };
    await start(window as unknown as Window).push('/orders');
    expect(real.location.pathname).to.equal('/orders');
  });

  for (const url of ['file:///app/index.html', 'about:blank']) {
    it(`fail a push in path mode on ${url}, and name the cure`, async () => {
      const history = start(windowAt(url));
      const {snapshot} = history;
      expect(expectFailed(await history.push('/a', 1), 'invalid-ref')).to.include('{hash: true}');
      expect(history.snapshot).to.equal(snapshot);
    });
  }

  it('match the prefix whatever its case and escapes, and warn outside it', () => {
    const refAt = (path: string, prefix: string) =>
      start(windowAt(`http://localhost${path}`), {prefix}).ref;
    expect(refAt('/SHOP/About', '/shop')).to.equal('/About');
    expect(refAt('/%73hop/a%2fb?x', '/shop')).to.equal('/a%2fb?x');
    expect(refAt('/caf%c3%a9/de', '/Café')).to.equal('/de');
    expectConsole('warn', 'outside the prefix "/shop"');
    expect(refAt('/shopping/x', '/shop')).to.equal('/');
  });

  for (const hash of ['#!', '#!/', '/folder/#!']) {
    it(`keep their refs behind #! for {hash: '${hash}'}`, async () => {
      const window = windowAt('http://localhost/app/index.html#!/a?x=1');
      const history = start(window, {hash});
      expect([history.ref, history.hash]).to.eql(['/a?x=1', true]);
      await history.push('/b#top');
      expect([window.location.hash, history.url]).to.eql(['#!/b#top', '/app/index.html#!/b#top']);
      const refs = ['#', '#!', '#!b', '#/b'].map(href => history.getRefByHRef(href));
      expect(refs).to.eql(['/', '/', '/b', '/b']);
    });
  }

  it('take a base behind the # for whole segments, and refuse one without a #', () => {
    const history = start(windowAt('http://localhost/#/app'), {hash: '#/app/'});
    const refs = ['#/app?x', '#/app/b', '#/apple'].map(href => history.getRefByHRef(href));
    expect([history.ref, ...refs]).to.eql(['/', '/?x', '/b', '/apple']);
    expectError(() => start(windowAt('http://localhost/'), {hash: '!'}), 'invalid-argument', '#!');
  });

  it('have navigate() follow <base href>, as an anchor does', async () => {
    const history = start(windowAt('http://localhost/a/b', '<base href="/docs/">'));
    await history.navigate('intro');
    expect(history.ref).to.equal('/docs/intro');
  });

  it('fail a ref that fits 2 MB only without the origin', async () => {
    const history = start(windowAt('http://localhost/'));
    expectFailed(await history.push(`/${'x'.repeat(2 ** 21 - 5)}`), 'invalid-ref');
    expect(history.ref).to.equal('/');
  });

  it('name structuredClone where it is missing, and restore plain entries without it', async () => {
    sinon.stub(globalThis, 'structuredClone').value(undefined);
    const history = new MemoryHistory();
    const {snapshot} = history;
    await history.push('/a');
    expect(await history.restore(snapshot)).to.eql(DONE);
    const message = expectFailed(await history.push('/a', {}), 'uncloneable-data');
    expect(message).to.include('structuredClone');
  });

  for (const [title, allowed, rest] of [
    ['both refuse Back', [], '/c'],
    ['each refuse what the other allows', ['/b'], '/c'],
  ] as const) {
    it(`come to rest with two histories that ${title}`, async () => {
      expectConsole('warn', 'dispose()');
      const window = windowAt('http://localhost/a');
      const [older, newer] = [start(window), start(window)];
      await older.push('/b');
      await older.push('/c');
      older.guard(({to}) => allowed.includes(to.ref as never));
      newer.guard(() => false);
      let moves = 0;
      window.addEventListener('popstate', () => moves++);
      window.history.back();
      await until(() => [moves, window.location.pathname], [2, rest]);
      await sleep(50);
      expect([moves, older.ref, newer.ref]).to.eql([2, rest, rest]);
    });
  }
});
