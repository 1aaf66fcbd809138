import {expect} from 'chai';
import {openLayer} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {flush, stackOf} from './setup.js';
import {DONE, VETOED, logHooks, observe, openShop} from './shop.js';

describe('$backTo', () => {
  it('finds the list as it was left, past its own descendants', async () => {
    const {route, history} = await openShop('/orders', '/orders?page=3', '/orders/7', '/b');
    expect(await route.orders.$backTo()).to.eql(DONE);
    expect(stackOf(history)).to.equal('/orders [/orders?page=3] /orders/7 /b');
  });

  it('compares the parameters given, and needs no others', async () => {
    const {route, history} = await openShop('/orders/1?page=2', '/orders/2', '/orders/3', '/b');
    await route.orders.id.$backTo();
    expect(history.ref).to.equal('/orders/3');
    await route.orders.id.$backTo({id: 1});
    expect(history.ref).to.equal('/orders/1?page=2');
  });

  it("replaces the entry with the route's URL after a deep link", async () => {
    const {route, history} = await openShop('/orders/7/edit');
    await route.orders.id.$backTo({page: 2});
    expect(stackOf(history)).to.equal('[/orders/7?page=2]');
    expectError(() => route.files.name.$backTo(), 'missing-param');
  });

  it('leaves the groups in `keeps` as they are, and no others', async () => {
    for (const [list, order, keeps, expected] of [
      ['?page=3#end', '?_sidebar=/cart', 'sidebar', '?_sidebar=/cart&page=3#end'],
      ['?_sidebar=/cart&page=3', '', 'sidebar', '?page=3'],
      ['?page=3&_sidebar=/cart', '?_sidebar=/cart', 'sidebar', '?page=3&_sidebar=/cart'],
      ['?page=3', '?_sidebar=/cart', undefined, '?page=3'],
    ]) {
      const {route, history} = await openShop(`/orders${list}`, `/orders/7${order}`);
      expect(await route.orders.$backTo({}, {keeps})).to.eql(DONE);
      expect(stackOf(history)).to.equal(`[/orders${expected}] /orders/7${order}`);
      expectError(() => route.orders.$backTo({}, {keeps: 'sidbar'}), 'invalid-argument');
    }
  });

  it('can be refused', async () => {
    const {route, history} = await openShop('/a', '/b');
    route.b.$beforeLeave(() => false);
    expect([await route.a.$backTo(), stackOf(history)]).to.eql([VETOED, '/a [/b]']);
  });
});

describe('$removeEntries', () => {
  it('makes a finished wizard vanish, in one navigation', async () => {
    const {router, route, history} = await openShop('/a', '/files/1', '/files/2');
    const log = logHooks([route.a, route.files, route.b]);
    expect(await route.files.$removeEntries({}, {to: route.b})).to.eql(DONE);
    expect([stackOf(history), router.$transition!.action]).to.eql(['/a [/b]', 'restore']);
    expect(log.filter(line => line.startsWith('after'))).to.eql([
      'afterLeave files',
      'afterEnter b',
    ]);
  });

  it('ends on the nearest entry that is left', async () => {
    const {route, history} = await openShop('/a', '/files/1', '/files/2');
    await route.files.$removeEntries();
    expect([stackOf(history), route.a.$matched]).to.eql(['[/a]', true]);
  });

  it('removes only the record named, with the pages below it', async () => {
    const {route, history} = await openShop(
      '/orders/8',
      '/orders',
      '/orders/7',
      '/orders/7/edit',
      '/orders',
    );
    await route.orders.id.$removeEntries({id: 7});
    expect(stackOf(history)).to.equal('/orders/8 [/orders]');
  });

  it('removes entries ahead too, and takes a builder', async () => {
    const {router, route, history} = await openShop('/orders/1', '/b', '/orders/2', '/orders/3');
    await router.$back();
    await route.orders.$removeEntries({}, {to: route.signIn.$({returnTo: 'x'})});
    expect(stackOf(history)).to.equal('/b [/sign-in?returnTo=x]');
  });

  it('does not bring the parallel route that it removes along', async () => {
    const {route, sidebar, history} = await openShop('/a', '/a?_sidebar=/cart');
    await sidebar.cart.$removeEntries({}, {to: route.b});
    expect(stackOf(history)).to.equal('/a [/b]');
  });

  it('changes nothing if it is refused, or if nothing would be left', async () => {
    const {route, history} = await openShop('/a', '/b');
    route.b.$beforeLeave(() => false);
    expect(await route.b.$removeEntries()).to.eql(VETOED);
    expectError(() => route.$removeEntries(), 'invalid-argument');
    expectError(() => route.b.$removeEntries({}, {to: {} as never}), 'invalid-argument');
    expect(stackOf(history)).to.equal('/a [/b]');
  });

  it('throws for a parameter that the route does not have', async () => {
    const {route} = await openShop('/a', '/orders/7');
    expectError(() => route.orders.id.$removeEntries({ID: 7} as never), 'unknown-param', '"ID"');
  });
});

describe('a mask', () => {
  it('is a ref, a route or a builder, on routes, builders and the router', async () => {
    const {router, route, sidebar, history} = await openShop('/a');
    const seen: string[] = [];
    history.listen(() => seen.push(`${history.ref} as ${history.url}`));
    await sidebar.cart.$push({}, {mask: route.b});
    await router.$(sidebar.help).$push({mask: route.orders.id.$({id: 7})});
    await router.$replace('?q=1', {mask: '/c'});
    expect(seen.slice(1)).to.eql([
      '/a?_sidebar=/cart as /b',
      '/a?_sidebar=/help as /orders/7',
      '/a?_sidebar=/help&q=1 as /c',
    ]);
    expect([route.a.$matched, router.$location!.ref]).to.eql([true, history.ref]);
  });

  it('is what $href shows', async () => {
    const {router, route, sidebar} = await openShop('/a?_sidebar=/help');
    expect(router.$(sidebar.cart).$href({mask: route.b})).to.equal('/b');
    expect(route.a.$href({}, {mask: '/c'})).to.equal('/c');
    expectError(() => route.a.$push({}, {mask: {} as never}), 'invalid-argument');
  });

  it('stays through a replace only if that changes no more than the fragment', async () => {
    const {router, route, sidebar, history} = await openShop('/a');
    const masked: boolean[] = [];
    for (const replace of [
      () => router.$replace('?q=1'),
      () => router.$replace('#x'),
      () => router.$replace('?q=1', {mask: null}),
      () => sidebar.help.$replace(),
      () => sidebar.cart.$replace({}, {leave: true}),
      () => route.b.$replace(),
    ]) {
      await router.$scratch().$('/a?_sidebar=/cart').$replace({mask: '/c'});
      await replace();
      masked.push(history.url === '/c');
    }
    expect(masked).to.eql([false, true, false, false, false, false]);
  });

  it('goes with the page that $revalidate refuses, even on the root', async () => {
    const {router, history} = await openShop('/');
    await router.$push('?photo=7', {mask: '/photos/7'});
    router.$before(({to}) => !to.search);
    await router.$revalidate();
    await router.$settled();
    expect([history.ref, history.url]).to.eql(['/', '/']);
  });

  it('stays, as keepScroll does, when a call is merged with a later one for the same ref', async () => {
    const {router, sidebar, history} = await openShop('/a');
    const kept: unknown[] = [];
    history.listen((_snapshot, {keepScroll}) => kept.push(keepScroll));
    void sidebar.cart.$push({}, {mask: '/c', keepScroll: true});
    await router.$replace('#x');
    expect(history.url).to.equal('/c');
    void sidebar.help.$push({}, {mask: '/c'});
    await router.$replace('?q=1');
    expect(history.url).to.equal('/a?_sidebar=/help&q=1#x');
    expect(kept).to.eql([undefined, true, undefined]);
  });
});

describe('a layer', () => {
  it('runs no hook as it opens and closes, and stays if a hook refuses', async () => {
    const {router, route, history} = await openShop('/a', '/b');
    const log = logHooks([route.a, route.b]);
    await openLayer(history)();
    openLayer(history, {onClose: () => log.push('closed')});
    expect(log).to.eql([]);
    route.b.$beforeLeave(() => false);
    expect(await route.a.$push()).to.eql(VETOED);
    expect(log.splice(0)).not.to.include('closed');
    expect([await router.$back(), log, stackOf(history)]).to.eql([DONE, ['closed'], '/a [/b]']);
  });

  it('stays through a replace of the query, and closes for a push of the route on show', async () => {
    const {route, history} = await openShop('/orders');
    let closed = 0;
    openLayer(history, {onClose: () => closed++});
    await route.orders.$replace({page: 2});
    expect(closed).to.equal(0);
    await route.orders.$push({page: 2});
    expect([closed, stackOf(history)]).to.eql([1, '[/orders?page=2]']);
  });
});

describe('$canGoForward', () => {
  it('follows a layer that drops the forward entries', async () => {
    const {router} = await openShop('/a', '/b');
    await router.$back();
    const seen = observe(() => router.$canGoForward);
    openLayer(router.$history);
    await flush();
    expect(seen).to.eql([true, false]);
  });
});
