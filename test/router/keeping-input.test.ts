import {expect} from 'chai';
import {MemoryHistory, Router} from 'snapback-router';
import {afterTest, deferred, flush, stackOf} from './setup.js';
import {DONE, SUPERSEDED, VETOED, logHooks, manualLoader, observe, openShop} from './shop.js';

/** The list of orders, while a push of `page=2` waits for its loader. */
async function openLoading(options?: {data?: unknown; onComplete?: () => void}) {
  const shop = await openShop('/orders');
  const slow = deferred();
  shop.route.orders.$load(next => (next.$params.page === 2 ? slow.promise : undefined));
  const first = shop.route.orders.$push({page: 2}, options);
  await flush();
  const finish = async (): Promise<string> => {
    slow.resolve();
    await shop.router.$settled();
    return stackOf(shop.history);
  };
  return {...shop, first, finish};
}

describe('a replace of the query by a listener that is older than the router', () => {
  it('keeps the data that has just been committed', async () => {
    const history = new MemoryHistory();
    history.listen((_snapshot, {to}) => {
      if (to.ref === '/' && to.data === 'draft') void route.$replace({tab: 'notes'});
    });
    const router = new Router(history);
    afterTest(() => router.$dispose());
    const route = router.$route({$query: {tab: true}});
    await router.$settled();
    await history.replace('/', 'draft');
    await router.$settled();
    expect(history.entry).to.include({ref: '/?tab=notes', data: 'draft'});
  });
});

describe('while a change of the query is loading', () => {
  it('a second filter keeps the first', async () => {
    const {route, first, finish} = await openLoading();
    void route.orders.$push({tag: ['new']});
    await flush();
    expect([await finish(), await first]).to.eql(['/orders [/orders?page=2&tag=new]', SUPERSEDED]);
  });

  it('a ref, a sidebar and a fragment each build on all that came before', async () => {
    const {router, sidebar, finish} = await openLoading();
    for (const call of [
      () => router.$push('?tag=a'),
      () => sidebar.cart.$push(),
      () => router.$push('#x'),
    ]) {
      void call();
      await flush();
    }
    expect(await finish()).to.equal('/orders [/orders?_sidebar=/cart&page=2&tag=a#x]');
  });

  it('a replace keeps the entry, the data and the onComplete of the push', async () => {
    const log: string[] = [];
    const {router, finish} = await openLoading({data: 1, onComplete: () => log.push('first')});
    void router.$replace('?tag=a', {onComplete: () => log.push('second')});
    expect(await finish()).to.equal('/orders [/orders?page=2&tag=a]');
    expect([log, router.$location!.data]).to.eql([['first', 'second'], 1]);
  });

  it('a call keeps it while a later one is still in its before hooks', async () => {
    const {router, route, finish} = await openLoading();
    const judging = deferred();
    route.orders.$guard(() => judging.promise);
    void router.$push('?tag=a');
    await flush();
    void router.$push('#x');
    judging.resolve();
    expect(await finish()).to.equal('/orders [/orders?page=2#x]');
  });

  it('a call that leaves the path builds on the committed URL', async () => {
    const {route, finish} = await openLoading();
    void route.orders.id.$push({id: 7});
    expect(await finish()).to.equal('/orders [/orders/7]');
  });

  it('links within the page follow it, and go back if it is given up', async () => {
    const {router, route} = await openShop('/orders');
    const {requests} = manualLoader(route.orders);
    const within = observe(() => router.$(route.orders, {tag: ['a']}).$href());
    const away = observe(() => route.orders.id.$href({id: 7}));
    route.b.$beforeEnter(() => false);
    void route.orders.$push({page: 2});
    await flush();
    expect([requests.length, router.$ref()]).to.eql([2, '/orders']);
    await route.b.$push();
    expect(within).to.eql(['/orders?tag=a', '/orders?page=2&tag=a', '/orders?tag=a']);
    expect(away).to.eql(['/orders/7']);
  });

  it('links within the page also follow one that waits only for a will hook', async () => {
    const {router, sidebar} = await openShop('/orders');
    const preparing = deferred();
    sidebar.cart.$willEnter(() => (preparing.resolve(), deferred().promise));
    const hrefs = observe(() => router.$('?page=2').$href());
    void sidebar.cart.$push();
    await preparing.promise;
    expect(hrefs).to.eql(['/orders?page=2', '/orders?_sidebar=/cart&page=2']);
  });

  for (const style of ['returns', 'calls'] as const) {
    it(`a hook that ${style} a redirect builds on the committed URL`, async () => {
      const {router, route, finish} = await openLoading();
      route.orders.$guard(({$params}) => {
        const target = route.orders.$({tag: ['good']});
        if ($params.tag[0] !== 'bad') return undefined;
        return style === 'returns' ? target : void target.$push();
      });
      void router.$push('?tag=bad');
      expect(await finish()).to.equal('/orders [/orders?tag=good]');
    });
  }

  it('one that has not passed its before hooks lends nothing', async () => {
    const {router, route, history} = await openShop('/orders');
    route.orders.$guard(next => next.$params.page !== 2 || new Promise<never>(() => {}));
    void router.$push('?page=2');
    await flush();
    await router.$push('?tag=a');
    expect(history.ref).to.equal('/orders?tag=a');
  });
});

describe("a replace and the entry's data", () => {
  it('keeps it for a query, a fragment or a sidebar', async () => {
    const {router, route, sidebar} = await openShop();
    await route.a.$push({}, {data: {from: 'home'}});
    await router.$replace('?q=lamp');
    await router.$replace('#top');
    await route.a.$replace({q: 'desk'});
    await sidebar.cart.$replace();
    expect(router.$location!.data).to.eql({from: 'home'});
  });

  it('keeps it through a redirect that mends the query', async () => {
    const {router, route} = await openShop();
    await route.a.$push({}, {data: 1});
    route.a.$guard(next => (next.$params.q === 'X' ? {redirect: '?q=x'} : undefined));
    await router.$replace('?q=X');
    expect(router.$location).to.include({ref: '/a?q=x', data: 1});
  });

  it('keeps it when a hook mends the query of the entry that Back leads to', async () => {
    const {router, route} = await openShop();
    await route.a.$push({q: 'X'}, {data: 1});
    await route.b.$push({}, {data: 2});
    route.a.$guard(next => void (next.$params.q === 'X' && next.$replace({q: 'x'})));
    await router.$back();
    expect(router.$location).to.include({ref: '/a?q=x', data: 1});
  });

  it('drops it for other data, null, another path, a push, or a call on the history', async () => {
    const {router, route, history} = await openShop();
    const seen: unknown[] = [];
    for (const call of [
      () => router.$replace('?q=1', {data: 0}),
      () => router.$replace('?q=1', {data: null}),
      () => route.b.$replace(),
      () => router.$push('?q=1'),
      () => history.replace('/a?q=1'),
    ]) {
      await router.$scratch().$('/a').$push({data: 'old'});
      await call();
      seen.push(router.$location!.data);
    }
    expect(seen).to.eql([0, null, undefined, undefined, undefined]);
  });

  it('keeps that of the entry whose will hooks it cuts short', async () => {
    const {router, route} = await openShop('/b');
    route.a.$willEnter(() => void router.$replace('?q=1'));
    void route.a.$push({}, {data: 1});
    await router.$settled();
    expect(router.$location).to.include({ref: '/a?q=1', data: 1});
  });
});

describe('calls in one run', () => {
  it('add an entry if any of them is a push, and call each onComplete', async () => {
    const {router, sidebar, history} = await openShop('/orders');
    const log: string[] = [];
    void sidebar.cart.$push({}, {data: 1, onComplete: () => log.push('push')});
    expect(await router.$replace('?page=2', {onComplete: () => log.push('replace')})).to.eql(DONE);
    expect(stackOf(history)).to.equal('/orders [/orders?_sidebar=/cart&page=2]');
    expect([log, router.$location!.data]).to.eql([['push', 'replace'], 1]);
  });

  it("do not carry the old entry's data into a new one", async () => {
    const {router} = await openShop('/orders');
    await router.$replace('#x', {data: 'old'});
    void router.$replace('?page=2');
    await router.$push('?tag=a');
    expect(router.$location).to.include({ref: '/orders?page=2&tag=a#x', data: undefined});
  });

  it('drop the onComplete of a view that is never shown', async () => {
    const {sidebar} = await openShop('/a');
    const log: string[] = [];
    void sidebar.cart.$push({}, {onComplete: () => log.push('cart')});
    await sidebar.help.$push({}, {onComplete: () => log.push('help')});
    expect(log).to.eql(['help']);
  });
});

describe('a form that gets dirty while the next page loads', () => {
  async function leave(dirtyAtFirst: boolean) {
    const shop = await openShop('/a');
    const form = {dirty: dirtyAtFirst};
    const blocker = shop.route.a.$block(() => form.dirty);
    const {requests} = manualLoader(shop.route.b);
    const log = logHooks([shop.route.a]);
    const outcome = shop.route.b.$push();
    await flush();
    blocker.proceed();
    await flush();
    form.dirty = true;
    requests[0]!.resolve('b');
    await flush();
    return {...shop, blocker, log, outcome};
  }

  it('is asked about, ahead of the will hooks', async () => {
    const {blocker, log, outcome, history} = await leave(false);
    expect([blocker.blocked?.to.ref, log]).to.eql(['/b', ['beforeLeave a']]);
    blocker.stay();
    expect([await outcome, stackOf(history)]).to.eql([VETOED, '[/a]']);
  });

  it('is left once the user agrees', async () => {
    const {blocker, outcome} = await leave(false);
    blocker.proceed();
    expect(await outcome).to.eql(DONE);
  });

  it('is not asked about again if the user has agreed already', async () => {
    const {blocker, outcome} = await leave(true);
    expect([blocker.blocked, await outcome]).to.eql([undefined, DONE]);
  });
});

describe('an autosave that renames the page while Back waits', () => {
  for (const asker of ['a blocker', 'beforeLeave']) {
    it(`at ${asker} spares the entry behind`, async () => {
      const {router, route, history} = await openShop('/a', '/files/new');
      if (asker === 'a blocker') route.files.$block(() => true);
      else route.files.$beforeLeave(() => new Promise<never>(() => {}));
      const back = router.$back();
      await flush();
      await route.files.name.$replace({name: '7'});
      expect([await back, stackOf(history)]).to.eql([SUPERSEDED, '/a [/files/7]']);
    });
  }

  it('at another hook is still its redirect', async () => {
    const {router, route, history} = await openShop('/a', '/b');
    route.b.$beforeLeave(async () => true);
    route.a.$beforeEnter(() => flush().then(() => route.signIn.$replace()));
    void router.$back();
    await router.$settled();
    expect(stackOf(history)).to.equal('[/sign-in] /b');
  });
});
