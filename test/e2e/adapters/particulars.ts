// What only one host has, and the behaviour of that host on which its adapter leans.
import {expect} from 'chai';
import {scrollTo} from './scenarios.js';
import type {Host, HostTab} from './tab.js';

const NOTE_PROMPT = `addEventListener('beforeunload', event => {
  sessionStorage.prompted = event.defaultPrevented;
})`;

function acceptsOnlyAnEqualBase(tab: HostTab): void {
  it('accepts a base path that equals the prefix', async () => {
    await tab.open('/app/a /app/app/b [/app/c]', {prefix: '/app', base: '/app/'});
    await tab.until(`document.querySelector('a').getAttribute('href')`, '/app/linked?q=1');
    await tab.goes(-1, '/app/a [/app/app/b] /app/c');
  });

  it('refuses a base path that differs from the prefix', async () => {
    await tab.load('/app/a', {prefix: '/app', base: '/shop'});
    await tab.reports(/RouterError: .* is "\/shop\/?", but the history's prefix is "\/app"/);
    expect(await tab.stack()).to.equal('[/app/a]');
  });
}

function restoresScrollAfterReload(tab: HostTab): void {
  it('restores scroll positions after a reload', async () => {
    await tab.open('[/a]');
    await scrollTo(tab, 700);
    await tab.push('/b');
    await scrollTo(tab, 300);
    await tab.reload();
    await tab.until('scrollY', 300);
    await tab.goes(-1, '[/a] /b');
    await tab.until('scrollY', 700);
  });
}

function reactRouter(tab: HostTab): void {
  acceptsOnlyAnEqualBase(tab);
  restoresScrollAfterReload(tab);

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
    await tab.press(1);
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
    await tab.press(-1);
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
}

function tanStack(tab: HostTab): void {
  acceptsOnlyAnEqualBase(tab);
  restoresScrollAfterReload(tab);

  it('keeps a masked route under a basepath over a reload', async () => {
    await tab.open('[/app/a]', {prefix: '/app', base: '/app'});
    await tab.run(`app.router.navigate({to: '/gallery', mask: {to: '/photo'}})`);
    await tab.reload();
    await tab.shows('/gallery');
    await tab.push('/b');
    expect(await tab.stack()).to.match(/^\/app\/a \/app\/\w+ \[\/app\/b\]$/);
  });

  it('has viewTransitions() picture the old page and the new one on Back', async () => {
    await tab.open('/a [/b]');
    await tab.start(`window.pictured = [];
      const note = () => pictured.push(document.querySelector('h1').textContent);
      const start = document.startViewTransition.bind(document);
      document.startViewTransition = ({types, update}) => {
        const transition = start({types, update: () => (note(), update())});
        transition.ready.then(note);
        return transition;
      };
      app.viewTransitions(app.history)`);
    await tab.goes(-1, '[/a] /b');
    await tab.until('pictured', ['/b', '/a']);
  });

  it('counts the entries that are left after a removal', async () => {
    await tab.open('/a [/b]');
    const canGoBack = `document.querySelector('output').textContent`;
    await tab.until(canGoBack, 'true');
    await tab.run(`app.removeEntries(app.history, ({ref}) => ref === '/a')`);
    await tab.until(canGoBack, 'false');
  });

  it("skips only the host's blockers for ignoreBlocker", async () => {
    await tab.open('/a /b [/c]');
    await tab.rules({leave: 'refuse'});
    await tab.start(`window.seen = [];
      app.history.guard(async ({to}) => (seen.push(to.ref), to.ref !== '/a'))`);
    const back = 'app.router.history.back({ignoreBlocker: true})';
    await tab.start(back);
    await tab.rests('/a [/b] /c');
    await tab.start(back);
    await tab.until('seen', ['/b', '/a']);
    await tab.asks(1);
    await tab.rests('/a [/b] /c');
  });

  it('prompts before an unload only while a blocker enables that', async () => {
    const prompts = `!dispatchEvent(new Event('beforeunload', {cancelable: true}))`;
    await tab.open('[/a]');
    expect(await tab.run(prompts)).to.equal(false);
    await tab.rules({leave: 'ask'});
    expect(await tab.run(prompts)).to.equal(true);

    await tab.start(NOTE_PROMPT);
    await tab.asks(`app.router.navigate({href: location.origin + '/away'})`);
    await tab.answer(true);
    await tab.rests('/a [/away]');
    expect(await tab.run('sessionStorage.prompted')).to.equal('false');
  });

  it('reloads without a prompt for go(0) with ignoreBlocker', async () => {
    await tab.open('[/a]');
    await tab.rules({leave: 'ask'});
    await tab.start(NOTE_PROMPT);
    await tab.start('app.router.history.go(0, {ignoreBlocker: true})');
    await tab.until('!!app.isIdle && !app.rules.leave');
    expect(await tab.run('sessionStorage.prompted')).to.equal('false');
  });
}

function vueRouter(tab: HostTab): void {
  restoresScrollAfterReload(tab);

  it("keeps Vue's own fields in history.state", async () => {
    await tab.open('/a [/b]');
    await tab.start(`app.replace('/c', {order: 7})`);
    await tab.shows('/c');
    const fields = {back: '/a', current: '/c', position: 1, replaced: true, order: 7};
    expect(await tab.run('history.state')).to.include(fields);
    await tab.goes(-1, '[/a] /c');
    expect(await tab.run('app.state()')).to.include({back: null, forward: '/c', position: 0});
  });

  it("stores the state of a guard's redirect on Back", async () => {
    await tab.open('/a [/b]');
    await tab.start(
      `app.router.beforeEach(to => to.path !== '/a' || {path: '/in', state: {order: 7}})`,
    );
    await tab.goes(-1, '[/in] /b');
    await tab.until('history.state.order', 7);
  });

  it('overwrites no entry with the late redirect of a Back that has ended', async () => {
    await tab.open('/a [/b]');
    await tab.rules({leave: 'ask'});
    await tab.asks(-1);
    await tab.goes(1, '/a [/b]');
    await tab.start(`app.rules = {}; app.answer('/in')`);
    await tab.rests('/a /b [/in]');
  });

  it('takes its own spelling of an address for no redirect', async () => {
    await tab.open('[/a?q=x%20y]');
    await tab.run(`app.history.push('/b?q=x%20y')`);
    await tab.rests('/a?q=x%20y [/b?q=x%20y]');
  });
}

function angular(tab: HostTab): void {
  acceptsOnlyAnEqualBase(tab);

  it('holds <base href> to the prefix', async () => {
    await tab.open('/app/a [/app/b]', {prefix: '/app', variant: 'base element'});
    await tab.start(`window.name = '{"variant": "base element"}'`);
    await tab.driver.reload();
    await tab.reports(/RouterError: The base href is "\/app\/"/);
  });

  for (const variant of ['platform navigation']) {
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

  it('says to remove a base href in hash mode, which has no prefix', async () => {
    await tab.load('/page#/a', {hash: true, base: '/shop'});
    await tab.reports(
      /RouterError: The base href is "\/shop", but hash mode has no prefix. Remove it/,
    );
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

  it('comes back to the route behind a browserUrl', async () => {
    await tab.open('[/a]');
    await tab.run(`app.router.navigateByUrl('/gallery', {browserUrl: '/photo'})`);
    await tab.goes(-1, '[/a] /photo');
    await tab.press(1);
    await tab.shows('/gallery');
    expect(await tab.stack()).to.equal('/a [/photo]');
  });

  it('stops the router when Location renames the page during a held Back', async () => {
    await tab.open('/a [/new]');
    await tab.rules({leave: 'ask'});
    await tab.asks(-1);
    await tab.start(`app.router.appLocation.replaceState('/new', 'id=7')`);
    await tab.answer(true);
    await tab.rests('/a [/new?id=7]');
  });
}

export const PARTICULARS: Record<Host, (tab: HostTab) => void> = {
  'react-router': reactRouter,
  tanstack: tanStack,
  'vue-router': vueRouter,
  angular,
};
