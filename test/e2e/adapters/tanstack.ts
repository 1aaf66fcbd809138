import {expect} from 'chai';
import {restoresScrollAfterReload, worksWithNuqs} from './particulars.js';
import type {HostTab} from './tab.js';

const NOTE_PROMPT = `addEventListener('beforeunload', event => {
  sessionStorage.prompted = event.defaultPrevented;
})`;

export function tanStack(tab: HostTab): void {
  restoresScrollAfterReload(tab);
  worksWithNuqs(tab);

  it('keeps a masked route under a basepath over a reload', async () => {
    await tab.open('[/app/a]', {prefix: '/app', base: '/app'});
    await tab.run(`app.router.navigate({to: '/gallery', mask: {to: '/photo'}})`);
    await tab.reload();
    await tab.shows('/gallery');
    await tab.push('/b');
    expect(await tab.stack()).to.match(/^\/app\/a \/app\/\w+ \[\/app\/b\]$/);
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

  it('asks no second time about an allowed load of an address with a fragment', async () => {
    await tab.open('[/a]');
    await tab.rules({leave: 'ask'});
    const promptsFor = (href: string) =>
      tab.run(`app.router.history._ignoreNextBeforeUnload('${href}');
        !dispatchEvent(new Event('beforeunload', {cancelable: true}))`);
    expect(await promptsFor('/manual#install')).to.equal(false);
    expect(await promptsFor('/a#part')).to.equal(true);
    expect(await promptsFor('mailto:kim@example.test')).to.equal(true);
  });

  it('opens a route whose own path starts with the basepath', async () => {
    await tab.open('[/docs/docs/intro]', {prefix: '/docs'});
    expect(await tab.run('app.location()')).to.equal('/docs/intro');
  });

  it('needs no prefix beside its basepath', async () => {
    await tab.load('/app/a', {base: '/app'});
    await tab.shows('/a');
    await tab.push('/b');
    await tab.hasStack('/app/a [/app/b]');
  });

  it('names the basepath when a navigation leaves the prefix', async () => {
    await tab.open('[/app/a]', {prefix: '/app'});
    await tab.start(`app.router.history.push('/b')`);
    await tab.reports(/RouterError: .*Give the router the base path "\/app"/);
    await tab.rests('[/app/a]');
  });

  it('makes one entry of two pushes in a tick, unless it is flushed between them', async () => {
    await tab.open('[/a]');
    const push = (path: string) => `app.router.history.push('${path}', {}, {ignoreBlocker: true})`;
    await tab.start(`${push('/b')}; ${push('/c')}`);
    await tab.rests('/a [/c]');
    await tab.start(`${push('/d')}; app.router.history.flush(); ${push('/e')}`);
    await tab.rests('/a /c /d [/e]');
  });

  it('reports go(1) as GO, and forward() as FORWARD', async () => {
    await tab.open('[/a] /b /c');
    await tab.start(
      'window.heard = []; app.router.history.subscribe(({action}) => heard.push(action))',
    );
    await tab.start('app.router.history.go(1)');
    await tab.rests('/a [/b] /c');
    await tab.start('app.router.history.forward()');
    await tab.until('heard', [{type: 'GO', index: 1}, {type: 'FORWARD'}]);
  });

  for (const api of ['with', 'without']) {
    it(`hears of a script's write at once and asks no blocker, ${api} the Navigation API`, async () => {
      if (api === 'without') await tab.driver.beforeScripts('delete window.navigation');
      await tab.open('[/a]');
      await tab.rules({leave: 'refuse'});
      const write = `history.pushState(null, '', '/b'), app.router.history.location.href`;
      expect(await tab.run(write)).to.equal('/b');
      await tab.rests('/a [/b]');
      expect(await tab.run('app.asked')).to.eql([]);
    });

    it(`builds on a script's edit of the state in the same run, ${api} the Navigation API`, async () => {
      if (api === 'without') await tab.driver.beforeScripts('delete window.navigation');
      await tab.open('[/a]');
      await tab.start(`history.replaceState({...history.state, order: 7}, '');
        app.router.navigate({to: '/b', state: state => state})`);
      await tab.rests('/a [/b]');
      expect(await tab.run('history.state.order')).to.equal(7);
    });
  }

  describe('a change of the query while Back waits at the dialog', () => {
    async function holdBack(): Promise<void> {
      await tab.open('/a [/b]');
      await tab.rules({leave: 'ask'});
      await tab.asks(-1);
      await tab.hasStack('/a [/b]');
    }

    for (const [leave, stack] of [
      [undefined, '[/a] /b?q=1'],
      ['refuse', '[/a] /b'],
    ] as const) {
      it(`leaves the dialog working, if the blocker ${leave ?? 'allow'}s it at once`, async () => {
        await holdBack();
        await tab.rules({leave});
        await tab.start(`app.replace('/b?q=1')`);
        await tab.hasStack(leave ? '/a [/b]' : '/a [/b?q=1]');
        await tab.answer(true);
        await tab.rests(stack);
      });
    }

    it('ends the Back if the user refuses the change in a second dialog', async () => {
      await holdBack();
      await tab.asks(`app.replace('/b?q=1')`);
      await tab.start('setTimeout(app.answer, 0, false)');
      await tab.rests('/a [/b]');
    });

    it('asks about the Back again if the user allows the change in a second dialog', async () => {
      await holdBack();
      await tab.asks(`app.replace('/b?q=1')`);
      await tab.asks('setTimeout(app.answer, 0, true)');
      await tab.answer(true);
      await tab.rests('[/a] /b?q=1');
    });
  });
}
