import {expect} from 'chai';
import sinon from 'sinon';
import {BrowserHistory} from 'snapback-router/history';
import {expectConsole} from '../support/console.js';
import {HASHED, PREFIXED, describeEach, type App} from './support/app.js';
import {eventually, once} from '../support/wait.js';

function clickAnchor({window}: App, href: string): Promise<void> {
  const anchor = Object.assign(window.document.createElement('a'), {href});
  const landed = once(window, 'popstate');
  window.document.body.appendChild(anchor).click();
  return landed;
}

/** Loads an iframe and navigates it `count` times, which adds as many entries to the tab. */
async function addFrameEntries({window}: App, count: number): Promise<void> {
  const frame = Object.assign(window.document.createElement('iframe'), {src: '/tab/frame'});
  const {length} = window.history;
  await once(window.document.body.appendChild(frame), 'load');
  await new Promise(resolve => setTimeout(resolve));
  for (let i = 0; i < count; i++) frame.contentWindow!.history.pushState(null, '', `?${i}`);
  await eventually(() => expect(window.history.length).to.equal(length + count));
}

describeEach(PREFIXED, 'sharing the tab', (given, {navigationApi}) => {
  it('takes an anchor for a push', async () => {
    const app = await given('/a [/b] /c /d');
    await clickAnchor(app, '#part');
    await app.expect('/a /b [/b#part]');
    // A link to the current fragment replaces the entry, and Firefox fires no `popstate` for it.
    const replaced = app.tab.changed!();
    void clickAnchor(app, '#part');
    await replaced;
    await app.refuses(-2);
    await app.history.push('/c');
    for (const delta of [-1, -3]) await app.refuses(delta);
    expect(app.heard.map(change => change.action)).to.eql(['push', 'push']);
    await app.goes(-2, '/a [/b] /b#part /c');
  });

  it('keeps the keys of others in history.state', async () => {
    const app = await given('/a [/b]', window => window.history.replaceState({widget: 1}, ''));
    await app.refuses(-1);
    await app.goes(-1, '[/a] /b');
    await app.history.replace('/r');
    expect(app.window.history.state).to.include({widget: 1});
  });

  it('leaves a state that has no room for its stamp', async () => {
    const app = await given('/a /b [/c]', window => window.history.replaceState('theirs', ''));
    await app.refuses(-2);
    await app.goes(-2, '[/a] /b /c');
    await app.refuses(2);
    expect(app.window.history.state).to.equal('theirs');
  });

  it('survives a wiped state, and still has the data', async () => {
    const app = await given('/a [/b]');
    const wipe = () => app.window.history.replaceState(null, '');
    await app.history.replace('/b', 'kept');
    wipe();
    await app.history.push('/c');
    wipe();
    for (const delta of [-1, -2]) await app.refuses(delta);
    wipe();
    await app.goes(-1, '/a [/b] /c');
    expect(app.heard.at(-1)!.to.data).to.equal('kept');
    await app.refuses(1);
  });

  for (const kind of ['its own', 'a copied'] as const) {
    it(`counts an entry that another script pushed with ${kind} state`, async () => {
      const app = await given('/a [/b]');
      const {history} = app.window;
      history.pushState(kind === 'its own' ? {dialog: true} : history.state, '');
      await app.refuses(-2);
      await app.history.push('/c');
      for (const delta of [-1, -3]) await app.refuses(delta);
      expect([app.actual, ...app.heardRefs]).to.eql(['/a /b /b [/c]', '/c']);
    });
  }

  it('returns to an address that another script pushed or replaced', async () => {
    const app = await given('/a [/b?utm=1]');
    app.window.history.replaceState(null, '', '/tab/b');
    await app.refuses(-1);
    await app.expect('/a [/b]');
    app.window.history.pushState(null, '', '/tab/b?dialog');
    await app.refuses(-2);
    await app.expect('/a /b [/b?dialog]');
  });

  it('builds on entries that another script pushed in the middle', async () => {
    const app = await given('/a [/b] /c /d /e');
    app.window.history.pushState(null, '', '/tab/theirs');
    await app.history.push('/x');
    await app.expect('/a /b /theirs [/x]');
    await app.refuses(-3);
  });

  it('stays in place after two foreign pushes and a Back between them', async () => {
    const app = await given('/a [/b]');
    for (const step of [1, 2]) app.window.history.pushState({step}, '');
    await app.travel(-1);
    await app.refuses(-2);
    expect(app.actual).to.equal('/a /b [/b] /b');
  });

  it('keeps an entry that another script pushed, when a push undoes a pending Back', async () => {
    const app = await given('/a [/b]');
    app.window.history.pushState({dialog: true}, '');
    app.hold(({to}) => to.ref === '/a');
    await app.travel(-2);
    await app.history.push('/c');
    await app.expect('/a /b /b [/c]');
  });

  it("undoes a jump onto another script's entry whose address an older one has too", async () => {
    const app = await given('/a /b /c /d [/c]');
    app.window.history.pushState({dialog: true}, '');
    await app.travel(-4);
    await app.refuses(4);
  });

  if (navigationApi) {
    it('asks the guards about the writes of other scripts', async () => {
      const app = await given('/a [/b]');
      app.history.guard(({to}) => to.ref !== '/no');
      app.window.history.replaceState(null, '', '/tab/no');
      await app.expect('/a [/b]');
      app.window.history.pushState(null, '', '/tab/yes');
      app.window.history.pushState(null, '', '/tab/no');
      await app.expect('/a /b [/yes]', '/a /b [/yes] /no');
    });

    it('gives its entries other ids than a second history does', async () => {
      const app = await given('[/a]');
      expectConsole('warn', 'dispose()');
      const second = new BrowserHistory({prefix: '/tab', window: app.window});
      for (const [i, history] of [app.history, second, app.history, second].entries()) {
        await history.push(`/${i}`);
      }
      await app.expect('/a /0 /1 /2 [/3]');
      expect(new Set(second.snapshot.entries.map(entry => entry.id)).size).to.equal(5);
      second.dispose();
    });
  }

  it('works through wrappers that add state and fire popstate', async () => {
    const app = await given('/a [/b]');
    const {window} = app;
    const announce = () => window.dispatchEvent(new PopStateEvent('popstate', {state: null}));
    let calls = 0;
    for (const method of ['pushState', 'replaceState'] as const) {
      const original = window.history[method].bind(window.history);
      window.history[method] = (state, title, url) => {
        calls++;
        original({...state, wrapped: true}, title, url);
        announce();
        queueMicrotask(announce);
      };
    }
    await app.history.push('/c');
    await app.history.replace('/d');
    announce();
    await app.refuses(-2);
    await app.expect('/a /b [/d]');
    expect([calls, ...app.heardRefs]).to.eql([2, '/c', '/d']);
  });

  it('follows another router that pushes and fires popstate', async () => {
    const app = await given('/a [/b]');
    app.window.history.pushState(null, '', '/tab/theirs');
    app.window.dispatchEvent(new PopStateEvent('popstate'));
    await app.expect('/a /b [/theirs]');
    expect(app.heardRefs).to.eql(['/theirs']);
    await app.refuses(-2);
  });

  it('undoes across the entries of an iframe', async () => {
    const app = await given('/a [/b]');
    await app.history.replace('/b', 1);
    await addFrameEntries(app, 2);
    await app.history.push('/c');
    await app.expect('/a /b [/c]');
    for (const delta of [-1, -4]) await app.refuses(delta);
    await app.history.go(-2);
    await app.expect('[/a] /b /c');
  });

  it('patches nothing, and removes every listener when disposed', async () => {
    const app = await given('[/a]');
    const {window} = app;
    app.history.dispose();
    const {prototype} = (window as typeof globalThis & Window).EventTarget;
    const added = sinon.spy(prototype, 'addEventListener');
    const removed = sinon.spy(prototype, 'removeEventListener');
    app.start();
    await app.history.push('/b');
    app.history.promptOnUnload();
    expect(Object.keys(window.history)).to.eql([]);
    app.history.dispose();

    const left = added
      .getCalls()
      .filter(({thisValue, args}) =>
        removed
          .getCalls()
          .every(call => call.thisValue !== thisValue || !call.calledWith(args[0], args[1])),
      );
    expect(added.callCount).to.be.above(3);
    expect(left.map(call => call.args[0])).to.eql([]);
  });

  it('prompts on unload until every request is withdrawn', async () => {
    const {history, window} = await given('[/a]');
    const prompts = () => !window.dispatchEvent(new Event('beforeunload', {cancelable: true}));
    const [first, second] = [history.promptOnUnload(), history.promptOnUnload()];
    first();
    first();
    expect(prompts()).to.equal(true);
    second();
    expect(prompts()).to.equal(false);
  });
});

describeEach(HASHED, 'a typed hash', given => {
  function type({window}: App, hash: string): Promise<void> {
    const landed = once(window, 'popstate');
    window.location.hash = hash;
    return landed;
  }

  it('is a push, also where the length stays the same', async () => {
    const app = await given('/a [/b] /c');
    await type(app, '/a');
    await app.expect('/a /b [/a]');
    await type(app, 'x');
    await app.expect('/a /b /a [/x]', `/a /b /a [x]`);
    expect(app.heard.map(change => change.action)).to.eql(['push', 'push']);
    await app.refuses(-3);
  });

  it('can be refused, though the forward entries are gone', async () => {
    const app = await given('/a [/b] /c /d');
    app.history.guard(async ({to}) => to.ref !== '/x');
    for (let i = 0; i < 2; i++) {
      await type(app, '/x');
      await app.expect('/a [/b]', '/a [/b] /x');
    }
    await app.goes(1, '/a [/b]', '/a [/b] /x');
    await app.history.push('/y');
    await app.expect('/a /b [/y]');
  });

  it('can be redirected, or swept away by a restore', async () => {
    const app = await given('/a [/b] /c');
    const {snapshot} = app.history;
    app.history.guard(({to}) => to.ref !== '/x' || {redirect: '/y'});
    await type(app, '/x');
    await app.expect('/a /b [/y]');
    app.hold(({to}) => to.ref === '/z');
    await type(app, '/z');
    await app.history.restore(snapshot);
    await app.expect('/a [/b] /c');
  });

  it('is a replace when location.replace() sets it', async () => {
    const app = await given('/a /b [/c]');
    app.window.location.replace(app.history.getHRefByRef('/x'));
    await app.expect('/a /b [/x]');
    await app.refuses(-2);
  });

  it('keeps the path and query of the document, whatever <base> says', async () => {
    const app = await given('[/a]');
    const {document, location} = app.window;
    document.head.append(Object.assign(document.createElement('base'), {href: '/elsewhere/'}));
    await app.history.push('/b?x=1#top');
    expect(location.href).to.equal(`${location.origin}/tab/index.html?v=2#/b?x=1#top`);
    await type(app, '');
    expect(app.history.ref).to.equal('/');
  });
});

describeEach(PREFIXED, 'a page opened at //x', given => {
  it('builds no href that names another host', async () => {
    const {window, history: first} = await given('[/a]');
    first.dispose();
    const {origin} = window.location;
    window.history.replaceState(null, '', `${origin}//x`);
    for (const hash of [false, true]) {
      const history = new BrowserHistory({window, hash});
      expect(new URL(history.url, origin).origin).to.equal(origin);
      history.dispose();
    }
  });
});
