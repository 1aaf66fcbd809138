import {expect} from 'chai';
import sinon from 'sinon';
import {backTo, openLayer, removeEntries} from 'snapback-router/history';
import {App, DONE} from './support/app.js';
import {CHROMIUM, SimulatedTab} from './support/simulated-tab.js';

describe('a journey', () => {
  let clock: sinon.SinonFakeTimers;
  beforeEach(() => (clock = sinon.useFakeTimers({toFake: ['setTimeout', 'clearTimeout', 'Date']})));
  afterEach(() => clock.restore());

  /** An app whose `go()` calls take as long as `delays` say, in turn. `Infinity` drops one. */
  function open(...delays: number[]): App {
    const app = new App({title: 'slow'}, new SimulatedTab('/', CHROMIUM));
    app.start();
    for (const ref of ['/a', '/b', '/private']) void app.history.push(ref);
    const {history} = app.window;
    const go = history.go.bind(history);
    history.go = delta => {
      const delay = delays.length > 1 ? delays.shift()! : delays[0]!;
      if (delay < Infinity) setTimeout(go, delay, delta);
    };
    app.heard = [];
    return app;
  }

  for (const delay of [700, 4000]) {
    it(`of ${delay} ms closes a layer, and does not go back a page as well`, async () => {
      const app = open(delay);
      void openLayer(app.history)();
      await clock.runAllAsync();
      expect([app.actual, app.heard]).to.eql(['/ /a /b [/private] /private', []]);
    });

    it(`of ${delay} ms is made once, and is done only when the tab is there`, async () => {
      const app = open(delay);
      const seen = backTo(app.history, ({ref}) => ref === '/a').then(end => [end, app.actual]);
      await clock.runAllAsync();
      expect(await seen).to.eql([DONE, '/ [/a] /b /private']);
      expect(app.actual).to.equal('/ [/a] /b /private');
    });
  }

  it("that the browser carries out 13 s late is still no move of the user's", async () => {
    const app = new App({title: 'slow'}, new SimulatedTab('/', CHROMIUM, true));
    app.start();
    void app.history.push('/inbox');
    void app.history.push('/inbox/4');
    const {navigation, history} = app.window;
    const traverseTo = navigation.traverseTo.bind(navigation);
    const replaceState = sinon.stub(history, 'replaceState');
    navigation.traverseTo = key => {
      navigation.traverseTo = traverseTo;
      const turn = new Promise(resolve => setTimeout(resolve, 13_000));
      const committed = turn.then(() => traverseTo(key).committed!);
      return {committed, finished: committed};
    };
    // The rate limit refuses writes, so the journey seems to have been dropped.
    void app.history.back();
    await clock.tickAsync(100);
    void app.history.forward();
    await clock.tickAsync(1000);
    replaceState.restore();
    await clock.runAllAsync();
    expect([app.actual, app.believed]).to.eql(Array(2).fill('/ /inbox [/inbox/4]'));
  });

  it('that is slow keeps a removal from being done on the removed entry', async () => {
    const app = open(700);
    const removal = removeEntries(app.history, ({ref}) => ref === '/private' || ref === '/b');
    const seen = removal.then(outcome => [outcome, app.actual]);
    await clock.runAllAsync();
    expect(await seen).to.eql([DONE, '/ [/a]']);
  });

  it('that is dropped is made again, and listeners find the data of its entry', async () => {
    const app = open(Infinity, 1);
    void app.history.push('/dated', new Date(0));
    void app.history.push('/last');
    await app.reload();
    const seen: unknown[] = [];
    app.history.onCommit(({to}) => seen.push(to.data, app.window.location.pathname));
    void app.history.back();
    await clock.runAllAsync();
    expect(seen).to.eql([new Date(0), '/dated']);
  });

  it('waits while the document is being left, and is made if that comes to nothing', async () => {
    const app = open(1);
    const tab = app.tab as SimulatedTab;
    void openLayer(app.history)();
    tab.fire('beforeunload');
    await clock.tickAsync(5000);
    expect(app.actual).to.equal('/ /a /b /private [/private]');
    await clock.runAllAsync();
    expect(app.actual).to.equal('/ /a /b [/private] /private');
  });

  it("that had to wait does not cost the user's Back a press", async () => {
    const app = open(1);
    const tab = app.tab as SimulatedTab;
    void openLayer(app.history)();
    tab.fire('beforeunload');
    await clock.tickAsync(1000);
    tab.press(-1);
    await clock.runAllAsync();
    expect(app.believed).to.equal('/ /a [/b] /private');
  });
});
