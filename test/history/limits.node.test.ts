import {expect} from 'chai';
import sinon from 'sinon';
import {BrowserHistory, type HistorySnapshot} from 'snapback-router/history';
import {expectConsole} from '../support/console.js';
import {App, DONE, VETOED} from './support/app.js';
import {expectError} from '../support/errors.js';
import {CHROMIUM, FIREFOX, SimulatedTab, WEBKIT} from './support/simulated-tab.js';
import {numbered, parse, picker} from './support/stack.js';

for (const [browser, limits] of Object.entries({
  WebKit: WEBKIT,
  Firefox: FIREFOX,
  Chromium: CHROMIUM,
})) {
  describe(`the limits of a simulated ${browser}`, () => {
    let clock: sinon.SinonFakeTimers;
    let tab: SimulatedTab;
    let app: App;

    function open(refs: string[]): void {
      tab = new SimulatedTab(refs[0]!, limits);
      app = new App({title: browser}, tab);
      app.start();
      for (const ref of refs.slice(1)) app.history.push(ref);
    }

    /** Runs out every timer, which throws if they never end. */
    async function rest(stack?: string): Promise<void> {
      await clock.runAllAsync();
      expect(app.actual).to.equal(stack ?? app.believed);
      expect(app.believed).to.equal(app.actual);
    }

    beforeEach(() => {
      clock = sinon.useFakeTimers({
        toFake: ['setTimeout', 'clearTimeout', 'Date'],
        loopLimit: 5000,
      });
      open(['/a', '/b', '/c']);
    });
    afterEach(() => clock.restore());

    it('let state follow a burst of replaces, and the address catch up in one write', async () => {
      for (let i = 1; i <= limits.writes + 200; i++) {
        const outcome = app.history.replace(`/c?q=${i}`);
        expect(app.history.ref).to.equal(`/c?q=${i}`);
        expect(await outcome).to.eql(DONE);
      }
      expect(app.actual).not.to.equal(app.believed);
      tab.calls.length = 0;
      await rest(`/a /b [/c?q=${limits.writes + 200}]`);
      expect(tab.calls.length, 'two tries a second').to.be.at.most(21);
    });

    it('hold back pushes, travel and a restore until they are allowed', async () => {
      const {snapshot} = app.history;
      tab.exhaust();
      app.history.push('/d');
      app.history.push('/e');
      app.history.go(-3);
      app.history.replace('/r');
      expect([app.believed, app.actual]).to.eql(['/a [/r] /c /d /e', '/a /b [/c]']);
      await rest('/a [/r] /c /d /e');
      tab.exhaust();
      app.history.restore(snapshot);
      await rest('/a /b [/c]');
    });

    it('keep the tab on the page that shows, while another entry waits to be mended', async () => {
      const questions = app.hold();
      tab.exhaust();
      app.history.replace('/c?late');
      questions[0]!.answer();
      await clock.tickAsync(1);
      tab.press(-1);
      await clock.tickAsync(1);
      questions[1]!.answer();
      await clock.tickAsync(5000);
      expect(app.actual).to.equal('/a [/b] /c');
      await rest('/a [/b] /c?late');
    });

    it('are told from a way back that another script has destroyed unseen', async () => {
      const questions = app.hold();
      tab.press(-1);
      await clock.tickAsync(1);
      tab.window.history.pushState({dialog: true}, '');
      questions[0]!.answer(false);
      await clock.runAllAsync();
      expect([app.actual, app.history.ref]).to.eql(['/a /b /b [/c]', '/c']);
      tab.press(-3);
      await clock.tickAsync(1);
      questions[1]!.answer(false);
      await clock.runAllAsync();
      expect(app.actual).to.equal('/a /b /b [/c]');
    });

    it('are not used up by two undos that keep overshooting for each other', async () => {
      open(numbered(9));
      app.history.go(-4);
      await rest();
      const stack = app.actual;
      app.history.guard(() => false);
      for (const deltas of [
        [-1, -1],
        [-2, 1],
        [1, 1, -1],
      ]) {
        tab.calls.length = 0;
        for (const delta of deltas) tab.press(delta);
        await rest(stack);
        expect(tab.calls.length, `after ${deltas.join()}`).to.be.at.most(4);
      }
    });

    it('delay an undo, but not its outcome', async () => {
      const questions = app.hold();
      tab.press(-2);
      await clock.tickAsync(1);
      tab.exhaust();
      questions[0]!.answer(false);
      await clock.tickAsync(1000);
      expect(await questions[0]!.request.outcome).to.eql(VETOED);
      await rest('/a /b [/c]');
      expect(questions).to.have.length(1);
    });

    it('may be used up before the app starts', async () => {
      tab = new SimulatedTab('/a', limits);
      tab.exhaust();
      app = new App({title: browser}, tab);
      app.start();
      app.history.push('/b');
      await rest('/a [/b]');
      app.history.guard(() => false);
      tab.press(-1);
      await rest('/a [/b]');
    });

    it('cap the entries, and an undo still crosses all of them', async () => {
      for (const ref of numbered(300)) app.history.push(ref);
      await rest();
      const full = app.actual;
      expect(parse(full).entries).to.eql(numbered(limits.entries, 300 - limits.entries));
      const questions = app.hold();
      tab.press(1 - limits.entries);
      await clock.tickAsync(1);
      questions[0]!.answer(false);
      await rest(full);
      expect(questions).to.have.length(1);
    });

    it('may evict from the middle without trapping the user', async () => {
      tab.victim = 3;
      for (const ref of numbered(limits.entries + 5)) app.history.push(ref);
      await clock.runAllAsync();
      const full = app.actual;
      const remove = app.history.guard(() => false);
      tab.press(1 - limits.entries);
      await clock.runAllAsync();
      expect(app.actual).to.equal(full);
      remove();
      for (let i = 1; i < limits.entries; i++) {
        app.history.back();
        await clock.runAllAsync();
        expect(parse(app.actual).index).to.equal(limits.entries - 1 - i);
        expect(app.history.ref).to.equal(app.window.location.pathname);
      }
    });

    it('are not waited for without end, and a later navigation tries again', async () => {
      expectConsole('error', 'did not reach "/d"');
      const refusal = sinon.stub(tab.window.history, 'pushState');
      app.history.push('/d');
      await clock.runAllAsync();
      expect(refusal.callCount).to.be.within(60, 120);
      refusal.restore();
      app.history.push('/e');
      await rest('/a /b /c /d [/e]');
    });

    it('leave no timer or listener behind a disposed history', () => {
      tab.exhaust();
      app.history.push('/d');
      app.history.promptOnUnload();
      expect(clock.countTimers()).to.equal(1);
      app.history.dispose();
      expect(clock.countTimers()).to.equal(0);
      expect([...tab.listeners.values()].flatMap(listeners => [...listeners])).to.eql([]);
    });

    it('never part the engine from the tab, whoever hammers whatever', async () => {
      for (let seed = 1; seed <= 150; seed++) {
        open(['/a', '/b', '/c', '/d']);
        const pick = picker(seed);
        const {history} = app;
        const snapshots: HistorySnapshot[] = [];
        history.guard(({to}) => {
          const verdict = pick([true, true, false, false, {redirect: `/r${to.id % 100}`}]);
          const delay = pick([0, 0, 1, 2, 20]);
          return delay ? new Promise(resolve => setTimeout(resolve, delay, verdict)) : verdict;
        });
        for (let step = 0; step < 30; step++) {
          snapshots.push(history.snapshot);
          pick([
            () => tab.press(-1),
            () => tab.press(1),
            () => tab.press(pick([-3, -2, 2, 3])),
            () => history.go(pick([-2, -1, 1, 2])),
            () => history.push(`/s${step}`),
            () => history.replace(pick([`/s${step}`, `${history.ref.split('?')[0]}?q=${step}`])),
            () => pick([true, false]) && history.restore(pick(snapshots)),
            () => pick([true, false, false, false]) && tab.exhaust(),
          ])();
          await clock.tickAsync(pick([0, 0, 1, 1, 3, 30]));
        }
        await clock.runAllAsync();
        expect(app.actual, `seed ${seed}`).to.equal(app.believed);
        expect(history.ref, `seed ${seed}`).to.equal(app.heardRefs.at(-1));
      }
    }).timeout(30_000);
  });
}

describe('BrowserHistory in Node', () => {
  it('says that it needs a window', () => {
    expectError(() => new BrowserHistory(), 'invalid-argument');
  });
});
