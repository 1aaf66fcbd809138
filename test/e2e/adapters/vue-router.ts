import {expect} from 'chai';
import {restoresScrollAfterReload} from './particulars.js';
import type {HostTab} from './tab.js';

export function vueRouter(tab: HostTab): void {
  restoresScrollAfterReload(tab);

  it("keeps Vue's own fields in history.state", async () => {
    await tab.open('/a [/b]');
    await tab.start(`app.replace('/c', {order: 7})`);
    await tab.shows('/c');
    const fields = {
      back: '/a',
      current: '/c',
      position: 1,
      forward: null,
      replaced: true,
      order: 7,
    };
    expect(await tab.run('history.state')).to.include(fields);
    await tab.goes(-1, '[/a] /c');
    const state = await tab.run('app.router.options.history.state');
    expect(state).to.include({back: null, forward: '/c', position: 0});
  });

  it('keeps back and forward in history.state true after a removal, and after a reload', async () => {
    const neighbours = '[history.state.back, history.state.forward]';
    await tab.open('/a /b /c /d [/e]');
    await tab.run(`app.removeEntries(app.history, ({ref}) => ['/a', '/d'].includes(ref))`);
    await tab.until(neighbours, ['/c', null]);
    await tab.start(`app.push('/f')`);
    await tab.shows('/f');
    await tab.reload();
    await tab.goes(-2, '/b [/c] /e /f');
    await tab.until(neighbours, ['/b', '/e']);
    await tab.goes(-1, '[/b] /c /e /f');
    await tab.until(neighbours, [null, '/c']);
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
    await tab.start(
      'app.rules = {}; app.history.replace("/b?saved", undefined, {skipGuards: true, literal: true})',
    );
    await tab.rests('/a [/b?saved]');
    await tab.start(`app.answer('/in')`);
    await tab.rests('/a /b?saved [/in]');
  });

  it('takes its own spelling of an address for no redirect', async () => {
    await tab.open('[/a?q=x%20y]');
    await tab.run(`app.history.push('/b?q=x%20y')`);
    await tab.rests('/a?q=x%20y [/b?q=x%20y]');
  });

  it('gives a page the same fullPath after Back', async () => {
    await tab.open('[/a?q=x%20y&next=%2F] /b');
    await tab.until('app.router.currentRoute.value.fullPath', '/a?q=x%20y&next=%2F');
  });

  it("follows the user's Back after a go(-1, false) that was refused", async () => {
    await tab.open('/a [/b]');
    await tab.start(`window.allow = app.history.guard(() => !(window.refused = true));
      app.router.options.history.go(-1, false)`);
    await tab.until('window.refused');
    await tab.rests('/a [/b]');
    await tab.start('allow()');
    await tab.goes(-1, '[/a] /b');
  });

  it("tells an app's listener of Back, and goes on when that is removed", async () => {
    await tab.open('/a /b [/c]');
    await tab.start(`window.heard = [];
      window.stop = app.router.options.history.listen((...call) => heard.push(call))`);
    await tab.goes(-1, '/a [/b] /c');
    await tab.start('stop()');
    await tab.goes(-1, '[/a] /b /c');
    const information = {type: 'pop', delta: -1, direction: 'back'};
    expect(await tab.run('heard')).to.eql([['/b', '/c', information]]);
  });

  for (const call of [
    'router.options.history.go(-1, false)',
    'router.listening = false; app.go(-1)',
  ]) {
    it(`moves only the tab for ${call}`, async () => {
      await tab.open('/a [/b]');
      await tab.rules({leave: 'refuse'});
      await tab.start(`app.${call}`);
      await tab.until('[app.history.ref, app.router.options.history.location]', ['/a', '/a']);
      expect(await tab.run('[app.location(), app.asked]')).to.eql(['/b', []]);
      await tab.hasStack('[/a] /b');
    });
  }

  it('goes on without state that cannot be cloned', async () => {
    await tab.open('[/a]');
    await tab.start(`app.push('/b', {order: new Proxy({}, {})})`);
    await tab.reports(/DataCloneError/);
    await tab.rests('/a [/b]');
  });

  for (const hash of ['#!', '#/shop']) {
    it(`keeps addresses such as ${hash}/a`, async () => {
      const [a, b, c] = ['a', 'b', 'c'].map(name => `/page${hash}/${name}`);
      await tab.open(`${a} [${b}]`, {hash});
      await tab.until(`link.getAttribute('href')`, `${hash}/linked?q=1`);
      await tab.reload();
      await tab.rules({leave: 'refuse'});
      await tab.asks(-1);
      await tab.rests(`${a} [${b}]`);
      await tab.rules({});
      await tab.run(`app.history.replace('/c')`);
      await tab.goes(-1, `[${a}] ${c}`);
      await tab.start(`location.hash = '${hash}/b'`);
      await tab.rests(`${a} [${b}]`);
    });
  }

  it('takes its base path from <base href>, unless the history has a prefix', async () => {
    await tab.open('/app/a /app/app/b [/app/c]', {baseHref: '/app/'});
    await tab.until(`[link.getAttribute('href'), history.state.back]`, [
      '/app/linked?q=1',
      '/app/b',
    ]);
    await tab.rules({redirects: {'/app/b': '/in'}});
    await tab.goes(-1, '/app/a [/app/in] /app/c');
    await tab.goes(-1, '[/app/a] /app/in /app/c');
    await tab.reload({baseHref: '/app/', prefix: '/'});
    await tab.shows('/app/a');
  });

  it('takes no base path from a <base href> that the page does not lie under', async () => {
    await tab.load('/a', {baseHref: '/assets/'});
    await tab.shows('/a');
    await tab.push('/b');
    await tab.hasStack('/a [/b]');
  });

  it('moves a page that lies outside its base path there', async () => {
    await tab.load('/a?x=1', {prefix: '/app'});
    await tab.rests('[/app/a?x=1]');
  });
}
