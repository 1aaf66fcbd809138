import {expect} from 'chai';
import type {HostTab} from './tab.js';

/** What every build of every host must pass. */
export function essentials(tab: HostTab): void {
  it('holds Back and Forward at its own leave dialog, and undoes them exactly', async () => {
    const stack = '/a /b [/c] /d';
    await tab.open(stack);
    const shown = await tab.run('app.shown');
    await tab.rules({leave: 'ask'});
    for (const delta of [-1, -2, 1]) {
      await tab.asks(delta);
      expect(await tab.run('app.history.pending.delta')).to.equal(delta);
      await tab.answer(false);
      await tab.rests(stack);
    }
    expect(await tab.run('app.shown')).to.eql(shown);

    await tab.asks(-1);
    await tab.answer(true);
    await tab.rests('/a [/b] /c /d');
    expect(await tab.run('app.asked')).to.eql(['/b', '/a', '/d', '/b']);
  });

  it('redirects a push, and a Back without losing the entries ahead', async () => {
    await tab.open('/a /b [/c]');
    await tab.rules({redirects: {'/private': '/in', '/b': '/via', '/via': '/out'}});
    await tab.start(`app.push('/private')`);
    await tab.rests('/a /b /c [/in]');
    await tab.goes(-2, '/a [/out] /c /in');
    await tab.goes(1, '/a /out [/c] /in');
    await tab.start(`app.push('/private')`);
    await tab.rests('/a /out /c [/in]');
    expect(await tab.run('app.shown')).to.eql(['/a', '/b', '/c', '/in', '/out', '/c', '/in']);
  });

  it('keeps navigation state in history.state, over Back and a reload', async () => {
    await tab.open('[/a]');
    await tab.push('/b', {order: 7});
    await hasOrder(tab, 7);
    await tab.push('/c', {order: 8});
    await tab.reload();
    await hasOrder(tab, 8);
    await tab.goes(-1, '/a [/b] /c');
    await hasOrder(tab, 7);
    await tab.goes(-1, '[/a] /b /c');
    await hasOrder(tab, undefined);

    await tab.start('app.go(1)');
    await tab.rests('/a [/b] /c');
    const onRender = await tab.run<any>('app.states.at(-1)');
    expect(onRender.usr ?? onRender).to.include({order: 7});
  });
}

async function hasOrder(tab: HostTab, order: number | undefined): Promise<void> {
  await tab.until('app.state()?.order === ' + order);
  await tab.until(`(history.state?.usr ?? history.state)?.order === ${order}`);
}

export function hostFeatures(tab: HostTab): void {
  it('asks its own guard about its own moves, and keeps its state and the entries ahead', async () => {
    const stack = '/a [/b] /c';
    await tab.open('[/a]');
    await tab.push('/b', {order: 7});
    await tab.push('/c');
    await tab.goes(-1, stack);
    await tab.rules({leave: 'ask'});
    for (const call of [`app.push('/x')`, `app.replace('/x')`, 'app.go(-1)']) {
      await tab.asks(call);
      await tab.answer(false);
      await tab.rests(stack);
    }
    await hasOrder(tab, 7);
    await tab.asks(`app.replace('/r')`);
    await tab.answer(true);
    await tab.rests('/a [/r] /c');
    await tab.asks('app.go(1)');
    await tab.answer(true);
    await tab.rests('/a /r [/c]');
  });

  it('takes the prefix for its base path', async () => {
    await tab.open('/app/a [/app/app/b]', {prefix: '/app'});
    await followLink(tab, '/app/linked?q=1');
    await tab.rests('/app/a /app/app/b [/app/linked?q=1]');
    await tab.goes(-1, '/app/a [/app/app/b] /app/linked?q=1');
    await tab.reload();
    await tab.rests('/app/a [/app/app/b] /app/linked?q=1');
  });

  it('runs in hash mode, and refuses a typed address', async () => {
    await tab.open('[/page#/a]', {hash: true});
    await followLink(tab, '/page#/linked?q=1');
    await tab.rests('/page#/a [/page#/linked?q=1]');
    await tab.rules({leave: 'ask'});
    await tab.asks(`location.hash = '/typed'`);
    await tab.answer(false);
    await tab.shows('/linked');
    await tab.until('location.hash', '#/linked?q=1');
    await tab.rules({});
    await tab.start(`location.hash = '/typed'`);
    await tab.rests('/page#/a /page#/linked?q=1 [/page#/typed]');
  });

  it('restores scroll positions, and keeps them after a refused Back', async () => {
    await tab.open('[/a]');
    await scrollTo(tab, 700);
    await tab.push('/b');
    await tab.until('scrollY', 0);
    await scrollTo(tab, 300);

    await tab.rules({leave: 'refuse'});
    await tab.asks(-1);
    await tab.rests('/a [/b]');
    await tab.until('scrollY', 300);
    await tab.rules({});

    await tab.goes(-1, '[/a] /b');
    await tab.until('scrollY', 700);
    await scrollTo(tab, 900);
    await tab.goes(1, '/a [/b]');
    await tab.until('scrollY', 300);
    await tab.goes(-1, '[/a] /b');
    await tab.until('scrollY', 900);
  });

  it('reads state that was written before the app took up the engine', async () => {
    await tab.open('[/a]', {alone: true});
    await tab.push('/b', {order: 7});
    await tab.push('/c', {order: 8});
    await tab.reload({});
    await hasOrder(tab, 8);
    await tab.goes(-1, '/a [/b] /c');
    await hasOrder(tab, 7);
    await tab.rules({leave: 'refuse'});
    await tab.asks(1);
    await tab.rests('/a [/b] /c');
  });

  it('patches no global', async () => {
    await tab.open('/a [/b]');
    const functions = `['pushState', 'replaceState', 'go', 'back', 'forward']
      .map(name => history[name]).concat(addEventListener)`;
    expect(await tab.run(`${functions}.filter(f => !/native code/.test(f)).map(String)`)).to.eql(
      [],
    );
  });

  it('has its moves and its refusals shown by the devtools', async () => {
    await tab.open('[/a]');
    await tab.start('app.mountDevtools(app.history, {open: true})');
    await tab.push('/b');
    await tab.rules({leave: 'refuse'});
    await tab.asks(-1);
    await tab.rests('/a [/b]');
    const moves = `[...document.querySelector('snapback-devtools').shadowRoot.querySelectorAll('.move')]
      .map(move => move.firstChild.textContent + ' ' + move.dataset.status)`;
    await tab.until(moves, ['Back /a vetoed', 'Push /b done']);
  });

  it('runs on a MemoryHistory, and leaves the tab alone', async () => {
    await tab.load('/elsewhere', {memory: true});
    await tab.shows('/a');
    await tab.push('/b', {order: 7});
    await tab.push('/c');
    await tab.rules({leave: 'ask'});
    await tab.asks('window.outcome = app.history.back()');
    await tab.answer(false);
    expect(await tab.run('outcome')).to.eql({status: 'vetoed'});
    await tab.asks('app.go(-1)');
    await tab.answer(true);
    await tab.shows('/b');
    expect(await tab.run('[app.state().order, app.history.index]')).to.eql([7, 1]);
    expect(await tab.stack()).to.equal('[/elsewhere]');
  });
}

async function followLink(tab: HostTab, href: string): Promise<void> {
  await tab.until(`document.querySelector('#link').href.replace(location.origin, '')`, href);
  await tab.start(`document.querySelector('#link').click()`);
}

/** Scrolls once the host has done its own scrolling, and lets it hear of that. */
export async function scrollTo(tab: HostTab, top: number): Promise<void> {
  const frames = 'new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))';
  await tab.run(`${frames}.then(() => (scrollTo(0, ${top}), ${frames}))`);
}
