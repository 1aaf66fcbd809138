import {expect} from 'chai';
import {useFakeTimers} from 'sinon';
import {isNotFound, notFound, type LoadOptions} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {databaseLoader, offline, shown} from './loading.js';
import {afterTest, flush} from './setup.js';
import {DONE, hang, manualLoader, observe, openShop} from './shop.js';

const cache = 60_000;

/** On `/b`, with order 1 behind it, which has been saved since. */
async function leaveOrder(options?: LoadOptions) {
  const shop = await openShop();
  const order = databaseLoader(shop.route.orders.id, {cache, ...options});
  await shop.router.$push('/orders/1');
  await flush();
  await shop.router.$push('/b');
  order.save();
  return {...shop, ...order};
}

describe('a loader with a cache', () => {
  for (const defer of [false, true]) {
    it(`makes Back instant and refreshes behind it${defer ? ', if deferred too' : ''}`, async () => {
      const {router, handle, hold, runs} = await leaveOrder({defer});
      const seen = observe(() => shown(handle));
      const release = hold();
      expect(await router.$back()).to.eql(DONE);
      await release();
      expect(seen).to.eql(['idle undefined', 'ready 1 v1', 'ready 1 v2']);
      expect(runs.map(run => run.signal.aborted)).to.eql([true, false]);
    });
  }

  it('keeps each set of parameters apart', async () => {
    const {router, handle, hold} = await leaveOrder();
    await router.$push('/orders/2');
    hold();
    for (const value of ['1 v1', '2 v2', '1 v1']) {
      await router.$push(`/orders/${value[0]}`);
      expect(shown(handle)).to.equal(`ready ${value}`);
    }
  });

  for (const [away, value] of [
    [cache - 1, '1 v1'],
    [cache + 1, '1 v2'],
  ] as const) {
    it(`counts from leaving, and ${away < cache ? 'serves' : 'loads'} after ${away} ms`, async () => {
      const clock = useFakeTimers({toFake: ['Date']});
      afterTest(() => clock.restore());
      const {router, route} = await openShop();
      const {handle, save} = databaseLoader(route.orders.id, {cache});
      await router.$push('/orders/1');
      clock.tick(10 * cache);
      await router.$push('/b');
      save();
      clock.tick(away);
      const seen = observe(() => handle.value);
      await router.$back();
      expect(seen[1]).to.equal(value);
    });
  }

  it('outlasts a navigation that is superseded', async () => {
    const {router, route, handle, hold} = await leaveOrder();
    const slow = route.orders.$load(hang);
    void router.$push('/orders/1');
    await flush();
    await router.$push('/c');
    slow.dispose();
    hold();
    await router.$push('/orders/1');
    expect(handle.value).to.equal('1 v1');
  });

  it('shows the notFound() of a refresh, and then keeps nothing', async () => {
    const {router, route} = await openShop('/a');
    const {handle, requests} = manualLoader(route.a, {cache});
    requests[0]!.resolve('data');
    await flush();
    await route.b.$push();
    await router.$back();
    requests[1]!.reject(notFound());
    await flush();
    expect([isNotFound(handle.error), handle.value]).to.eql([true, undefined]);

    await router.$forward();
    void router.$back();
    await flush();
    expect(router.$location?.ref).to.equal('/b');
    requests[2]!.reject(offline);
  });

  it('gives way to a preload that has answered', async () => {
    const {router, route, handle, runs} = await leaveOrder();
    await route.orders.id.$preload({id: 1});
    const seen = observe(() => handle.value);
    await router.$back();
    expect([seen, runs.length]).to.eql([[undefined, '1 v2'], 2]);
  });

  it('does not wait for a preload that has not, which becomes the refresh', async () => {
    const {router, route, handle, runs, hold} = await leaveOrder();
    const release = hold();
    void route.orders.id.$preload({id: 1});
    await router.$back();
    expect(shown(handle)).to.equal('ready 1 v1');
    await release();
    expect([handle.value, runs.length]).to.eql(['1 v2', 2]);
  });

  for (const how of ['reload', '$reload']) {
    it(`is emptied by ${how}() from another page`, async () => {
      const {router, handle} = await leaveOrder();
      await (how === 'reload' ? handle.reload() : router.$reload());
      const seen = observe(() => handle.value);
      await router.$back();
      expect(seen).to.eql([undefined, '1 v2']);
    });
  }

  it('keeps nothing of a page that is left during its reload', async () => {
    const {router, handle, hold, save} = await leaveOrder();
    await router.$back();
    save();
    const release = hold();
    const reloaded = handle.reload();
    await router.$forward();
    await Promise.all([reloaded, release()]);
    const seen = observe(() => handle.value);
    await router.$back();
    expect(seen).to.eql([undefined, '1 v3']);
  });

  it('is bounded, and keeps the newest', async () => {
    const {router, handle, save} = await leaveOrder({cache: Infinity});
    for (let id = 2; id <= 200; id++) await router.$push(`/orders/${id}`);
    save();
    const seen = observe(() => handle.value);
    await router.$push('/orders/190');
    await router.$push('/orders/1');
    await flush();
    expect(seen).to.include('190 v2').and.not.include('1 v1');
  });

  it('refuses options that make no sense', async () => {
    const {route} = await openShop();
    for (const options of [{cache: -1}, {cache: NaN}, {cache: true}, {cache: '5'}, {deps: ['q']}]) {
      expectError(() => route.a.$load(flush, options as never), 'invalid-argument');
    }
  });
});

describe('a loader that builds on a cached one', () => {
  async function leaveBoth(options?: LoadOptions) {
    const shop = await openShop();
    const list = databaseLoader(shop.route.orders, {cache});
    const order = shop.route.orders.id.$load((_next, {get}) => get(list.handle), options);
    await shop.router.$push('/orders/1');
    await shop.router.$push('/b');
    list.save();
    return {...shop, list, order, seen: observe(() => shown(order))};
  }

  for (const options of [{}, {cache}]) {
    it(`commits at once, and follows the refresh, with ${JSON.stringify(options)}`, async () => {
      const {router, list, seen} = await leaveBoth(options);
      const release = list.hold();
      await router.$back();
      await release();
      expect(seen).to.eql(['idle undefined', 'ready 1 v1', 'ready 1 v2']);
      expect(list.runs).to.have.length(2);
    });
  }

  it('loses its own cache when that one reloads', async () => {
    const {router, list, seen} = await leaveBoth({cache});
    await list.handle.reload();
    await router.$back();
    expect(seen).to.eql(['idle undefined', 'ready 1 v2']);
  });

  it('does not use its own cache where that one has other parameters', async () => {
    const {router, seen} = await leaveBoth({cache, deps: () => null});
    await router.$push('/orders/1?page=2');
    expect(seen).to.eql(['idle undefined', 'ready 2 v2']);
  });
});
