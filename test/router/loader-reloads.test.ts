import {expect} from 'chai';
import {databaseLoader, offline, shown} from './loading.js';
import {deferred, flush, stackOf} from './setup.js';
import {DONE, createShop, manualLoader, observe, openShop} from './shop.js';

for (const how of ['reload', '$reload']) {
  describe(`once ${how}() has settled, nothing from before it shows`, () => {
    async function openList(ref = '/orders') {
      const shop = await openShop(ref);
      const list = databaseLoader(shop.route.orders);
      await flush();
      const saveAndReload = () => {
        list.save();
        return how === 'reload' ? list.handle.reload() : shop.router.$reload();
      };
      return {...shop, ...list, saveAndReload, seen: observe(() => list.handle.value)};
    }

    for (const ref of ['/orders', '/b']) {
      it(`from a preload, on ${ref}`, async () => {
        const {route, handle, runs, saveAndReload} = await openList(ref);
        await route.orders.$preload({page: 2});
        const preloaded = runs.at(-1)!;
        await saveAndReload();
        expect(preloaded.signal.aborted).to.equal(true);
        await route.orders.$push({page: 2});
        expect(handle.value).to.equal('2 v2');
      });

      it(`from a navigation that is still loading, on ${ref}`, async () => {
        const {route, hold, saveAndReload, seen} = await openList(ref);
        const releaseOld = hold();
        const outcome = route.orders.$push({page: 2});
        await flush();
        await hold()();
        await saveAndReload();
        await releaseOld();
        expect([await outcome, seen.at(-1)]).to.eql([DONE, '2 v2']);
        expect(seen).not.to.include('2 v1');
      });

      it(`from a navigation that is in its will hooks, on ${ref}`, async () => {
        const {router, route, handle, saveAndReload, seen} = await openList(ref);
        const gate = deferred();
        route.orders.id.$willEnter(() => gate.promise);
        const outcome = router.$push('/orders/7?page=2');
        await flush();
        await saveAndReload();
        gate.resolve();
        await outcome;
        expect([shown(handle), seen.includes('2 v1')]).to.eql(['ready 2 v2', false]);
      });
    }

    it('from a navigation that commits in the middle of it', async () => {
      const {router, route, hold, saveAndReload, seen} = await openList();
      const gate = deferred();
      route.orders.id.$willEnter(() => gate.promise);
      const outcome = router.$push('/orders/7?page=2');
      await flush();
      const release = hold();
      let settled = false;
      const reloaded = saveAndReload().then(() => (settled = true));
      gate.resolve();
      await outcome;
      await flush();
      expect(settled).to.equal(false);
      await Promise.all([release(), reloaded]);
      expect([seen.at(-1), seen.includes(undefined)]).to.eql(['2 v2', false]);
    });

    it('though a second one has taken its place', async () => {
      const {handle, hold, saveAndReload} = await openList();
      const release = hold();
      const first = saveAndReload().then(() => handle.value);
      void saveAndReload();
      await flush();
      await release();
      expect(await first).to.equal('1 v3');
    });
  });
}

describe('$reload', () => {
  it('runs the loaders of every open group together, and keeps their values meanwhile', async () => {
    const {router, route, sidebar} = await openShop('/orders/7?_sidebar=/cart');
    const loaders = [route.orders, route.orders.id, sidebar.cart].map(each => manualLoader(each));
    const closed = manualLoader(route.a);
    for (const {requests} of loaders) requests[0]!.resolve('old');
    await flush();
    const seen = observe(() => loaders.map(({handle}) => shown(handle)).join());
    const reloaded = router.$reload();
    for (const {requests} of loaders.slice(1)) requests[1]!.resolve('new');
    loaders[0]!.requests[1]!.reject(offline);
    await reloaded;
    expect([seen[1], seen.at(-1)]).to.eql([
      'pending old,pending old,pending old',
      'failed undefined,ready new,ready new',
    ]);
    expect([router.$routing, closed.requests]).to.eql([false, []]);
  });

  it('resolves with no loader, and before the first commit', async () => {
    const {router, route} = createShop('/orders/7');
    await router.$reload();
    const {handle, hold, save} = databaseLoader(route.orders.id);
    const release = hold();
    await flush();
    save();
    await Promise.all([router.$reload(), release(), router.$settled()]);
    expect(handle.value).to.equal('7 v2');
  });

  it('can be awaited by a hook, as after a sign-in', async () => {
    const {router, route} = await openShop('/orders/7');
    const {handle, save} = databaseLoader(route.orders.id);
    route.orders.id.edit.$beforeEnter(() => (save(), router.$reload()));
    route.orders.id.edit.$willEnter(() => (save(), router.$reload()));
    expect([await route.orders.id.edit.$push(), handle.value]).to.eql([DONE, '7 v3']);
  });
});

describe('going to the current page again', () => {
  async function openFailed() {
    const shop = await openShop();
    const runs = {list: 0, order: 0, title: 0};
    shop.route.orders.$load(() => ++runs.list);
    const order = shop.route.orders.id.$load(() =>
      ++runs.order > 1 ? 'order' : Promise.reject(offline),
    );
    const title = shop.route.orders.id.$load(
      (_next, {get}) => (runs.title++, get(order).catch(() => 'none')),
    );
    await shop.router.$push('/orders/7#top');
    return {...shop, runs, order, title};
  }

  it('retries what failed and what built on it, and nothing else', async () => {
    const {route, runs, order, title} = await openFailed();
    await route.orders.id.$push();
    expect([shown(order), title.value]).to.eql(['ready order', 'order']);
    await route.orders.id.$push();
    expect(runs).to.eql({list: 1, order: 2, title: 2});
  });

  it('is what opening a child does too, but not opening a sidebar', async () => {
    const {route, sidebar, order} = await openFailed();
    await sidebar.cart.$push();
    expect(order.status).to.equal('failed');
    await route.orders.id.edit.$push();
    expect(order.status).to.equal('ready');
  });
});

describe('a loader is never stuck', () => {
  it('with a value, after a reload that navigates during a will hook', async () => {
    const {route} = await openShop('/a');
    let session = 'first';
    const data = route.a.$load(() => {
      if (session === 'expired') void route.signIn.$replace();
      return session;
    });
    const gate = deferred();
    route.b.$willEnter(() => gate.promise);
    void route.b.$push();
    await flush();
    session = 'expired';
    await data.reload();
    await flush();
    expect(data.status).to.equal('idle');
    session = 'second';
    await route.a.$push();
    expect(data.value).to.equal('second');
  });

  it('in a preload that awaits a navigation below its own route', async () => {
    const {router, route, history} = await openShop();
    route.orders.$load(async next => {
      await flush();
      if (next.$exact) await route.orders.id.$replace({id: 1});
    });
    await route.orders.$preload();
    expect([router.$routing, stackOf(history)]).to.eql([false, '[/orders/1]']);
  });

  it('in a preload that awaits a navigation which is redirected back to it', async () => {
    const {route, history} = await openShop();
    let signedIn = false;
    route.signIn.$beforeEnter(() => ((signedIn = true), route.a));
    route.a.$load(async () => signedIn || (await route.signIn.$push()));
    await route.a.$preload();
    expect(stackOf(history)).to.equal('/ [/a]');
  });

  it("yet a parent's pending preload serves any page that it was asked for", async () => {
    const {route} = await openShop();
    const {runs, hold} = databaseLoader(route.orders);
    const release = hold();
    for (const id of [1, 2]) void route.orders.id.$preload({id});
    const outcome = route.orders.id.$push({id: 2}, {hash: 'top'});
    await flush();
    await release();
    expect([await outcome, runs.length]).to.eql([DONE, 1]);
  });
});

describe('a loader that comes or goes during a navigation', () => {
  for (const during of ['a navigation', 'a preload', 'a reload']) {
    it(`does not run once another has disposed it in ${during}`, async () => {
      const {router, route} = await openShop(during === 'a reload' ? '/a' : '/');
      let victim: ReturnType<typeof manualLoader> | undefined = undefined;
      route.a.$load(() => victim?.handle.dispose());
      victim = manualLoader(route.a);
      victim.requests.length = 0;
      if (during === 'a reload') await router.$reload();
      else await (during === 'a preload' ? route.a.$preload() : route.a.$push());
      expect([victim.requests, victim.handle.status]).to.eql([[], 'idle']);
    });
  }

  it('does not run on a disposed router', async () => {
    const {router, route} = await openShop('/a');
    const before = manualLoader(route.a);
    router.$dispose();
    const after = manualLoader(route.a);
    await Promise.all([before.handle.reload(), after.handle.reload(), router.$reload()]);
    await route.a.$preload();
    expect([before.requests.length, after.requests.length]).to.eql([1, 0]);
  });

  it('is waited for when lazy code adds it to the route being entered', async () => {
    const {route} = await openShop();
    let late!: ReturnType<typeof manualLoader>;
    route.a.$load(() => flush().then(() => (late = manualLoader(route.a))));
    const outcome = route.a.$push();
    await flush();
    await flush();
    await flush();
    expect(route.a.$matched).to.equal(false);
    late.requests[0]!.resolve('data');
    expect([await outcome, late.handle.value, late.requests.length]).to.eql([DONE, 'data', 1]);
  });
});
