import {expect} from 'chai';
import {observable, runInAction} from 'mobx';
import type {Blocker} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {deferred, flush, stackOf} from './setup.js';
import {
  DONE,
  SUPERSEDED,
  VETOED,
  createShop,
  errorsOf,
  failedWith,
  logHooks,
  manualLoader,
  observe,
  openShop,
  redirectedTo,
  type Shop,
} from './shop.js';

const always = (): boolean => true;

/** Tries each ref in turn, staying whenever asked, and returns those that were held back. */
async function heldBack({router}: Shop, blocker: Blocker, refs: string[]): Promise<string[]> {
  const held: string[] = [];
  for (const ref of refs) {
    const outcome = router.$push(ref);
    await flush();
    if (blocker.blocked) held.push(ref);
    blocker.stay();
    await outcome;
  }
  return held;
}

describe('route.$block', () => {
  it('holds a navigation, ahead of hooks and loaders, until proceed()', async () => {
    const {router, route, history} = await openShop('/a');
    const {proceed} = route.a.$block(always);
    const log = logHooks([route.a, route.b]);
    route.b.$load(() => log.push('load'));
    const outcome = route.b.$push();
    await flush();
    expect([log, stackOf(history), router.$routing]).to.eql([[], '[/a]', true]);
    proceed();
    expect([await outcome, stackOf(history)]).to.eql([DONE, '/a [/b]']);
  });

  it('shows the waiting transition to observers, and asks again after stay()', async () => {
    const {router, route, history} = await openShop('/a');
    const blocker = route.a.$block(always);
    const seen = observe(() => blocker.blocked?.to.ref);
    for (const ref of ['/b', '/c']) {
      const outcome = router.$push(ref);
      await flush();
      expect(blocker.blocked).to.equal(router.$pending);
      blocker.stay();
      expect(await outcome).to.eql(VETOED);
    }
    expect(seen).to.eql([undefined, '/b', undefined, '/c', undefined]);
    expect(stackOf(history)).to.equal('[/a]');
  });

  it('holds leaving and a change of a path parameter, and nothing else', async () => {
    const shop = await openShop('/orders/7');
    const blocker = shop.route.orders.id.$block(always);
    const free = ['?page=2', '#top', '?_sidebar=/cart', '/orders/7/edit', '/orders/7'];
    const held = ['/orders/8', '/orders', '/b', '/nowhere'];
    expect(await heldBack(shop, blocker, [...free, ...held])).to.eql(held);
  });

  it("counts an ancestor's parameter as its own, but not a child's", async () => {
    const shop = await openShop('/orders/7/edit');
    const child = shop.route.orders.id.edit.$block(always);
    expect(await heldBack(shop, child, ['/orders/8/edit'])).to.eql(['/orders/8/edit']);
    child.dispose();
    const parent = shop.route.orders.$block(always);
    expect(await heldBack(shop, parent, ['/orders/8', '/orders', '/b'])).to.eql(['/b']);
  });

  it('on a parallel route, holds only what closes that route', async () => {
    const shop = await openShop('/a?_sidebar=/cart');
    const blocker = shop.sidebar.cart.$block(always);
    const held = ['?_sidebar=/help', '?_sidebar='];
    expect(await heldBack(shop, blocker, ['/b', ...held])).to.eql(held);
  });

  it('holds nothing while the test is false or the route is not matched', async () => {
    const shop = await openShop('/b');
    const dirty = observable.box(true);
    const blocker = shop.route.a.$block(() => dirty.get());
    expect(await heldBack(shop, blocker, ['/c', '/a', '/b'])).to.eql(['/b']);
    runInAction(() => dirty.set(false));
    expect(await heldBack(shop, blocker, ['/b'])).to.eql([]);
  });

  it('holds Back, Forward and jumps, and keeps every entry', async () => {
    const {router, route, history} = await openShop('/', '/b', '/a', '/c');
    await router.$back();
    const blocker = route.a.$block(always);
    for (const delta of [-1, 1, -2]) {
      const outcome = router.$go(delta);
      await flush();
      expect(blocker.blocked).to.include({action: 'traverse', delta});
      blocker.stay();
      expect([await outcome, stackOf(history)]).to.eql([VETOED, '/ /b [/a] /c']);
    }
    const outcome = router.$go(-2);
    await flush();
    blocker.proceed();
    expect([await outcome, stackOf(history)]).to.eql([DONE, '[/] /b /a /c']);
  });

  it('lets the app leave and then save, in one run', async () => {
    const {route} = await openShop('/a');
    let dirty = true;
    route.a.$block(() => dirty);
    const outcome = route.b.$push();
    dirty = false;
    expect(await outcome).to.eql(DONE);
  });
});

describe('router.$block', () => {
  it('holds any change of path, and nothing else', async () => {
    const shop = await openShop('/orders/7');
    const blocker = shop.router.$block(always);
    const free = ['?page=2', '#top', '?_sidebar=/cart', '/orders/7'];
    const held = ['/orders/7/edit', '/orders/8', '/b'];
    expect(await heldBack(shop, blocker, [...free, ...held])).to.eql(held);
  });

  it('does not hold the first navigation, or its redirect', async () => {
    const {router, route} = createShop('/a');
    router.$block(always);
    route.a.$beforeEnter(() => route.b);
    await router.$settled();
    expect(route.b.$matched).to.equal(true);
  });
});

describe('a blocker', () => {
  async function openBlocked() {
    const shop = await openShop('/a');
    const blocker = shop.route.a.$block(always);
    const outcome = shop.route.b.$push();
    await flush();
    return {...shop, blocker, outcome};
  }

  it('asks about the newest navigation', async () => {
    const {route, history, blocker, outcome} = await openBlocked();
    const newer = route.c.$push();
    await flush();
    expect([await outcome, blocker.blocked?.to.ref]).to.eql([SUPERSEDED, '/c']);
    blocker.proceed();
    expect([await newer, stackOf(history)]).to.eql([DONE, '/a [/c]']);
  });

  it('keeps its question through a change of the query', async () => {
    const {route, history, blocker} = await openBlocked();
    await route.a.$replace({q: 'x'});
    expect(blocker.blocked?.to.ref).to.equal('/b');
    blocker.proceed();
    await flush();
    expect(stackOf(history)).to.equal('/a?q=x [/b]');
  });

  it('takes only the first answer, and keeps none for later', async () => {
    const {route, blocker, outcome} = await openBlocked();
    blocker.stay();
    blocker.proceed();
    expect(await outcome).to.eql(VETOED);
    void route.c.$push();
    await flush();
    expect(blocker.blocked?.to.ref).to.equal('/c');
  });

  it('does not ask twice along a redirect', async () => {
    const {route, blocker, outcome} = await openBlocked();
    route.b.$beforeEnter(() => route.c);
    route.c.$beforeEnter(() => void route.signIn.$replace());
    blocker.proceed();
    expect(await outcome).to.eql(redirectedTo('/sign-in'));
  });

  it('asks again when the navigation that it let go never arrived', async () => {
    const {route, blocker} = await openBlocked();
    manualLoader(route.b);
    blocker.proceed();
    await flush();
    void route.c.$push();
    await flush();
    expect(blocker.blocked?.to.ref).to.equal('/c');
  });

  it('asks when a harmless navigation is redirected off the page', async () => {
    const {router, route} = await openShop('/a');
    const blocker = route.a.$block(always);
    router.$before(({to}) => (to.params.q ? route.b : undefined));
    void route.a.$push({q: 'x'});
    await flush();
    expect(blocker.blocked?.to.ref).to.equal('/b');
  });

  it('takes its turn with others, and any of them can refuse', async () => {
    const {router, route} = await openShop('/a');
    const blockers = [route.a.$block(always), router.$block(always)] as const;
    const asking = () => blockers.map(blocker => !!blocker.blocked);
    const outcome = route.b.$push();
    await flush();
    expect(asking()).to.eql([true, false]);
    blockers[0].proceed();
    await flush();
    expect(asking()).to.eql([false, true]);
    blockers[1].stay();
    expect(await outcome).to.eql(VETOED);
  });

  it('refuses what waits when it is disposed, and then holds nothing', async () => {
    const {route, blocker, outcome} = await openBlocked();
    blocker.dispose();
    expect([await outcome, blocker.blocked]).to.eql([VETOED, undefined]);
    expect(await route.b.$push()).to.eql(DONE);
  });

  it('holds nothing if it is disposed while an earlier hook is thinking', async () => {
    const {router, route} = await openShop('/a');
    const gate = deferred();
    router.$before(() => gate.promise);
    const blocker = route.a.$block(always);
    void route.b.$push();
    await flush();
    blocker.dispose();
    gate.resolve();
    await flush();
    expect([blocker.blocked?.to.ref, route.b.$matched]).to.eql([undefined, true]);
  });

  it('ends with the router', async () => {
    const {router, history, blocker, outcome} = await openBlocked();
    router.$dispose();
    expect([await outcome, blocker.blocked]).to.eql([SUPERSEDED, undefined]);
    expect(await history.push('/c')).to.eql(DONE);
  });

  it('fails the navigation if its test throws', async () => {
    const {router, route} = await openShop('/a');
    const error = new Error('no form');
    let broken = false;
    errorsOf(router);
    route.a.$block(() => {
      if (broken) throw error;
      return false;
    });
    broken = true;
    expect(await route.b.$push()).to.eql(failedWith(error));
  });

  it('refuses a test that is no function', async () => {
    const {router, route} = await openShop();
    expectError(() => route.a.$block(true as never), 'invalid-argument');
    expectError(() => router.$block(true as never), 'invalid-argument');
  });
});
