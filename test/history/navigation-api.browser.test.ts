import {expect} from 'chai';
import sinon from 'sinon';
import {removeEntries} from 'snapback-router/history';
import {eventually, sleep} from '../support/wait.js';
import {DONE, PREFIXED, VETOED, describeEach} from './support/app.js';

describeEach([PREFIXED[0]!], 'other users of the Navigation API', given => {
  afterEach(() => sinon.restore());

  it('veto a write or a journey by cancelling it, and it is not tried again', async () => {
    const app = await given('/a [/b]');
    const {navigation} = app.window;
    let cancelled = 0;
    navigation.onnavigate = event => event.cancelable && (cancelled++, event.preventDefault());
    expect([await app.history.push('/x'), await app.history.replace('/x')]).to.eql([
      VETOED,
      VETOED,
    ]);
    expect(await app.history.back()).to.eql(VETOED);
    await sleep(600);
    expect([cancelled, app.heard]).to.eql([3, []]);
    navigation.onnavigate = null;
    expect(await app.history.push('/y')).to.eql(DONE);
    await app.expect('/a /b [/y]');
  });

  for (const when of ['before', 'after']) {
    it(`are followed if they write in place of a push, listening ${when} the engine`, async () => {
      const divert = ({navigation, history}: Window) =>
        navigation.addEventListener('navigate', event => {
          if (!event.destination.url.endsWith('/admin')) return;
          event.preventDefault();
          history.pushState(null, '', '/tab/sign-in');
        });
      const app = await given('/a [/b]', when === 'before' ? divert : undefined);
      if (when === 'after') divert(app.window);
      expect(await app.history.push('/admin')).to.eql(VETOED);
      await app.expect('/a /b [/sign-in]');
      expect(app.heardRefs).to.eql(['/sign-in']);
      await app.refuses(-1);
    });
  }

  it('keep the state that they put on an entry', async () => {
    const app = await given('[/a]', window => window.navigation.updateCurrentEntry({state: 1}));
    await app.history.replace('/a?q');
    expect(app.window.navigation.currentEntry!.getState()).to.equal(1);
  });

  it('see the engine read no list of entries for a write', async () => {
    const app = await given('/a /b [/c]');
    const entries = sinon.spy(app.window.navigation, 'entries');
    await app.history.push('/d');
    await app.history.replace('/e');
    expect(entries.callCount).to.equal(0);
  });
});

describeEach([PREFIXED[0]!], 'a journey and a Back that head for one entry', given => {
  it('leave the address that a removal has written there', async function () {
    // Presses that are milliseconds apart can make Firefox 153 load the document afresh.
    if (!navigator.userAgent.includes('Chrome')) this.skip();
    const app = await given('/a /b /c [/d]');
    const {history, window} = app;
    history.go(-2);
    app.tab.press(-1);
    history.go(-1);
    // The page is busy until the browser has sent both traversals.
    for (const start = Date.now(); Date.now() - start < 200;);
    await removeEntries(history, ({ref}) => ref === '/a');
    // No event tells of the second landing.
    await sleep(200);
    await eventually(() => expect(window.location.pathname).to.equal('/tab/b'));
    await history.push('/e');
    await app.expect('/b [/e]');
  });
});
