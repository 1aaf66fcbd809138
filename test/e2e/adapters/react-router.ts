import {expect} from 'chai';
import {acceptsOnlyAnEqualBase, restoresScrollAfterReload, worksWithNuqs} from './particulars.js';
import type {HostTab} from './tab.js';

export function reactRouter(tab: HostTab): void {
  acceptsOnlyAnEqualBase(tab);
  restoresScrollAfterReload(tab);
  worksWithNuqs(tab);

  it('takes an absolute link under the prefix for its own', async () => {
    await tab.open('[/app/a]', {prefix: '/app'});
    await tab.start(`document.querySelector('#absolute').click()`);
    await tab.rests('/app/a [/app/absolute]');
    expect(await tab.run('app.shown')).to.eql(['/a', '/absolute']);
  });

  it("keeps history.state.idx, the 'default' key and masks", async () => {
    await tab.open('[/a]');
    const read = '[history.state.idx, app.router.state.location.key === "default"]';
    expect(await tab.run(read)).to.eql([0, true]);
    await tab.run(`app.router.navigate('/gallery', {mask: '/photo'})`);
    expect(await tab.run(read)).to.eql([1, false]);
    await tab.goes(-1, '[/a] /photo');
    await tab.go(1);
    await tab.shows('/gallery');
  });

  it('ends a held Back when the blocker is unmounted', async () => {
    await tab.open('/a [/b]');
    await tab.rules({leave: 'ask'});
    await tab.asks(-1);
    await tab.start(`document.querySelector('button').click()`);
    await tab.rests('/a [/b]');
  });

  it('pushes a page without a loader while the page that Back reached is loading', async () => {
    await tab.open('/a /b [/c]');
    await tab.rules({slow: '/b'});
    await tab.loads(-1);
    await tab.start(`app.push('/static')`);
    await tab.rests('/a /b [/static]');
  });

  it('keeps the entries ahead when Back redirects after a second Back was refused', async () => {
    await tab.open('/a /b [/c]');
    await tab.rules({slow: '/b', redirects: {'/b': '/in'}});
    await tab.loads(-1);
    await tab.rules({leave: 'refuse'});
    await tab.asks(-1);
    await tab.until('!app.history.pending && location.pathname', '/b');
    await tab.start('app.finishLoading()');
    await tab.rests('/a [/in] /c');
  });

  it('keeps its basename behind the # in hash mode', async () => {
    await tab.load('/page#/shop/a', {hash: true, base: '/shop'});
    await tab.shows('/a');
    await tab.push('/b');
    await tab.go(-1);
    await tab.shows('/a');
    expect(await tab.stack()).to.equal('[/page#/shop/a] /page#/shop/b');
  });

  it('settles navigate(-1) when the engine refuses the move', async () => {
    await tab.open('/a [/b]');
    await tab.start('app.history.guard(async () => false)');
    await tab.start('app.go(-1).then(() => (window.settled = true))');
    await tab.until('window.settled');
    await tab.rests('/a [/b]');
  });

  it('keeps the page before when a pushState and then a replace meet a blocker', async () => {
    await tab.open('[/list]');
    await tab.rules({leave: 'ask'});
    await tab.asks(`history.pushState(history.state, '', '?q=a'); app.replace('/list?q=a')`);
    await tab.answer(true);
    await tab.rests('/list [/list?q=a]');
  });

  it('spells the root of its base path with no slash', async () => {
    await tab.load('/app?x=1', {prefix: '/app'});
    await tab.shows('/');
    await tab.hasStack('[/app?x=1]');
    expect(await tab.run('app.location()')).to.equal('/app?x=1');
    await tab.push('/b');
    await tab.push('/');
    await tab.hasStack('/app?x=1 /app/b [/app]');
  });

  it("leaves a sign-in's fragment for its client to read, in hash mode", async () => {
    await tab.load('/#access_token=abc&state=1', {hash: true});
    await tab.until('app.isIdle()');
    expect(await tab.stack()).to.equal('[/#access_token=abc&state=1]');
  });
}
