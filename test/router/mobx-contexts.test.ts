import {expect} from 'chai';
import {
  autorun,
  computed,
  configure,
  makeAutoObservable,
  observable,
  reaction,
  runInAction,
} from 'mobx';
import {afterTest, flush} from './setup.js';
import {DONE, observe, openShop, type Shop} from './shop.js';

describe('a computed that is first read in an action', () => {
  const READS: Record<string, [(shop: Shop) => unknown, unknown[]]> = {
    $params: [({route}) => route.orders.$params.page, [1, 2, 3]],
    $isActive: [({route}) => route.orders.$isActive({page: 2}), [false, true, false]],
    $href: [({route}) => route.orders.$href(), ['/orders', '/orders?page=2', '/orders?page=3']],
    $location: [({router}) => router.$location!.search, ['', '?page=2', '?page=3']],
    $canGoBack: [({router}) => router.$canGoBack, [false, true]],
  };
  for (const [name, [read, expected]] of Object.entries(READS)) {
    it(`follows ${name} once it is observed`, async () => {
      const shop = await openShop('/orders');
      const value = computed(() => read(shop));
      const seen = runInAction(() => (value.get(), observe(() => value.get())));
      for (const page of [2, 3]) await shop.route.orders.$push({page});
      expect(seen).to.eql(expected);
    });
  }

  it('follows the route from a store, with a reaction made in the same action', async () => {
    const {route} = await openShop('/orders');
    const seen: number[] = [];
    const store = makeAutoObservable({
      get page() {
        return route.orders.$params.page;
      },
      start() {
        seen.push(this.page);
        afterTest(
          reaction(
            () => this.page,
            page => seen.push(page),
          ),
        );
      },
    });
    store.start();
    await route.orders.$push({page: 2});
    expect([seen, store.page]).to.eql([[1, 2], 2]);
  });

  it('follows the route if it is kept alive with no observer', async () => {
    const {route} = await openShop('/a');
    const matched = computed(() => route.b.$matched, {keepAlive: true});
    const seen = [runInAction(() => matched.get())];
    for (const ref of ['/c', '/b', '/a']) {
      await route.$router.$push(ref);
      seen.push(matched.get());
    }
    expect(seen).to.eql([false, false, true, false]);
  });
});

describe("under MobX's strictest settings", () => {
  it('the router causes no warning', async () => {
    const flags = (on: boolean) => ({
      computedRequiresReaction: on,
      observableRequiresReaction: on,
      reactionRequiresObservable: on,
    });
    const data = observable({n: 1});
    configure(flags(true));
    afterTest(() => configure(flags(false)));
    const {router, route} = await openShop('/a');
    const dirty = observable.box(false);
    route.a.$block(() => dirty.get());
    router.$block(() => false);
    route.orders.$load(async next => next.$params.page);
    route.orders.$guard(next => !!next.$ref());
    observe(() => [route.b.$params, route.b.$href(), router.$routing]);
    await route.orders.$preload();
    expect(await route.orders.$push({page: 2}, {data})).to.eql(DONE);
    expect(observe(() => [route.orders.$params.page, router.$location!.data])).to.eql([
      [2, {n: 1}],
    ]);
  });
});

describe('a store made by makeAutoObservable', () => {
  it('can hold a router, a route, a handle, a blocker and a snapshot', async () => {
    const {router, route, history} = await openShop('/a');
    class Store {
      router = router;
      order = route.orders.id;
      handle = route.orders.id.$load(next => next.$params.id);
      blocker = route.orders.$block(() => true);
      snapshot = history.snapshot;
      location = router.$location;

      constructor() {
        makeAutoObservable(this);
      }
    }
    const store = new Store();
    const seen = observe(() => [store.handle.value, store.blocker.blocked?.to.ref].join());
    await store.order.$push({id: 7});
    const restoring = history.restore(store.snapshot);
    await flush();
    store.blocker.proceed();
    expect(await restoring).to.eql(DONE);
    expect(seen).to.eql([',', '7,', '7,/a', '7,', ',']);
    expect(store.router.$location!.route).to.equal(store.location!.route);
  });
});

describe('a reaction that forces a commit', () => {
  it('does not come to depend on what the hooks read', async () => {
    const {route, history} = await openShop('/a');
    const read = observable.box(0);
    let runs = 0;
    route.b.$willEnter(() => new Promise(() => {}));
    route.b.$afterEnter(() => read.get());
    void route.b.$push();
    await flush();
    afterTest(autorun(() => (runs++, history.push('/c'))));
    runInAction(() => read.set(1));
    expect(runs).to.equal(1);
  });
});
