import {expect} from 'chai';
import {MemoryHistory, type Router} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {deferred, flush, nameOf, stackOf} from './setup.js';
import {
  DONE,
  VETOED,
  createShop,
  errorsOf,
  failedWith,
  logHooks,
  observe,
  openShop,
  redirectedTo,
  shopOn,
  type Shop,
} from './shop.js';

/** Logs each veto as `guard orders /orders/7`. */
function refusalsOf(router: Router): string[] {
  const log: string[] = [];
  router.$onRefuse(({to}, {by, route}) => log.push(`${by} ${nameOf(route)} ${to.ref}`));
  return log;
}

describe('$guard', () => {
  it('is asked about every navigation that ends at or below its route, until it is removed', async () => {
    const {router, route} = createShop('/orders');
    const asked: string[] = [];
    const remove = route.orders.$guard((_next, {transition}) => void asked.push(transition.to.ref));
    await router.$settled();
    for (const ref of ['/orders/7', '/orders/7/edit', '?page=2', '#x', '/b'])
      await router.$push(ref);
    await router.$back();
    remove();
    await router.$back();
    const last = '/orders/7/edit?page=2#x';
    expect(asked).to.eql([
      '/orders',
      '/orders/7',
      '/orders/7/edit',
      '/orders/7/edit?page=2',
      last,
      last,
    ]);
  });

  it("runs after $before and the leave hooks, ahead of its route's other hooks, parents first", async () => {
    const {router, route} = await openShop('/orders/1/edit');
    const routes = [route.orders.id.edit, route.orders.id, route.orders, route];
    const log = logHooks(routes);
    for (const match of routes)
      match.$guard(() => flush().then(() => void log.push(`guard ${nameOf(match)}`)));
    router.$before(() => void log.push('$before'));
    await route.orders.id.$push({id: 2});
    expect(log.slice(0, 6)).to.eql([
      '$before',
      'beforeLeave orders.id.edit',
      'guard root',
      'guard orders',
      'guard orders.id',
      'beforeUpdate orders.id',
    ]);
  });

  it('keeps Back from showing a private page once the session has ended', async () => {
    const {router, route, history} = await openShop('/orders/1', '/orders/2');
    route.orders.$guard(next => route.signIn.$({returnTo: next.$rest.$ref()}));
    expect(await router.$back()).to.eql(redirectedTo('/sign-in?returnTo=%2Forders%2F1'));
    expect(history.index).to.equal(0);
  });

  it('lets no hook or loader below it run when it vetoes or fails', async () => {
    const {router, route} = await openShop('/a');
    const [error, errors] = [new Error('offline'), errorsOf(router)];
    const log = logHooks([route.orders, route.orders.id]);
    route.orders.$load(() => log.push('load'));
    route.orders.$guard(next => (next.id.$params.id === 1 ? false : Promise.reject(error)));
    expect(await route.orders.id.$push({id: 1})).to.eql(VETOED);
    expect(await route.orders.id.$push({id: 2})).to.eql(failedWith(error));
    expect([log, errors]).to.eql([[], [error]]);
  });

  it('on a parallel route is asked for as long as that stays open', async () => {
    const {route, sidebar} = await openShop('/a?_sidebar=/cart');
    sidebar.cart.$guard(() => false);
    expect(await route.b.$push()).to.eql(VETOED);
    expect(await route.b.$push({}, {leaves: 'sidebar'})).to.eql(DONE);
  });

  it('must be a function', async () => {
    const {route} = await openShop();
    expectError(() => route.a.$guard(true as never), 'invalid-argument');
  });
});

describe('$revalidate', () => {
  it('asks $before and the guards, and runs no other hook of a route, and no loader', async () => {
    const {router, route, history} = await openShop('/a');
    const log: string[] = [];
    route.orders.$load(() => log.push('load'));
    await route.orders.$push({}, {data: 1});
    logHooks([route.orders], log);
    route.orders.$guard(() => void log.push('guard'));
    router.$before(() => void log.push('$before'));
    expect(await router.$revalidate()).to.eql(DONE);
    expect(log).to.eql(['load', '$before', 'guard']);
    expect([stackOf(history), router.$location!.data]).to.eql(['/a [/orders]', 1]);
  });

  it('overwrites the entry when a guard redirects', async () => {
    const {router, route, history} = await openShop('/a', '/orders');
    route.orders.$guard(() => route.signIn);
    expect([await router.$revalidate(), stackOf(history)]).to.eql([
      redirectedTo('/sign-in'),
      '/a [/sign-in]',
    ]);
  });

  it('goes to / after a veto, each time', async () => {
    const {router, route, history} = await openShop('/a');
    let allowed = true;
    route.orders.$guard(() => allowed);
    for (const stack of ['/a [/]', '/a / [/]']) {
      allowed = true;
      await route.orders.$push();
      allowed = false;
      expect(await router.$revalidate()).to.eql(VETOED);
      await router.$settled();
      expect(stackOf(history)).to.equal(stack);
    }
  });

  it('closes only the parallel group that vetoes', async () => {
    const {router, sidebar, history} = await openShop('/a?q=1&_sidebar=/cart');
    sidebar.$guard(() => false);
    await router.$revalidate();
    await router.$settled();
    expect(stackOf(history)).to.equal('[/a?q=1]');
  });

  it('keeps the page when a guard fails, or when / is refused too', async () => {
    const {router, route, history} = await openShop('/a');
    const [error] = [new Error('offline'), errorsOf(router)];
    const remove = route.a.$guard(() => Promise.reject(error));
    expect(await router.$revalidate()).to.eql(failedWith(error));
    remove();
    router.$before(() => false);
    await router.$revalidate();
    await router.$settled();
    expect(stackOf(history)).to.equal('[/a]');
  });

  it('asks a user who stays with unsaved changes only once', async () => {
    const {router, route, history} = await openShop('/a');
    const blocker = route.a.$block(() => true);
    route.a.$guard(() => route.signIn);
    void router.$revalidate();
    await flush();
    blocker.stay();
    await flush();
    expect([blocker.blocked, stackOf(history)]).to.eql([undefined, '[/a]']);
  });

  it('leaves alone a push made in the same run, and asks after all if that is refused', async () => {
    const {router, route, history} = await openShop('/a');
    expect(await Promise.all([route.b.$push(), router.$revalidate()])).to.eql([DONE, DONE]);
    route.c.$guard(() => false);
    route.b.$guard(() => route.signIn);
    void route.c.$push();
    expect([await router.$revalidate(), stackOf(history)]).to.eql([
      redirectedTo('/sign-in'),
      '/a [/sign-in]',
    ]);
  });

  it('is made after all when a push in its place is refused', async () => {
    const {router, route, history} = await openShop('/a');
    route.a.$guard(() => flush().then(() => route.signIn));
    route.b.$guard(() => false);
    void router.$revalidate();
    await route.b.$push();
    await router.$settled();
    expect(stackOf(history)).to.equal('[/sign-in]');
  });

  it('leaves a refused page that was in its will hooks when it was called', async () => {
    const {router, route, history} = await openShop('/a');
    const preparing = deferred();
    let signedIn = true;
    route.b.$guard(() => signedIn);
    route.b.$willEnter(() => (preparing.resolve(), deferred().promise));
    void route.b.$push();
    await preparing.promise;
    signedIn = false;
    expect(await router.$revalidate()).to.eql(VETOED);
    await router.$settled();
    expect(stackOf(history)).to.equal('/a [/]');
  });

  it('leaves a refused page although a refused push interrupts the way out', async () => {
    const {router, route, history} = await openShop('/orders/1');
    const leaving = deferred();
    route.orders.$guard(() => false);
    const remove = router.$before(({to}) =>
      to.ref === '/' ? (leaving.resolve(), deferred().promise) : undefined,
    );
    void router.$revalidate();
    await leaving.promise;
    remove();
    expect(await route.orders.id.$push({id: 2})).to.eql(VETOED);
    await router.$settled();
    expect(stackOf(history)).to.equal('[/]');
  });

  it('lets a navigation go on that the guards still allow', async () => {
    const {router, route} = await openShop('/a');
    const slow = deferred();
    route.orders.$load(() => slow.promise);
    const shown = observe(() => route.orders.$matched);
    void route.orders.$push();
    await flush();
    await router.$revalidate();
    slow.resolve();
    await flush();
    expect(shown).to.eql([false, true]);
  });
});

describe('$onRefuse', () => {
  const no = (): false => false;
  const VETOES: Record<string, (shop: Shop) => unknown> = {
    'before undefined': ({router}) => router.$before(no),
    'guard orders': ({route}) => route.orders.$guard(no),
    'beforeEnter sidebar.cart': ({sidebar}) => sidebar.cart.$beforeEnter(no),
    'beforeUpdate orders.id': ({route}) => route.orders.id.$beforeEnterOrUpdate(no),
    'beforeUpdate orders': ({route}) => route.orders.$service({beforeUpdate: no}),
    'beforeLeave orders.id.edit': ({route}) => route.orders.id.edit.$beforeLeave(async () => false),
    'blocker orders.id': ({route}) => flush().then(route.orders.id.$block(() => true).stay),
    'blocker undefined': ({router}) => flush().then(router.$block(() => true).stay),
    'history undefined': ({history}) => history.guard(no),
  };
  for (const [expected, veto] of Object.entries(VETOES)) {
    it(`hears once of ${expected}, before the caller does`, async () => {
      const shop = await openShop('/orders/1/edit');
      const log = refusalsOf(shop.router);
      veto(shop);
      expect(await shop.router.$push('/orders/2?_sidebar=/cart')).to.eql(VETOED);
      expect(log).to.eql([`${expected} /orders/2?_sidebar=/cart`]);
    });
  }

  it('hears of a guard that is older than the router, whoever navigates', async () => {
    const history = new MemoryHistory({initialRef: '/b'});
    await history.push('/a');
    history.guard(({to}) => to.ref !== '/b');
    const {router, route} = shopOn(history);
    const log = refusalsOf(router);
    await router.$settled();
    await route.b.$push();
    await history.back();
    expect(log).to.eql(['history undefined /b', 'history undefined /b']);
  });

  it('changes nothing by listening', async () => {
    const history = new MemoryHistory();
    history.guard(({to}) => to.ref !== '/b' || Promise.reject(new Error('offline')));
    const {router} = shopOn(history);
    await router.$settled();
    refusalsOf(router);
    const routing = observe(() => router.$routing);
    await history.push('/b');
    expect([routing, router.$error]).to.eql([[false], undefined]);
  });

  it('hears of the first navigation, and once of a redirect whose target is refused', async () => {
    const {router, route} = createShop('/b');
    const log = refusalsOf(router);
    route.b.$guard(no);
    route.c.$beforeEnter(() => void route.b.$replace());
    await router.$settled();
    await route.c.$push();
    expect(log).to.eql(['guard b /b', 'guard b /b']);
  });

  it('hears of nothing else, and of nothing once it is removed', async () => {
    const {router, route} = await openShop();
    const log = refusalsOf(router);
    errorsOf(router);
    route.a.$guard(() => route.c);
    route.b.$guard(() => Promise.reject(new Error('offline')));
    await Promise.all([route.c.$push(), route.a.$push()]);
    await route.b.$push();
    expect(log).to.eql([]);
    router.$onRefuse(() => log.push('removed'))();
    route.orders.$guard(no);
    await route.orders.$push();
    expect(log).to.eql(['guard orders /orders']);
  });
});

describe('the test of $block', () => {
  it('is given the transition, and none for the unload prompt', async () => {
    const {route, history} = await openShop('/a');
    let prompts = 0;
    history.promptOnUnload = () => (prompts++, () => prompts--);
    const blocker = route.a.$block(transition => transition?.to.route !== route.signIn);
    expect(prompts).to.equal(1);
    void route.b.$push();
    await flush();
    expect(blocker.blocked?.to.ref).to.equal('/b');
    expect([await route.signIn.$push(), prompts]).to.eql([DONE, 0]);
  });
});

describe('$matches', () => {
  it('lists the primary routes from the root down, and changes only when they do', async () => {
    const {router} = createShop('/orders/7?_sidebar=/cart');
    const seen = observe(() => router.$matches.map(nameOf).join());
    await router.$settled();
    for (const ref of ['/orders/8', '?page=2', '/orders', '/nowhere']) await router.$push(ref);
    expect(seen).to.eql(['', 'root,orders,orders.id', 'root,orders', '']);
  });
});
