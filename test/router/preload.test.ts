import {expect} from 'chai';
import {useFakeTimers} from 'sinon';
import {expectError} from '../support/errors.js';
import {afterTest, flush, stackOf} from './setup.js';
import {logHooks, manualLoader, observe, openShop} from './shop.js';

/** The value of `order` is the number of the run that it came from. */
async function openCountingShop() {
  const shop = await openShop();
  const ids: number[] = [];
  const order = shop.route.orders.id.$load(next => ids.push(next.$params.id));
  return {...shop, order, ids};
}

describe('$preload', () => {
  it("runs the target's loaders and its ancestors', and no hook, and shows nothing", async () => {
    const {router, route, history, order, ids} = await openCountingShop();
    const pages: number[] = [];
    route.orders.$load(next => pages.push(next.$params.page));
    const below = manualLoader(route.orders.id.edit);
    const log = logHooks([route.orders, route.orders.id]);
    router.$before(() => void log.push('$before'));
    const seen = observe(() => [order.status, router.$routing]);

    await route.orders.id.$preload({id: 7, page: 2});
    expect([ids, pages, below.requests, log]).to.eql([[7], [2], [], []]);
    expect([seen, stackOf(history)]).to.eql([[['idle', false]], '[/]']);
  });

  it('serves one navigation, and the next visit loads afresh', async () => {
    const {router, route, order} = await openCountingShop();
    await route.orders.id.$preload({id: 7});
    await route.orders.id.$push({id: 7});
    expect(order.value).to.equal(1);
    await router.$back();
    await router.$forward();
    expect(order.value).to.equal(2);
  });

  it('serves only the same parameters, query included', async () => {
    const {route, order} = await openCountingShop();
    await route.orders.id.$preload({id: 7, tag: ['a']});
    await route.orders.id.$push({id: 8, tag: ['a']});
    await route.orders.id.$push({id: 7, tag: ['b']});
    expect(order.value).to.equal(3);
    await route.orders.id.$push({id: 7, tag: ['a']});
    expect(order.value).to.equal(1);
  });

  it('loads once however often it is asked, and not at all for the page that is shown', async () => {
    const {route, ids} = await openCountingShop();
    await route.orders.id.$push({id: 1});
    for (const id of [1, 2, 2]) void route.orders.id.$preload({id});
    await flush();
    await route.orders.id.$preload({id: 2});
    expect(ids).to.eql([1, 2]);
  });

  it('hands a run that is still under way to the navigation', async () => {
    const {route} = await openShop();
    const {handle, requests} = manualLoader(route.a);
    void route.a.$preload();
    const outcome = route.a.$push();
    await flush();
    requests[0]!.resolve('data');
    await outcome;
    expect([handle.value, requests.length]).to.eql(['data', 1]);
  });

  it('joins a navigation that is loading the same, leaving nothing stale for the next visit', async () => {
    const {route} = await openShop();
    const {requests} = manualLoader(route.a);
    const outcome = route.a.$push();
    await flush();
    void route.a.$preload();
    expect(requests).to.have.length(1);
    requests[0]!.resolve('data');
    await outcome;

    await route.b.$push();
    void route.a.$push();
    await flush();
    expect(requests).to.have.length(2);
  });

  it('loads afresh what a superseded navigation gave up', async () => {
    const {route} = await openShop();
    const {requests} = manualLoader(route.a);
    void route.a.$push();
    await flush();
    await route.b.$push();
    void route.a.$preload();
    expect(requests.map(each => each.signal.aborted)).to.eql([true, false]);
  });

  it('outlasts a vetoed navigation', async () => {
    const {route, order} = await openCountingShop();
    await route.orders.id.$preload({id: 7});
    const allow = route.orders.$beforeEnter(() => false);
    await route.orders.id.$push({id: 7});
    allow();
    await route.orders.id.$push({id: 7});
    expect(order.value).to.equal(1);
  });

  it('makes a deferred loader ready with the commit', async () => {
    const {route} = await openShop();
    const data = route.a.$load(flush, {defer: true});
    const seen = observe(() => data.status);
    await route.a.$preload();
    await route.a.$push();
    expect(seen).to.eql(['idle', 'ready']);
  });

  it('throws at once for a mistake in the call', async () => {
    const {route} = await openShop();
    expectError(() => route.orders.id.$preload(), 'missing-param');
  });
});

describe('the cache of $preload', () => {
  for (const [age, run] of [
    [29_999, 1],
    [30_001, 2],
  ] as const) {
    it(`${run === 1 ? 'serves' : 'drops'} a result after ${age} ms`, async () => {
      const clock = useFakeTimers({toFake: ['Date']});
      afterTest(() => clock.restore());
      const {route, order} = await openCountingShop();
      await route.orders.id.$preload({id: 7});
      clock.tick(age);
      await route.orders.id.$push({id: 7});
      expect(order.value).to.equal(run);
    });
  }

  it('keeps no failure, and reports none', async () => {
    const {route} = await openShop();
    let runs = 0;
    const data = route.a.$load(() => (++runs < 3 ? Promise.reject(new Error('offline')) : 'data'));
    await route.a.$preload();
    await route.a.$preload();
    await route.a.$push();
    expect([data.value, runs]).to.eql(['data', 3]);
  });

  it('does not hand a run that hangs to a second navigation', async () => {
    const {route} = await openShop();
    const {handle, requests} = manualLoader(route.a);
    void route.a.$preload();
    void route.a.$push();
    await flush();
    const retry = route.a.$push();
    await flush();
    requests[1]!.resolve('data');
    await retry;
    expect([handle.value, requests[0]!.signal.aborted]).to.eql(['data', true]);
  });

  it('is bounded: the oldest runs are aborted, and the newest still serve', async () => {
    const {route} = await openShop();
    const {handle, requests} = manualLoader(route.orders.id);
    for (let id = 0; id < 500; id++) void route.orders.id.$preload({id});
    const kept = requests.filter(each => !each.signal.aborted).map(each => each.params.id);
    expect(kept).to.eql(Array.from({length: 20}, (_, index) => 480 + index));

    requests[499]!.resolve('last');
    await route.orders.id.$push({id: 499});
    expect(handle.value).to.equal('last');
  });
});
