import {expect} from 'chai';
import {observable, runInAction, when} from 'mobx';
import {spy} from 'sinon';
import {eventually} from '../support/wait.js';
import {openShopInTab} from './tab.js';

describe('a blocker in a real tab', () => {
  it("holds the user's Back and jump, and stay() leaves the stack as it was", async () => {
    const {router, route, tab, trueStack} = await openShopInTab('/b', '/c', '/a', '/orders');
    await router.$back();
    const blocker = route.a.$block(() => true);
    for (const delta of [-1, -2, 1]) {
      await tab.travel(delta);
      await when(() => !!blocker.blocked);
      expect([blocker.blocked?.delta, route.a.$matched]).to.eql([delta, true]);
      blocker.stay();
      await router.$settled();
      expect(trueStack()).to.equal('/b /c [/a] /orders');
    }

    await tab.travel(-2);
    await when(() => !!blocker.blocked);
    blocker.proceed();
    await router.$settled();
    expect([trueStack(), route.b.$matched]).to.eql(['[/b] /c /a /orders', true]);
  });

  it('keeps the tab on the page, where a second Back is the same question and a jump another', async () => {
    const {route, tab, trueStack} = await openShopInTab('/b', '/c', '/a');
    const blocker = route.a.$block(() => true);
    for (const [delta, ref] of [
      [-1, '/c'],
      [-1, '/c'],
      [-2, '/b'],
    ] as const) {
      await tab.travel(delta);
      await eventually(() =>
        expect([blocker.blocked?.to.ref, trueStack()]).to.eql([ref, '/b /c [/a]']),
      );
    }
    blocker.proceed();
    await eventually(() => expect([route.b.$matched, trueStack()]).to.eql([true, '[/b] /c /a']));
  });
});

describe("a blocker's unload prompt", () => {
  it('has a listener only while the test is true', async () => {
    const {router, tab, promptsOnUnload} = await openShopInTab('/a');
    const spies = [spy(tab.window, 'addEventListener'), spy(tab.window, 'removeEventListener')];
    const calls = () =>
      spies.map(each => each.args.filter(([type]) => type === 'beforeunload').length);
    const edits = observable.box(0);
    router.$block(() => edits.get() > 0);
    expect([promptsOnUnload(), calls()]).to.eql([false, [0, 0]]);
    for (const count of [1, 2]) runInAction(() => edits.set(count));
    expect([promptsOnUnload(), calls()]).to.eql([true, [1, 0]]);
    runInAction(() => edits.set(0));
    expect([promptsOnUnload(), calls()]).to.eql([false, [1, 1]]);
  });

  it('is there only while its route is matched', async () => {
    const {router, route, promptsOnUnload} = await openShopInTab('/b');
    const blocker = route.a.$block(() => true);
    expect(promptsOnUnload()).to.equal(false);
    await route.a.$push();
    expect(promptsOnUnload()).to.equal(true);
    void route.b.$push();
    await when(() => !!blocker.blocked);
    blocker.proceed();
    await router.$settled();
    expect(promptsOnUnload()).to.equal(false);
  });

  it('lasts until the last blocker, or the router, is disposed', async () => {
    const {router, route, promptsOnUnload} = await openShopInTab('/a');
    const [first, second] = [route.a.$block(() => true), router.$block(() => true)];
    first.dispose();
    expect(promptsOnUnload()).to.equal(true);
    second.dispose();
    expect(promptsOnUnload()).to.equal(false);
    router.$block(() => true);
    router.$dispose();
    expect(promptsOnUnload()).to.equal(false);
  });
});
