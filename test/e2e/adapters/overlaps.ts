import {expect} from 'chai';
import {sleep} from '../../support/wait.js';
import {scrollTo} from './scenarios.js';
import type {HostTab} from './tab.js';

const COUNT_POPS = `window.pops = 0; addEventListener('popstate', () => pops++)`;

export function engineGuards(tab: HostTab): void {
  it('asks history.guard() about Back ahead of the host, but not about its pushes', async () => {
    await tab.open('/a [/b]');
    await tab.start(`window.seen = [];
      app.history.guard(async ({to}) => (seen.push(to.ref), false))`);
    await tab.push('/c');
    await tab.rules({leave: 'refuse'});
    await tab.go(-1);
    await tab.until('seen', ['/b']);
    await tab.rests('/a /b [/c]');
    expect(await tab.run('[app.asked, app.shown]')).to.eql([[], ['/a', '/b', '/c']]);
  });

  describe('a move that a slow history.guard() lets go while the host loads a newer page', () => {
    const MOVES = [
      ['Back', 'history.back()', '/a /b [/x]'],
      ['a push', `app.history.push('/c')`, '/a /b [/x]'],
      ['a removal', `app.removeEntries(app.history, ({ref}) => ref === '/b')`, '/a [/x]'],
    ] as const;
    async function holdAtGuard(move: string): Promise<void> {
      await tab.open('/a [/b]');
      await tab.start(`const stop = app.history.guard(
        () => new Promise(resolve => (window.allow = () => (stop(), resolve(true)))));
        ${move}`);
      await tab.until(`'allow' in window`);
    }

    it('but a revalidation still takes a refused page away', async () => {
      await tab.open('/a [/b]');
      await tab.rules({leave: 'ask'});
      await tab.asks(`const verdict = new Promise(resolve => (window.judge = resolve));
        app.history.guard(({to}) => to.ref !== '/b' || verdict);
        app.history.revalidate();
        app.push('/x')`);
      await tab.start(`app.rules = {}; judge({redirect: '/sign-in'})`);
      await tab.until('app.history.ref', '/sign-in');
    });

    for (const [name, move, stack] of MOVES) {
      it(`${name} gives way`, async () => {
        await holdAtGuard(move);
        await tab.rules({slow: '/x'});
        await tab.loads(`app.push('/x')`);
        await tab.start('allow()');
        await tab.until('!app.history.pending');
        await tab.start('app.rules = {}; app.finishLoading()');
        await tab.rests(stack);
      });
    }
  });

  it("follows the engine's own moves and redirects, and can refuse them", async () => {
    await tab.open('/a [/b]');
    await tab.start(`app.history.guard(({to}) => to.ref !== '/a' || {redirect: '/r'})`);
    expect(await tab.run(`app.history.push('/c')`)).to.eql({status: 'done'});
    await tab.rests('/a /b [/c]');
    await tab.goes(-2, '[/r] /b /c');
    expect(await tab.run('app.shown')).to.eql(['/a', '/b', '/c', '/r']);
    await tab.rules({leave: 'refuse'});
    expect(await tab.run(`app.history.push('/x')`)).to.eql({status: 'vetoed'});
    await tab.rests('[/r] /b /c');
  });

  it('catches up when the engine ends elsewhere', async () => {
    await tab.open('/a [/b]');
    await tab.run(`app.history.push('/c', undefined, {skipGuards: true})`);
    await tab.rests('/a /b [/c]');

    await tab.start(`window.stop = app.history.guard(() => ({
      prepare: () => new Promise((_, reject) => (window.fail = reject)),
    }))`);
    await tab.go(-1);
    await tab.until(`'fail' in window`);
    await tab.start(`stop(); fail(new Error('Too late.'))`);
    await tab.rests('/a /b [/c]');
  });
}

export function overlaps(tab: HostTab): void {
  it('stays put when its guard throws', async () => {
    await tab.open('/a [/b] /c');
    await tab.rules({leave: 'throw'});
    await tab.asks(-1);
    await tab.reports(/The guard broke|ERROR/);
    await tab.rests('/a [/b] /c');
    await tab.rules({});
    await tab.goes(1, '/a /b [/c]');
  });

  it('ends a Back whose guard hangs at the next push, be that refused or allowed', async () => {
    await tab.open('/a /b [/c]');
    await tab.rules({leave: 'ask'});
    await tab.asks(-1);
    await tab.asks(`app.push('/x')`);
    await tab.answer(false);
    await tab.rests('/a /b [/c]');

    await tab.asks(-1);
    await tab.rules({});
    await tab.start(`app.push('/x')`);
    await tab.rests('/a /b /c [/x]');
  });

  it('ignores the answer to a Back that a jump has replaced', async () => {
    await tab.open('/a /b [/c]');
    await tab.rules({leave: 'ask'});
    await tab.asks(-1);
    await tab.hasStack('/a /b [/c]');
    await tab.start('window.answerFirst = app.answer');
    await tab.asks(-2);
    await tab.start('answerFirst(true); app.answer(false)');
    await tab.rests('/a /b [/c]');
    expect(await tab.run('app.shown')).to.eql(['/a', '/b', '/c']);
  });

  it('judges only the last of several quick moves', async () => {
    await tab.open('/a /b /c [/d]');
    await tab.start(
      'app.history.back(); app.history.back(); app.history.back(); app.history.forward()',
    );
    await tab.rests('/a [/b] /c /d');
    expect(await tab.run('app.shown.at(-1)')).to.equal('/b');
  });

  it('keeps the tab on the form while it asks, and takes a further Back for the same question', async () => {
    await tab.open('[/a]');
    await tab.push('/b', {order: 7});
    await tab.push('/c');
    await scrollTo(tab, 300);
    await tab.rules({leave: 'ask'});
    await tab.asks(-1);
    await tab.hasStack('/a /b [/c]');
    await tab.start(COUNT_POPS);
    for (const [index, back] of ['app.go(-1)', 'history.back()'].entries()) {
      await tab.start(back);
      // TanStack's goes through the engine, which has no need to move the tab.
      if (index) await tab.until('pops >= 2 && pops % 2', 0);
      await tab.hasStack('/a /b [/c]');
    }
    expect(await tab.run('[app.asked, scrollY]')).to.eql([['/b'], 300]);

    await tab.answer(true);
    await tab.rests('/a [/b] /c');
    const onRender = await tab.run<any>('app.states.at(-1)');
    expect(onRender.usr ?? onRender).to.include({order: 7});
  });

  it('travels once for a Back that waits only for data', async () => {
    await tab.open('/a [/b]');
    await tab.rules({slow: '/a'});
    await tab.start(COUNT_POPS);
    await tab.loads(-1);
    await sleep(800);
    await tab.start('app.finishLoading()');
    await tab.rests('[/a] /b');
    expect(await tab.run('pops')).to.equal(1);
  });

  it('never shows a page that was still loading when the user went back', async () => {
    await tab.open('/a [/b]');
    await tab.rules({slow: '/x'});
    await tab.loads(`app.push('/x')`);
    // TanStack Router has written the entry by now, and the others have not.
    await tab.go(-(await tab.run<number>('app.history.index')));
    await tab.shows('/a');
    await tab.start('app.finishLoading()');
    await tab.go(1);
    await tab.shows('/b');
    expect(await tab.run('app.shown')).to.eql(['/a', '/b', '/a', '/b']);
  });

  it('keeps the entries ahead when a slow page redirects after Back', async () => {
    await tab.open('/a /b [/c]');
    await tab.rules({slow: '/b', redirects: {'/b': '/in'}});
    await tab.loads(-1);
    await tab.start('app.finishLoading()');
    await tab.rests('/a [/in] /c');
  });

  it('lets an autosave rename the page on show while Back waits at the dialog', async () => {
    await tab.open('/a /b [/new]');
    for (const [call, path] of [
      ['app.replace', '/7'],
      ['app.history.replace', '/8'],
    ]) {
      await tab.rules({leave: 'ask'});
      await tab.asks(-1);
      await tab.start(`app.rules = {}; ${call}('${path}')`);
      await tab.rests(`/a /b [${path}]`);
    }
  });
}
