import {expect} from 'chai';
import {scrollTo} from './scenarios.js';
import type {HostTab} from './tab.js';

/** The engine's own view of the stack. The tab may keep dead entries ahead of it. */
export const REFS = `app.history.snapshot.entries.map(({ref}) => ref).join(' ')`;

export function editing(tab: HostTab): void {
  it('goes back to a page with backTo(), if its guard lets it', async () => {
    await tab.open('[/a]');
    await tab.push('/list', {order: 7});
    await tab.push('/item');
    await tab.push('/edit');
    const call = `window.outcome = app.backTo(app.history, ({ref}) => ref === '/list')`;
    await tab.rules({leave: 'ask'});
    for (const leave of [false, true]) {
      await tab.asks(call);
      await tab.answer(leave);
      expect(await tab.run('outcome')).to.eql({status: leave ? 'done' : 'vetoed'});
    }
    await tab.rests('/a [/list] /item /edit');
    await tab.until('app.state().order', 7);

    await tab.rules({});
    await tab.run(`app.backTo(app.history, () => false, '/home')`);
    await tab.rests('/a [/home] /item /edit');
  });

  it('drops a finished wizard with removeEntries(), as one move', async () => {
    await tab.open('/cart /pay/1 [/pay/2]');
    const call = `app.removeEntries(app.history, ({ref}) => ref.startsWith('/pay'), {to: '/thanks'})`;
    await tab.rules({leave: 'refuse'});
    expect(await tab.run(call)).to.eql({status: 'vetoed'});
    await tab.rests('/cart /pay/1 [/pay/2]');

    await tab.rules({});
    await tab.start('window.heard = []; app.history.listen((_, {action}) => heard.push(action))');
    expect(await tab.run(call)).to.eql({status: 'done'});
    await tab.rests('/cart [/thanks]');
    expect(await tab.run('heard')).to.eql(['initial', 'restore']);
    await tab.goes(-1, '[/cart] /thanks');
    expect(await tab.run('app.shown.slice(3)')).to.eql(['/thanks', '/cart']);
  });

  describe("beside a removal of the page, the host's own navigation", () => {
    const removal = `window.outcome = app.removeEntries(app.history, ({ref}) => ref.startsWith('/pay'))`;
    const RUNS: Record<string, () => Promise<void>> = {
      'just after it': () => tab.loads(`${removal}; app.push('/thanks')`),
      'just before it': () => tab.loads(`app.push('/thanks'); ${removal}`),
      'that is loading': () => tab.loads(`app.push('/thanks')`).then(() => tab.start(removal)),
    };
    for (const [name, run] of Object.entries(RUNS)) {
      it(`${name}: both happen`, async () => {
        await tab.open('/cart /pay/1 [/pay/2]');
        await tab.rules({slow: '/thanks'});
        await run();
        await tab.start('app.rules = {}; app.finishLoading()');
        await tab.rests('/cart [/thanks]');
      });
    }

    it('to the page on show does not stop the removal', async () => {
      await tab.open('/cart /pay/1 [/pay/2]');
      await tab.start(`${removal}; app.replace('/pay/2')`);
      await tab.shows('/cart');
      await tab.until(REFS, '/cart');
    });
  });

  it('removes other entries without asking to leave, and the rest keep their state', async () => {
    await tab.open('/a [/gone]');
    await tab.push('/b', {order: 7});
    await tab.push('/c', {order: 8});
    await tab.rules({leave: 'refuse'});
    await tab.run(`app.removeEntries(app.history, ({ref}) => ref === '/gone')`);
    await tab.rests('/a /b [/c]');
    expect(await tab.run('[app.asked, app.state().order]')).to.eql([[], 8]);

    await tab.asks(-2);
    await tab.rests('/a /b [/c]');
    await tab.rules({});
    await tab.goes(-1, '/a [/b] /c');
    await tab.until('app.state().order', 7);
  });

  it('lets Back close a layer unnoticed by the host, and its push leave none behind', async () => {
    await tab.open('/a [/b]');
    await tab.rules({leave: 'refuse'});
    await tab.start(`window.closings = 0;
      window.openMenu = () => app.openLayer(app.history, {onClose: () => closings++})`);
    const open = async () => {
      // After the user's Back, a layer gets its entry only with a gesture.
      await tab.driver.click('openMenu()');
      await tab.rests('/a /b [/b]');
    };
    await open();
    await tab.go(-1);
    await tab.until('closings', 1);
    await open();
    await tab.start('app.go(-1)');
    await tab.until('closings', 2);
    expect(await tab.run('app.asked')).to.eql([]);

    await open();
    await tab.asks(`app.push('/x')`);
    await tab.rests('/a /b [/b]');
    expect(await tab.run('closings')).to.equal(2);
    await tab.rules({});
    await tab.push('/x');
    await tab.rests('/a /b [/x]');
    expect(await tab.run(`[closings, ${REFS}]`)).to.eql([3, '/a /b /x']);
  });

  it("keeps a layer open over the host's replace of the query, and the query after it", async () => {
    await tab.open('/a [/list]');
    await tab.start('window.closings = 0; app.openLayer(app.history, {onClose: () => closings++})');
    await tab.rests('/a /list [/list]');
    await tab.start(`app.replace('/list?size=7', {order: 7})`);
    await tab.until('location.search', '?size=7');
    expect(await tab.run('closings')).to.equal(0);

    await tab.rules({leave: 'refuse'});
    await tab.go(-1);
    await tab.until('[closings, navigation.currentEntry.index, location.search]', [
      1,
      1,
      '?size=7',
    ]);
    expect(await tab.run('[app.asked, app.state().order]')).to.eql([[], 7]);
  });

  it("keeps a layer whose canClose refuses the host's own Back", async () => {
    await tab.open('/a [/b]');
    await tab.rules({leave: 'refuse'});
    await tab.start(`window.questions = 0;
      app.openLayer(app.history, {canClose: async () => (questions++, false)})`);
    await tab.rests('/a /b [/b]');
    await tab.start('app.go(-1)');
    await tab.until('questions', 1);
    await tab.rests('/a /b [/b]');
    expect(await tab.run('app.asked')).to.eql([]);
  });

  it('keeps the scroll position of an entry that a removal has moved', async () => {
    await tab.open('/a /gone [/b]');
    await scrollTo(tab, 700);
    await tab.push('/c');
    await scrollTo(tab, 300);
    await tab.run(`app.removeEntries(app.history, ({ref}) => ref === '/gone')`);
    await tab.rests('/a /b [/c]');
    await tab.until('scrollY', 300);
    await tab.goes(-1, '/a [/b] /c');
    await tab.until('scrollY', 700);
  });

  it('goes back from a layer that was closed in the same run', async () => {
    await tab.open('/a [/b]');
    await tab.start('window.closeMenu = app.openLayer(app.history)');
    await tab.rests('/a /b [/b]');
    await tab.start('closeMenu(); app.go(-1)');
    await tab.shows('/a');
    await tab.until('location.pathname', '/a');
  });

  it('keeps a held Back while a leave dialog opens as a layer', async () => {
    await tab.open('/a [/b]');
    await tab.rules({leave: 'ask'});
    await tab.asks(-1);
    await tab.start('window.closeDialog = app.openLayer(app.history)');
    await tab.start('closeDialog(); app.answer(true)');
    await tab.rests('[/a] /b');
  });

  it('brings entryState() back with Back and a reload, but not on a new visit', async () => {
    const draft = `app.entryState(app.history, 'draft')`;
    await tab.open('/a [/b]');
    await tab.start(`${draft}.set('Dear')`);
    await tab.push('/c');
    await tab.push('/b');
    expect(await tab.run(`${draft}.get()`)).to.equal(undefined);
    await tab.goes(-2, '/a [/b] /c /b');
    expect(await tab.run(`${draft}.get()`)).to.equal('Dear');
    await tab.reload();
    expect(await tab.run(`${draft}.get()`)).to.equal('Dear');
  });

  it("erases one user's entry state for the next, and keeps it when a session only ends", async () => {
    const draft = `app.entryState(app.history, 'draft')`;
    await tab.open('/a [/b]');
    await tab.start(`app.setUser(app.history, 'ada'); ${draft}.set('Dear')`);
    await tab.push('/c');
    await tab.start('app.setUser(app.history, undefined)');
    await tab.reload();
    await tab.start(`app.setUser(app.history, 'ada')`);
    await tab.goes(-1, '/a [/b] /c');
    expect(await tab.run(`${draft}.get()`)).to.equal('Dear');

    await tab.goes(1, '/a /b [/c]');
    await tab.start(`app.setUser(app.history, 'bob')`);
    await tab.goes(-1, '/a [/b] /c');
    expect(await tab.run(`${draft}.get()`)).to.equal(undefined);
    await tab.reload();
    expect(await tab.run(`${draft}.get()`)).to.equal(undefined);
  });

  it('has viewTransitions() picture the old page and the new one, and no refused move', async () => {
    await tab.open('[/a]');
    await tab.start(`window.pictured = [];
      const heading = () => document.querySelector('h1').textContent;
      const start = document.startViewTransition.bind(document);
      document.startViewTransition = ({types, update}) => {
        let old;
        const transition = start({types, update: () => ((old = heading()), update())});
        transition.ready.then(() => pictured.push([...types, old, heading()].join(' ')));
        return transition;
      };
      app.viewTransitions(app.history)`);
    await tab.push('/b');
    await tab.until('pictured', ['forward /a /b']);
    await tab.start(`app.replace('/b?q=1')`);
    await tab.rests('/a [/b?q=1]');
    await tab.rules({leave: 'refuse'});
    await tab.asks(-1);
    await tab.rests('/a [/b?q=1]');
    await tab.rules({});
    await tab.goes(-1, '[/a] /b?q=1');
    await tab.until('pictured', ['forward /a /b', 'back /b /a']);
  });
}
