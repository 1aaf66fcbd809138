import {expect} from 'chai';
import {makeAutoObservable} from 'mobx';
import {isNotFound, notFound, type LoadHandle, type LoadOptions} from 'snapback-router';
import {databaseLoader, offline, shown} from './loading.js';
import {deferred, flush} from './setup.js';
import {DONE, hang, manualLoader, observe, openShop} from './shop.js';

/** The order's loader builds on the list's, and by itself runs only for another id. */
async function openOrders(listOptions?: LoadOptions) {
  const shop = await openShop();
  const list = databaseLoader(shop.route.orders, listOptions);
  const ids: number[] = [];
  const order = shop.route.orders.id.$load(
    async ({$params: {id}}, {get}) => (ids.push(id), `${id} of ${await get(list.handle)}`),
    {deps: ({id}) => id},
  );
  return {...shop, list, order, ids};
}

describe('context.get', () => {
  it('gives the value for the same navigation, and runs that loader no second time', async () => {
    const {router, list, order} = await openOrders();
    await router.$push('/orders/7?page=2');
    expect([order.value, list.runs.length]).to.eql(['7 of 2 v1', 1]);
    await router.$push('/orders/8?page=2');
    expect([order.value, list.runs.length]).to.eql(['8 of 2 v1', 1]);
  });

  it('reaches a child, a later loader and another group', async () => {
    const {router, route, sidebar} = await openShop();
    const all = route.orders.$load((_next, {get}) => Promise.all(others.map(get)));
    const others = [route.orders.id, route.orders, sidebar.cart].map(each =>
      each.$load(() => each.$name),
    );
    await router.$push('/orders/7?_sidebar=/cart');
    expect(all.value).to.eql(['id', 'orders', 'cart']);
  });

  it('makes the navigation wait for a deferred loader', async () => {
    const {router, order} = await openOrders({defer: true});
    await router.$push('/orders/7');
    expect(shown(order)).to.equal('ready 7 of 1 v1');
  });

  it('passes on a failure, which the caller may catch', async () => {
    const {route} = await openShop();
    const list = route.orders.$load(() => Promise.reject(notFound()));
    const order = route.orders.id.$load((_next, {get}) => get(list));
    const title = route.orders.id.$load((_next, {get}) => get(list).catch(() => 'none'));
    await route.orders.id.$push({id: 7});
    expect([isNotFound(order.error), title.value]).to.eql([true, 'none']);
  });

  it('runs again when the other does for new parameters, in one commit', async () => {
    const {router, list, order} = await openOrders();
    await router.$push('/orders/7');
    const seen = observe(() => `${list.handle.value}, ${order.value}`);
    await router.$push('?page=2');
    expect(seen).to.eql(['1 v1, 7 of 1 v1', '2 v1, 7 of 2 v1']);
  });

  it('runs again, down a chain, when the other reloads, which waits for it', async () => {
    const {router, route, list, order} = await openOrders();
    const title = route.orders.id.$load(async (_next, {get}) => {
      await flush();
      return `Order ${await get(order)}`;
    });
    await router.$push('/orders/7');
    const seen = observe(() => shown(title));
    list.save();
    await list.handle.reload();
    expect(seen).to.eql([
      'ready Order 7 of 1 v1',
      'pending Order 7 of 1 v1',
      'ready Order 7 of 1 v2',
    ]);
  });

  it('leaves the other alone when it reloads itself, and runs each once for $reload', async () => {
    const {router, list, order, ids} = await openOrders();
    await router.$push('/orders/7');
    await order.reload();
    expect([list.runs.length, ids.length]).to.eql([1, 2]);
    await router.$reload();
    expect([list.runs.length, ids.length]).to.eql([2, 3]);
  });

  it('follows a reload of the value that a pending navigation waits for', async () => {
    const {router, list, order} = await openOrders({defer: true});
    list.hold();
    await router.$push('/orders');
    const outcome = router.$push('/orders/7');
    await flush();
    list.save();
    const release = list.hold();
    void list.handle.reload();
    await flush();
    await release();
    expect([await outcome, shown(order)]).to.eql([DONE, 'ready 7 of 1 v2']);
  });

  it('never keeps a value that it asked for while the next page was loading', async () => {
    const {router, route} = await openShop();
    const list = databaseLoader(route.orders);
    const gate = deferred();
    const order = route.orders.id.$load(
      (_next, {get}) => gate.promise.then(() => get(list.handle)),
      {defer: true, deps: ({id}) => id},
    );
    await router.$push('/orders/7');
    const seen = observe(() => `${route.orders.$params.page}: ${order.value}`);
    const release = list.hold();
    void router.$push('?page=2');
    await flush();
    gate.resolve();
    await flush();
    await release();
    expect(seen).to.eql(['1: undefined', '1: 1 v1', '2: undefined', '2: 2 v1']);
  });

  it('does not carry a value through its own reload to other parameters of its source', async () => {
    const {router, route} = await openShop();
    const list = databaseLoader(route.orders);
    let gate: Promise<void> | undefined;
    const order = route.orders.id.$load(async (_next, {get}) => (await gate, get(list.handle)), {
      deps: ({id}) => id,
    });
    await router.$push('/orders/7');
    gate = hang();
    void order.reload();
    gate = undefined;
    await router.$push('?page=2');
    expect(shown(order)).to.equal('ready 2 v1');
  });

  it("rejects for a run that is no longer wanted, and gives it no other page's value", async () => {
    const {router, route} = await openShop();
    const list = databaseLoader(route.orders);
    const {runs} = databaseLoader(route.orders.id);
    await router.$push('/orders/7');
    await router.$push('?page=2');
    expect(await runs[0]!.get(list.handle).catch(({name}) => name)).to.equal('AbortError');
  });

  it('works in a preload, which then serves the visit', async () => {
    const {route, list, order, ids} = await openOrders();
    await route.orders.id.$preload({id: 7, page: 2});
    await route.orders.id.$preload({id: 7, page: 3});
    await route.orders.id.$push({id: 7, page: 3});
    expect([order.value, list.runs.length, ids]).to.eql(['7 of 3 v1', 2, [7, 7]]);
  });

  it('does not run a failed loader twice in one preload', async () => {
    const {route} = await openShop();
    let runs = 0;
    const list = route.orders.$load(() => (runs++, Promise.reject(offline)));
    route.orders.id.$load((_next, {get}) => flush().then(() => get(list)));
    await route.orders.id.$preload({id: 7});
    expect(runs).to.equal(1);
  });

  for (const how of ['reloaded', 'left']) {
    it(`drops a preload that built on a value which has been ${how}`, async () => {
      const {router, route, list, order} = await openOrders();
      await router.$push('/orders');
      await route.orders.id.$preload({id: 7});
      list.save();
      await (how === 'left' ? route.b.$push() : list.handle.reload());
      await router.$push('/orders/7');
      expect(order.value).to.equal('7 of 1 v2');
    });
  }

  it('takes a handle that a MobX store holds', async () => {
    const {route} = await openShop();
    const store = makeAutoObservable({list: route.a.$load(() => 'list')});
    const copy = route.a.$load((_next, {get}) => get(store.list));
    await route.a.$push();
    expect(copy.value).to.equal('list');
  });

  it('fails for loaders that wait for each other, naming both', async () => {
    const {route} = await openShop();
    const list: LoadHandle = route.orders.$load((_next, {get}) => get(order));
    const order = route.orders.id.$load((_next, {get}) => flush().then(() => get(list)));
    for (const id of [7, 8]) {
      expect(await route.orders.id.$push({id})).to.eql(DONE);
      for (const {error} of [list, order]) {
        expect(error).to.have.property('code', 'invalid-argument');
        expect(String(error))
          .to.match(/route\.orders /)
          .and.match(/route\.orders\.id /);
      }
    }
  });

  it('fails for a loader that waits for itself', async () => {
    const {route} = await openShop();
    const data: LoadHandle = route.a.$load((_next, {get}) => get(data));
    await route.a.$push();
    expect(data.error).to.have.property('code', 'invalid-argument');
  });

  it('fails for what is not on the way, and runs none of it', async () => {
    const {route} = await openShop('/b');
    const other = await openShop('/a');
    const elsewhere = manualLoader(route.c);
    const disposed = route.a.$load(() => 1);
    disposed.dispose();
    const wrong = [route.b.$load(() => 1), elsewhere.handle, disposed, other.route.a.$load(flush)];
    const handles = [...wrong, undefined as never].map(handle =>
      route.a.$load((_next, {get}) => get<unknown>(handle)),
    );
    await route.a.$push();
    for (const {error} of handles) expect(error).to.have.property('code', 'invalid-argument');
    expect(elsewhere.requests).to.eql([]);
  });
});

describe('context.preload', () => {
  it('is true only for a run that a preload started, and survives a spread', async () => {
    const {route} = await openShop();
    const {handle, runs} = databaseLoader(route.orders.id);
    await route.orders.id.$preload({id: 1});
    await route.orders.id.$push({id: 1});
    await handle.reload();
    await route.orders.id.$push({id: 2});
    expect(runs.map(context => ({...context}).preload)).to.eql([true, false, false]);
    expect(runs.map(context => ({...context}).signal.aborted)).to.eql([true, true, false]);
  });
});

describe('deps', () => {
  it('runs the loader again only when its value changes, compared by content', async () => {
    const {router, route} = await openShop();
    let runs = 0;
    const data = route.orders.id.$load(() => ++runs, {deps: ({id, tag}) => ({id, tags: [tag]})});
    const values = [];
    for (const ref of ['/orders/1?tag=a', '?page=2', '?tag=b', '/orders/2?tag=b', '?page=3']) {
      await router.$push(ref);
      values.push(data.value);
    }
    expect(values).to.eql([1, 1, 2, 3, 3]);
  });

  it('does not keep a value once the route is left', async () => {
    const {router, route} = await openShop();
    let runs = 0;
    route.orders.$load(() => ++runs, {deps: () => null});
    for (const ref of ['/orders', '?page=2', '/b', '/orders']) await router.$push(ref);
    expect(runs).to.equal(2);
  });

  it('gives a reload the parameters on show, and lets a preload serve other ones', async () => {
    const {router, route} = await openShop();
    const {handle, runs} = databaseLoader(route.orders, {deps: () => null});
    await route.orders.$preload({page: 2});
    await router.$push('/orders?page=3');
    expect(runs).to.have.length(1);
    await handle.reload();
    expect(handle.value).to.equal('3 v1');
  });

  it('fails the loader, not the navigation, if it throws', async () => {
    const {route} = await openShop('/orders/1');
    const deps = ({id}: {id: number}) => {
      if (id === 2) throw offline;
    };
    const data = route.orders.id.$load(next => next.$params.id, {deps});
    expect([await route.orders.id.$push({id: 2}), data.error]).to.eql([DONE, offline]);
    await route.orders.id.$push({id: 3});
    expect(data.value).to.equal(3);
  });
});
