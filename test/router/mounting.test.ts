import {expect} from 'chai';
import {
  MemoryHistory,
  RouteMatch,
  Router,
  dehydrate,
  hydrate,
  intParam,
  type IHistory,
} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {afterTest, createRouter, deferred, flush, nameOf, stackOf} from './setup.js';
import {DONE, SUPERSEDED, VETOED, errorsOf, failedWith, observe, openShop} from './shop.js';

describe('$mount', () => {
  it('adds children, and returns the route, which stays a page', async () => {
    const {router, route} = await openShop('/b');
    const b = route.b.$mount({id: {$match: intParam()}}).$mount({fresh: true});
    expect(b).to.equal(route.b);
    await b.id.$push({id: 7});
    expect([b.id.$params.id, b.$next.$rest.$name, b.fresh.$ref()]).to.eql([7, 'id', '/b/fresh']);
    await b.$push();
    expect([b.$exact, router.$status]).to.eql([true, 200]);
  });

  it('leaves a route that was no page as it is', async () => {
    const {route} = await openShop();
    expect(route.files.$mount({all: true}).$isPage).to.equal(false);
  });

  it('puts routes ahead of the catch-all and the parameters that would hide them', async () => {
    const {router} = createRouter('/reports');
    const route = router.$route({
      stock: {$children: {id: {$match: RouteMatch.SEGMENT}}},
      notFound: {$match: RouteMatch.REST},
    });
    await router.$settled();
    route.stock.$mount({fresh: true});
    const {reports} = route.$mount({reports: true, year: {$match: intParam()}});
    await router.$settled();
    expect(reports.$matched).to.equal(true);
    const refs = ['/stock/fresh', '/stock/7', '/2024', '/other'];
    const names = refs.map(ref => nameOf(router.$resolve(ref)?.route));
    expect(names).to.eql(['stock.fresh', 'stock.id', 'year', 'notFound']);
  });

  it('applies the guards, metadata and query keys from above', async () => {
    const {router} = createRouter();
    const route = router.$route({stock: {$metadata: {title: 'Stock'}, $query: {q: true}}});
    route.stock.$guard(next => next.$params.q !== 'secret');
    const {item} = route.stock.$mount({item: true});
    expect(await item.$push({q: 'secret'})).to.eql(VETOED);
    await item.$push({q: 'lamp'});
    expect([item.$params.q, item.$metadata.title]).to.eql(['lamp', 'Stock']);
  });

  it('matches the current URL again, with the hooks that come along', async () => {
    const {router, route, history} = await openShop('/b/7');
    expect(router.$status).to.equal(404);
    const {id} = route.b.$mount({id: {$match: intParam()}});
    const item = id.$load(next => next.$params.id);
    await router.$settled();
    expect([item.value, router.$status, stackOf(history)]).to.eql([7, 200, '[/b/7]']);
  });

  it('refuses a key that exists, or a bad schema, and adds nothing', async () => {
    const {route} = await openShop();
    expectError(() => route.orders.$mount({fresh: true, id: true}), 'invalid-schema');
    expect(() => route.orders.$mount({x: {$macth: ''}} as never)).to.throw('route.orders.x');
    for (const bad of [undefined, 'x', {$query: {}}]) {
      expectError(() => route.orders.$mount(bad as never), 'invalid-schema');
    }
    expect(Object.keys(route.orders)).not.to.include('fresh');
  });

  it('leaves alone another router with the same schema', () => {
    const schema = {stock: {$children: {all: true}}};
    const [one, two] = [createRouter(), createRouter()].map(({router}) => router.$route(schema));
    one!.stock.$mount({item: true});
    expect(two!.$router.$resolve('/stock/item')!.route).to.equal(undefined);
  });
});

describe('$lazy', () => {
  function create(history: IHistory, fetchCode: () => unknown = flush) {
    const router = new Router(history);
    afterTest(() => router.$dispose());
    const route = router.$route({jobs: true, stock: true, other: {$match: RouteMatch.REST}});
    const log: string[] = [];
    const stock = route.stock.$lazy(async parent => {
      log.push('code');
      await fetchCode();
      const routes = parent.$mount({id: {$match: intParam()}});
      routes.id.$guard(next => next.$params.id !== 13, {preload: true});
      return {routes, item: routes.id.$load(next => (log.push('item'), next.$params.id))};
    });
    return {router, route, history, stock, log};
  }
  const at = (initialRef: string): IHistory => new MemoryHistory({initialRef});

  const ARRIVALS: Record<string, () => Promise<ReturnType<typeof create>>> = {
    async 'a link'() {
      const app = create(at('/jobs'));
      await app.router.$settled();
      expect([app.log, app.stock.status]).to.eql([[], 'idle']);
      await app.router.$push('/stock/7');
      return app;
    },
    'a deep link, or a request to a server,': async () => create(at('/stock/7')),
    async Back() {
      const history = at('/stock/7');
      await history.push('/jobs');
      const app = create(history);
      await app.router.$settled();
      await app.router.$back();
      return app;
    },
    async 'a preload'() {
      const app = create(at('/jobs'));
      await app.router.$settled();
      await app.router.$('/stock/7').$preload();
      expect(app.log).to.eql(['code', 'item']);
      await app.router.$push('/stock/7');
      return app;
    },
  };
  for (const [name, arrive] of Object.entries(ARRIVALS)) {
    it(`is awaited, once, before ${name} is matched`, async () => {
      const {router, stock, log} = await arrive();
      await router.$settled();
      expect([nameOf(router.$location!.route), stock.value!.item.value]).to.eql(['stock.id', 7]);
      expect(log).to.eql(['code', 'item']);
    });
  }

  it('shows no page on the way, obeys the guards that it brings, and leaves the rest to a later route', async () => {
    const {router} = create(at('/jobs'));
    await router.$settled();
    const seen = observe(() => nameOf(router.$location!.route));
    expect(await router.$push('/stock/13')).to.eql(VETOED);
    await router.$push('/stock/nothing');
    expect(seen).to.eql(['jobs', 'other']);
  });

  it('fails the navigation if it fails, and the next one tries again', async () => {
    let error: Error | undefined = new Error('offline');
    const {router, history} = create(at('/jobs'), () => error && Promise.reject(error));
    errorsOf(router);
    await router.$settled();
    await router.$('/stock/7').$preload();
    expect(await router.$push('/stock/7')).to.eql(failedWith(error));
    expect(stackOf(history)).to.equal('[/jobs]');
    error = undefined;
    expect(await router.$push('/stock/7')).to.eql(DONE);
  });

  it('is tried again although it had mounted routes and a service before it failed', async () => {
    const {router, route} = await openShop('/a');
    errorsOf(router);
    const log: string[] = [];
    let tries = 0;
    const late = route.b.$lazy(async b => {
      const attempt = ++tries;
      const routes = b.$mount({first: true, id: {$match: intParam()}});
      const item = routes.id.$load(() => (log.push(`load ${attempt}`), attempt));
      b.$service({afterEnter: () => void log.push(`service ${attempt}`)});
      await flush();
      if (attempt < 3) throw new Error('offline');
      return {routes, item};
    });
    for (const status of ['failed', 'failed', 'done']) {
      expect(await router.$push('/b/7')).to.include({status});
    }
    const {routes, item} = late.value!;
    expect([routes.id.$params.id, item.value, log]).to.eql([7, 3, ['load 3', 'service 3']]);
    expectError(() => route.b.$mount({first: true}), 'invalid-schema');
    expectError(() => route.b.$service({}), 'duplicate-service');
  });

  it('is shared by navigations that overlap, and holds up no other', async () => {
    const code = deferred();
    const {router, route, log} = create(at('/jobs'), () => code.promise);
    await router.$settled();
    const first = router.$push('/stock/1');
    await flush();
    expect([await route.jobs.$push(), await first]).to.eql([DONE, SUPERSEDED]);
    const second = router.$push('/stock/2');
    await flush();
    code.resolve();
    expect([await second, log]).to.eql([DONE, ['code', 'item']]);
  });

  it('may be nested, and may be declared for the page on show', async () => {
    const {router, route} = await openShop('/b/c/d');
    route.b.$lazy(async b => b.$mount({c: true}).c.$lazy(async c => c.$mount({d: true})));
    await router.$settled();
    expect(nameOf(router.$location!.route)).to.equal('b.c.d');
  });

  it('keeps its result for the next user, and has its loaders hydrated', async () => {
    const server = create(at('/stock/7'));
    await server.router.$settled();
    const {router, stock, log} = create(at('/stock/7'));
    hydrate(router, JSON.parse(JSON.stringify(dehydrate(server.router))));
    await router.$setUser('ada');
    expect([stock.value!.item.value, log]).to.eql([7, ['code']]);
    void router.$setUser('bob');
    expect([stock.status, stock.value!.item.value]).to.eql(['ready', undefined]);
  });
});

describe('the retry of a $lazy', () => {
  it('replaces the hooks and loaders of the failed tries, and keeps those of other code', async () => {
    const {router, route} = await openShop('/a');
    errorsOf(router);
    const log: string[] = [];
    const needs = (role: string) => () => void log.push(role);
    const ownGuard = needs('stock');
    let tries = 0;
    route.b.$lazy(async () => {
      const own = ++tries;
      await flush();
      route.b.$guard(ownGuard);
      route.b.$load(() => void log.push(`load ${own}`));
      route.b.$afterEnter(() => void log.push(`after ${own}`));
      if (own < 3) throw new Error('offline');
    });
    const first = route.b.$push();
    await flush();
    route.b.$guard(needs('staff'));
    route.b.$afterEnter(() => void log.push('shell'));
    await first;
    await route.b.$push();
    expect(await route.b.$push()).to.eql(DONE);
    expect(log).to.eql(['staff', 'stock', 'load 3', 'shell', 'after 3']);
  });
});

describe('a mounted segment that exists under another key', () => {
  for (const [name, existing] of Object.entries({
    'behind a parameter': {id: {$match: intParam()}, old: {$match: 'new'}},
    'below a route with no segment': {layout: {$match: '', $children: {old: {$match: 'new'}}}},
  })) {
    it(`leaves the URL to the earlier route: ${name}`, async () => {
      const {router} = createRouter('/new');
      const route = router.$route(existing as {});
      route.$mount({late: {$match: 'new'}});
      await router.$settled();
      expect(route.$rest.$name).to.equal('old');
    });
  }
});
