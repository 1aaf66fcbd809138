import {expect} from 'chai';
import sinon from 'sinon';
import {backTo, openLayer, removeEntries} from 'snapback-router/history';
import {App} from '../support/app.js';
import {CHROMIUM, FIREFOX, SimulatedTab, WEBKIT} from '../support/simulated-tab.js';
import {parse, picker} from '../support/stack.js';

describe('editing the stack while the user moves and the browser limits', () => {
  let clock: sinon.SinonFakeTimers;
  beforeEach(() => {
    clock = sinon.useFakeTimers({toFake: ['setTimeout', 'clearTimeout', 'Date'], loopLimit: 5000});
  });
  afterEach(() => clock.restore());

  it('ends with the snapshot in the tab, and shows no removed page on the way', async () => {
    for (let seed = 1; seed <= 300; seed++) {
      const pick = picker(seed);
      const tab = new SimulatedTab('/a', pick([WEBKIT, FIREFOX, CHROMIUM]));
      const app = new App({title: 'at random'}, tab);
      app.start();
      const {history} = app;
      for (const ref of ['/b', '/c', '/d']) history.push(ref);
      history.guard(() => {
        const [verdict, delay] = [pick([true, true, false]), pick([0, 0, 1, 20])];
        return delay ? new Promise(resolve => setTimeout(resolve, delay, verdict)) : verdict;
      });
      const removed = new Set<number>();
      const shownAgain: string[] = [];
      let last = history.snapshot;
      history.listen((snapshot, {to, action}) => {
        if (removed.has(to.id)) shownAgain.push(to.ref);
        if (action !== 'restore') return void (last = snapshot);
        for (const {id} of last.entries) removed.add(id);
        for (const {id} of (last = snapshot).entries) removed.delete(id);
      });
      const closers: (() => unknown)[] = [() => {}];
      const someEntry = () => {
        const {id} = pick(history.snapshot.entries);
        return (entry: {id: number}) => entry.id === id;
      };

      for (let step = 0; step < 25; step++) {
        pick([
          () => tab.press(-1),
          () => tab.press(pick([-2, 1, 2])),
          () => history.back(),
          () => history.push(`/s${step}`),
          () => history.replace(`${history.ref.split('?')[0]}?q=${step}`),
          () => backTo(history, someEntry()),
          () => removeEntries(history, someEntry(), {to: `/t${step}`}),
          () => history.length > 2 && !history.pending && removeEntries(history, someEntry()),
          () => closers.push(openLayer(history, {canClose: async () => pick([true, false])})),
          () => closers.push(openLayer(history)),
          () => pick(closers)(),
          () => pick([true, false, false, false]) && tab.exhaust(),
        ])();
        await clock.tickAsync(pick([0, 0, 1, 1, 3, 30]));
      }
      for (const close of closers) close();
      await clock.runAllAsync();

      const [actual, believed] = [parse(app.actual), parse(app.believed)];
      // What lies beyond the snapshot is dead.
      actual.entries.length = believed.entries.length;
      expect([actual, shownAgain], `seed ${seed}`).to.eql([believed, []]);
    }
  }).timeout(60_000);
});
