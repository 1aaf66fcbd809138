import {expect} from 'chai';
import {BrowserHistory, openLayer} from 'snapback-router/history';
import {DONE, ONE_OF_EACH, VETOED, describeEach} from './support/app.js';

describeEach(ONE_OF_EACH, 'what a framework needs', (given, setup) => {
  it('asks the layers and guards, and moves nothing', async () => {
    const app = await given('[/a]');
    const allowed: string[] = [];
    const ask = (ref: string) => app.history.ask('push', ref, to => allowed.push(to));
    app.history.guard(({to}) => (to.ref === '/me' ? {redirect: '/in'} : to.ref !== '/refused'));
    const outcome = ask('/b');
    expect(allowed).to.eql(['/b']);
    expect([await outcome, await ask('/refused')]).to.eql([DONE, VETOED]);
    expect(await ask('/me')).to.eql({status: 'redirected', ref: '/in'});
    expect([allowed, app.heard]).to.eql([['/b', '/in'], []]);
    await app.expect('[/a]');
    openLayer(app.history, {canClose: () => false});
    expect(await ask('/b')).to.eql(VETOED);
  });

  it('spares an open dialog when it asks about a change of the query', async () => {
    const app = await given('[/a]');
    let leave!: (answer: boolean) => void;
    const answer = new Promise<boolean>(resolve => (leave = resolve));
    app.history.guard(({to, askToLeave}) => to.ref !== '/b' || askToLeave(() => answer));
    const push = app.history.push('/b');
    expect(await app.history.ask('replace', '/a?q=1')).to.eql(DONE);
    leave(true);
    expect(await push).to.eql(DONE);
    await app.expect('/a [/b]');
  });

  it("changes an entry's data with no move, and ends none", async () => {
    const app = await given('/a [/b]');
    const questions = app.hold();
    const back = app.history.back();
    app.history.setData({tree: 2});
    expect([app.history.entry.data, app.heard]).to.eql([{tree: 2}, []]);
    questions[0]!.answer();
    expect(await back).to.eql(DONE);
    if (setup.open) await app.reload();
    expect(app.history.snapshot.entries[1]!.data).to.eql({tree: 2});
  });

  if (!setup.open) return;

  it('writes and listens through the functions that it is given', async () => {
    const app = await given('[/a]');
    const {window} = app;
    const listeners = new Set<(event: Event) => void>();
    const pushState = window.history.pushState.bind(window.history);
    const replaceState = window.history.replaceState.bind(window.history);
    app.history.dispose();
    window.history.pushState = window.history.replaceState = () => expect.fail('patched');
    window.addEventListener('popstate', event => listeners.forEach(listener => listener(event)));
    app.history = new BrowserHistory({
      window,
      prefix: setup.prefix,
      native: {
        pushState,
        replaceState,
        onPopState: listener => (listeners.add(listener), () => listeners.delete(listener)),
      },
    });
    await app.history.push('/b');
    await app.goes(-1, '[/a] /b');
    app.history.dispose();
    expect(listeners.size).to.equal(0);
  });

  it("adopts a script's writes unasked, once data is mirrored", async () => {
    const app = await given('[/list]');
    const {history} = app.window;
    app.history.mirrorData();
    const questions = app.hold();
    history.pushState(history.state, '', '?q=a');
    await app.history.replace('/list?q=b', undefined, {skipGuards: true, literal: true});
    await app.expect('/list [/list?q=b]');
    expect([questions, app.heard.map(change => change.byScript)]).to.eql([[], [true, undefined]]);
  });

  it('reads an edited state once, so that a host does not hear of it again', async () => {
    const app = await given('[/a]');
    app.window.history.replaceState({...app.window.history.state, step: 2}, '');
    app.history.mirrorData();
    const {entry} = app.history;
    app.window.dispatchEvent(new Event('pageshow'));
    expect(app.history.entry).to.equal(entry);
  });

  it('takes the top of history.state for the truth, also after a reload', async () => {
    const app = await given('[/a]');
    app.history.mirrorData();
    await app.history.push('/wizard', {step: 1, toast: 'Saved'});
    const {toast: _toast, ...rest} = app.window.history.state;
    app.window.history.replaceState({...rest, step: 2}, '');
    await app.history.push('/help', {toast: 'Welcome'});
    app.window.history.replaceState({}, '');
    await app.reload();
    app.history.mirrorData();
    expect(app.history.entry.data).to.equal(undefined);
    await app.travel(-1);
    expect(app.history.entry.data).to.eql({step: 2});
  });
});
