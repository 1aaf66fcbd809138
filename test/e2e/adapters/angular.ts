import {expect} from 'chai';
import {acceptsOnlyAnEqualBase} from './particulars.js';
import type {HostTab} from './tab.js';

export function angular(tab: HostTab): void {
  acceptsOnlyAnEqualBase(tab);

  it('holds <base href> to the prefix', async () => {
    await tab.open('/app/a [/app/b]', {prefix: '/app', baseHref: '/app/'});
    await tab.start(`window.name = '{"baseHref": "/app/"}'`);
    await tab.driver.reload();
    await tab.reports(/RouterError: The base href is "\/app\/"/);
  });

  for (const variant of ['hash location', 'platform navigation']) {
    it(`refuses ${variant}, which goes around the history`, async () => {
      await tab.load('/a', {variant});
      await tab.reports(/RouterError: Remove /);
    });
  }

  it("undoes exactly with the 'eager' and 'computed' options", async () => {
    await tab.open('/a /b [/c] /d', {variant: 'eager and computed'});
    await tab.rules({leave: 'refuse'});
    for (const delta of [-2, 1]) {
      await tab.asks(delta);
      await tab.rests('/a /b [/c] /d');
    }
    await tab.rules({redirects: {'/b': '/in'}});
    await tab.goes(-1, '/a [/in] /c /d');
  });

  it('gives the entry that Back reached to a component that rewrites its address', async () => {
    await tab.open('[/a]');
    await tab.push('/tidy');
    await tab.push('/c');
    await tab.goes(-1, '/a [/tidy?visit=4] /c');
  });

  it('stores what a component adds to the state of the entry that Back reached', async () => {
    await tab.open('/a /counter [/c]');
    await tab.goes(-1, '/a [/counter] /c');
    await tab.until('history.state.visits', 2);
  });

  it('tells a component its own address when Back is redirected to it', async () => {
    await tab.open('/a [/b]');
    await tab.rules({redirects: {'/a': '/counter'}});
    await tab.goes(-1, '[/counter] /b');
    await tab.until('history.state.visits', 1);
  });

  it('lets Back leave a page whose effect writes the address', async () => {
    await tab.open('[/a]');
    await tab.push('/search');
    await tab.rests('/a [/search?q=tea]');
    await tab.rules({slow: '/a'});
    await tab.loads(-1);
    await tab.start('app.router.application.tick(); app.finishLoading()');
    await tab.rests('[/a] /search?q=tea');
  });

  it('ends a held Back, and judges no other, once the application is destroyed', async () => {
    await tab.open('/a [/b]');
    await tab.rules({leave: 'ask'});
    await tab.asks('window.outcome = app.history.back()');
    await tab.start('app.router.application.destroy()');
    expect(await tab.run('outcome')).to.eql({status: 'superseded'});
    expect(await tab.run('app.history.back()')).to.eql({status: 'done'});
    expect(await tab.stack()).to.equal('[/a] /b');
  });

  it("lets Back win over an older navigation's redirect, while it waits at history.guard()", async () => {
    await tab.open('/a [/b]');
    await tab.rules({slow: '/old', redirects: {'/old': '/new'}});
    await tab.loads(`app.push('/old')`);
    await tab.start(`app.history.guard(() => new Promise(resolve => (window.allow = resolve)));
      history.back()`);
    await tab.until(`'allow' in window`);
    await tab.start(`app.rules = {slow: '/new'}; app.finishLoading()`);
    await tab.until(`app.calls.includes('load /new')`);
    await tab.start('allow()');
    await tab.rests('[/a] /b');
  });

  it('comes back to the route behind a browserUrl', async () => {
    await tab.open('[/a]');
    await tab.run(`app.router.navigateByUrl('/gallery', {browserUrl: '/photo'})`);
    await tab.goes(-1, '[/a] /photo');
    await tab.go(1);
    await tab.shows('/gallery');
    expect(await tab.stack()).to.equal('/a [/photo]');
  });

  it('stops the router when Location renames the page during a held Back', async () => {
    await tab.open('/a [/new]');
    await tab.rules({leave: 'ask'});
    await tab.asks(-1);
    await tab.start(`app.router.appLocation.replaceState('/7')`);
    await tab.answer(true);
    await tab.shows('/new');
    await tab.hasStack('/a [/7]');
  });

  it('lets Back go on loading when Location changes the query of the page on show', async () => {
    await tab.open('/a [/b]');
    await tab.rules({slow: '/a'});
    await tab.loads(-1);
    await tab.start(`app.router.appLocation.replaceState('/b', 'q=tea'); app.finishLoading()`);
    await tab.rests('[/a] /b?q=tea');
  });

  it("keeps the app's own LocationStrategy", async () => {
    await tab.load('/a/', {variant: 'trailing slash'});
    await tab.shows('/a');
    await tab.push('/b');
    await tab.until(`document.querySelector('#link').getAttribute('href')`, '/linked/?q=1');
    await tab.go(-1);
    await tab.shows('/a');
    await tab.hasStack('[/a/] /b/');
  });

  it('keeps its base href behind the # in hash mode', async () => {
    await tab.load('/page#/shop/a', {hash: true, base: '/shop'});
    await tab.shows('/a');
    await tab.push('/b');
    await tab.hasStack('/page#/shop/a [/page#/shop/b]');
  });

  it('waits for the tab also with a blocking initial navigation', async () => {
    await tab.open('[/a]', {variant: 'blocking'});
    await tab.push('/b', {order: 7});
    await tab.push('/c');
    await tab.run('app.history.back()');
    await tab.shows('/b');
    expect(await tab.run('app.states.at(-1).order')).to.equal(7);
  });

  it('keeps hash-bang addresses, and refuses them without their base href', async () => {
    await tab.open('/page#!/a [/page#!/b]', {hash: '#!', base: '!'});
    await tab.goes(-1, '[/page#!/a] /page#!/b');
    await tab.start(`window.name = '{"hash": "#!"}'; location.reload()`);
    await tab.reports(/RouterError: .* the history's hash is "#!"/);
  });

  it('moves in memory as its own stand-ins do', async () => {
    await tab.load('/a', {memory: true});
    await tab.shows('/a');
    await tab.push('/b');
    await tab.push('/c');
    await tab.start('app.go(-1); app.go(1)');
    await tab.shows('/c');
    await tab.start('app.go(-100)');
    await tab.shows('/c');
    await tab.start('app.go(-1)');
    await tab.shows('/b');
  });

  it('takes back a refused address that Location.go() wrote and historyGo(0) told of', async () => {
    await tab.load('/a', {memory: true});
    await tab.shows('/a');
    await tab.rules({leave: 'refuse'});
    await tab.asks(`app.router.appLocation.go('/b'); app.go(0)`);
    await tab.until('app.location()', '/a /a');
  });

  it('keeps such an address when a navigation with skipLocationChange takes over', async () => {
    await tab.load('/a', {memory: true});
    await tab.shows('/a');
    await tab.rules({leave: 'ask'});
    await tab.asks(`app.router.appLocation.go('/b'); app.go(0)`);
    await tab.start(`app.rules = {}; app.router.navigateByUrl('/404', {skipLocationChange: true})`);
    await tab.until('app.location()', '/404 /b');
  });
}
