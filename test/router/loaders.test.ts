import {expect} from 'chai';
import type {LoadHandle} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {deferred, flush, stackOf} from './setup.js';
import {
  DONE,
  SUPERSEDED,
  VETOED,
  createShop,
  errorsOf,
  failedWith,
  manualLoader,
  observe,
  openShop,
} from './shop.js';

const stateOf = ({status, value, error}: LoadHandle) => [status, value, error];
const IDLE = ['idle', undefined, undefined];
const offline = new Error('offline');

describe('$load', () => {
  it('is idle until its route is entered, and holds the navigation until it answers', async () => {
    const {router, route, history} = await openShop();
    const {handle, requests} = manualLoader(route.orders.id);
    const outcome = route.orders.id.$push({id: 7});
    await flush();
    expect(stateOf(handle)).to.eql(IDLE);
    expect([router.$pending?.to.ref, stackOf(history)]).to.eql(['/orders/7', '[/]']);

    requests[0]!.resolve('seven');
    expect(await outcome).to.eql(DONE);
    expect(stateOf(handle)).to.eql(['ready', 'seven', undefined]);
    expect(requests[0]!.signal.aborted).to.equal(false);
  });

  it('holds the first navigation too', async () => {
    const {router, route} = createShop('/orders/7');
    const order = route.orders.id.$load(next => flush().then(() => next.$params.id));
    await router.$settled();
    expect(order.value).to.equal(7);
  });

  it('runs for each change of $params, query included, and for nothing else', async () => {
    const {router, route} = await openShop();
    const runs: string[] = [];
    route.orders.id.$load(({$params: {id, page, tag}}) => runs.push(`${id} ${page} ${tag.join()}`));
    const unchanged = ['/orders/7/edit', '#top', '?_sidebar=/cart', '?utm=x', '?page=1'];
    for (const ref of ['/orders/7', ...unchanged, '/orders/07']) await router.$push(ref);
    expect(runs).to.eql(['7 1 ']);

    for (const ref of ['/orders/8', '?page=2', '?tag=a&tag=b']) await router.$push(ref);
    await router.$back();
    expect(runs.slice(1)).to.eql(['8 1 ', '8 2 ', '8 2 a,b', '8 2 ']);
  });

  it("leaves a parent's data alone when only its child changes", async () => {
    const {route} = await openShop();
    let runs = 0;
    const list = route.orders.$load(() => ++runs);
    for (const id of [1, 2]) await route.orders.id.$push({id});
    expect([runs, list.value]).to.eql([1, 1]);
  });

  it('starts parent, child and sidebar together, and shows them with the commit', async () => {
    const {router, route, sidebar} = await openShop();
    const loaders = [route.orders, route.orders.id, sidebar.cart].map(each => manualLoader(each));
    const seen = observe(() => [router.$location?.ref, ...loaders.map(each => each.handle.value)]);
    void router.$push('/orders/7?_sidebar=/cart');
    await flush();
    expect(loaders.map(each => each.requests.length)).to.eql([1, 1, 1]);

    for (const index of [2, 0, 1]) {
      loaders[index]!.requests[0]!.resolve(`data ${index}`);
      await flush();
    }
    await router.$push('/b?_sidebar=/help');
    expect(seen).to.eql([
      ['/', undefined, undefined, undefined],
      ['/orders/7?_sidebar=/cart', 'data 0', 'data 1', 'data 2'],
      ['/b?_sidebar=/help', undefined, undefined, undefined],
    ]);
  });

  it('never pairs the parameters of one page with the data of another', async () => {
    const {router, route} = await openShop();
    const order = route.orders.id.$load(next => flush().then(() => next.$params.id));
    const seen = observe(() => `${route.orders.id.$params.id} ${order.value}`);
    for (const id of [1, 2]) await route.orders.id.$push({id});
    await router.$back();
    expect(seen).to.eql(['undefined undefined', '1 1', '2 2', '1 1']);
  });

  it('disturbs only those who read the field that changed', async () => {
    const {route} = await openShop();
    const order = route.orders.id.$load(next => next.$params.id);
    const [statuses, errors] = [observe(() => order.status), observe(() => order.error)];
    for (const id of [1, 2, 3]) await route.orders.id.$push({id});
    expect([statuses, errors]).to.eql([['idle', 'ready'], [undefined]]);
  });

  it('does not run for a navigation that is vetoed or redirected', async () => {
    const {route} = await openShop();
    const {requests} = manualLoader(route.orders);
    route.orders.id.$beforeEnter(async next => (next.$params.id === 1 ? false : route.b));
    expect(await route.orders.id.$push({id: 1})).to.eql(VETOED);
    await route.orders.id.$push({id: 2});
    expect([route.b.$matched, requests]).to.eql([true, []]);
  });

  it('starts at once when it is added to a matched route', async () => {
    const {route} = await openShop('/orders/7');
    const order = route.orders.id.$load(next => next.$params.id);
    expect(order.status).to.equal('pending');
    await flush();
    expect(stateOf(order)).to.eql(['ready', 7, undefined]);
  });

  it('is aborted and reset by leaving, and runs again on coming back', async () => {
    const {router, route} = await openShop();
    const signals: AbortSignal[] = [];
    const data = route.a.$load((_next, {signal}) => signals.push(signal));
    await route.a.$push();
    await route.b.$push();
    expect([stateOf(data), signals[0]!.aborted]).to.eql([IDLE, true]);
    await router.$back();
    expect(data.value).to.equal(2);
  });

  it('takes many loaders on one page, and aborts them all, with no warning', async () => {
    const {route} = await openShop();
    const loaders = Array.from({length: 30}, () => manualLoader(route.a));
    void route.a.$push();
    await flush();
    await route.b.$push();
    expect(loaders.filter(({requests}) => requests[0]!.signal.aborted)).to.have.length(30);
  });

  it('refuses anything but a function', async () => {
    const {route} = await openShop();
    expectError(() => route.a.$load(Promise.resolve() as never), 'invalid-argument');
  });
});

describe('a loader that fails', () => {
  const throws = (): never => {
    throw offline;
  };
  for (const [how, load] of Object.entries({throws, rejects: async () => throws()})) {
    it(`commits as failed when it ${how}, beside one that succeeds`, async () => {
      const {router, route} = await openShop();
      const [list, order] = [route.orders.$load(load), route.orders.id.$load(() => 'seven')];
      expect(await route.orders.id.$push({id: 7})).to.eql(DONE);
      expect(stateOf(list)).to.eql(['failed', undefined, offline]);
      expect([order.value, router.$error]).to.eql(['seven', undefined]);
    });
  }

  it("does not keep the previous page's value, nor pass its error on to the next", async () => {
    const {route} = await openShop();
    const order = route.orders.id.$load(({$params: {id}}) => (id === 2 ? throws() : id));
    const seen = observe(() => stateOf(order));
    for (const id of [1, 2, 3]) await route.orders.id.$push({id});
    expect(seen.slice(1)).to.eql([
      ['ready', 1, undefined],
      ['failed', undefined, offline],
      ['ready', 3, undefined],
    ]);
  });
});

describe('a loader that hangs or answers late', () => {
  for (const late of ['resolve', 'reject'] as const) {
    it(`is aborted by a newer run, and its late ${late} never lands`, async () => {
      const {route, history} = await openShop();
      const {handle, requests} = manualLoader(route.orders.id);
      const seen = observe(() => stateOf(handle));
      const first = route.orders.id.$push({id: 1});
      await flush();
      void route.orders.id.$push({id: 2});
      expect([await first, requests[0]!.signal.aborted]).to.eql([SUPERSEDED, true]);

      await flush();
      requests[1]!.resolve('two');
      await flush();
      requests[0]![late]('one');
      await flush();
      expect(seen).to.eql([IDLE, ['ready', 'two', undefined]]);
      expect(stackOf(history)).to.equal('/ [/orders/2]');
    });
  }

  it('leaves the page its data when the user stays after all', async () => {
    const {route} = await openShop('/orders/1');
    const {handle, requests} = manualLoader(route.orders.id);
    requests[0]!.resolve('one');
    void route.orders.id.$push({id: 2});
    await flush();
    await route.orders.id.edit.$push();
    requests[1]!.resolve('two');
    await flush();
    expect([handle.value, ...requests.map(each => each.signal.aborted)]).to.eql([
      'one',
      false,
      true,
    ]);
  });

  it('has its result dropped when a will hook fails the navigation', async () => {
    const {router, route} = await openShop();
    errorsOf(router);
    const order = route.orders.id.$load((_next, {signal}) => signal);
    route.orders.id.$willUpdate(() => Promise.reject(offline));
    await route.orders.id.$push({id: 1});
    const shown = order.value!;
    expect(await route.orders.id.$push({id: 2})).to.eql(failedWith(offline));
    expect(order.value).to.equal(shown);
    expect(shown.aborted).to.equal(false);
  });

  it('keeps its own parameters after an await, though it has been superseded', async () => {
    const {route} = await openShop();
    const gate = deferred();
    const ids: number[] = [];
    route.orders.id.$load(next => gate.promise.then(() => ids.push(next.$params.id)));
    for (const id of [1, 2]) {
      void route.orders.id.$push({id});
      await flush();
    }
    gate.resolve();
    await flush();
    expect(ids).to.eql([1, 2]);
  });
});

describe('disposing', () => {
  it('a loader aborts it, resets it and keeps it from running again', async () => {
    const {route} = await openShop('/orders/1');
    const {handle, requests} = manualLoader(route.orders.id);
    handle.dispose();
    requests[0]!.resolve('one');
    await handle.reload();
    await route.orders.id.$preload({id: 3});
    await route.orders.id.$push({id: 2});
    expect([stateOf(handle), requests.map(each => each.signal.aborted)]).to.eql([IDLE, [true]]);
  });

  it('a loader that hangs lets the navigation that waits for it go on', async () => {
    const {route} = await openShop();
    const {handle} = manualLoader(route.a);
    void route.a.$push();
    await flush();
    handle.dispose();
    await flush();
    expect([route.a.$matched, stateOf(handle)]).to.eql([true, IDLE]);
  });

  it('the router aborts every run: shown, awaited and preloaded', async () => {
    const {router, route} = await openShop('/orders/1');
    const {handle, requests} = manualLoader(route.orders.id);
    void route.orders.id.$preload({id: 2});
    void route.orders.id.$push({id: 3});
    await flush();
    router.$dispose();
    expect(requests.map(each => each.signal.aborted)).to.eql([true, true, true]);
    expect(stateOf(handle)).to.eql(IDLE);
  });
});
