import {expect} from 'chai';
import {RouteBuilder} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {deferred, flush, stackOf} from './setup.js';
import {DONE, SUPERSEDED, observe, openShop} from './shop.js';

describe('a builder', () => {
  it('keeps the open groups when it comes from the router', async () => {
    const {router, route} = await openShop('/a?_sidebar=/cart');
    expect(router.$(route.b)).to.be.instanceOf(RouteBuilder);
    expect(router.$(route.b).$ref()).to.equal('/b?_sidebar=/cart');
    expect(router.$('/b').$ref()).to.equal('/b?_sidebar=/cart');
    expect(router.$current.$ref()).to.equal('/a?_sidebar=/cart');
  });

  it('starts from nothing when it comes from a route or $scratch', async () => {
    const {router, route, sidebar} = await openShop('/a?_sidebar=/cart');
    expect(route.b.$().$ref()).to.equal('/b');
    expect(router.$scratch().$ref()).to.equal('');
    expect(router.$scratch().$(sidebar.help).$ref()).to.equal('?_sidebar=/help');
  });

  it('is not changed by what is built from it', async () => {
    const {router, route, sidebar} = await openShop();
    const builder = router.$(route.a).$(sidebar.cart);
    expect(builder.$(route.b).$leave('sidebar').$ref()).to.equal('/b');
    expect(builder.$ref()).to.equal('/a?_sidebar=/cart');
  });

  it('reads the state when it is used, not when it is made', async () => {
    const {router, route, sidebar} = await openShop('/a');
    const builder = router.$(sidebar.cart);
    await route.b.$push();
    expect(builder.$ref()).to.equal('/b?_sidebar=/cart');
  });

  it("lets a later part replace an earlier one of its group, with that part's query", async () => {
    const {router, route} = await openShop();
    expect(router.$(route.a, {q: '1'}).$(route.b).$ref()).to.equal('/b');
    expect(router.$('/a?q=1').$(route.b).$ref()).to.equal('/b');
    expect(router.$('/a?q=1').$('/b?r=2').$ref()).to.equal('/b?r=2');
  });

  it("keeps a ref's query while one of the groups that it names remains", async () => {
    const {router, route} = await openShop('/c');
    const builder = router.$('/a?_sidebar=/cart&q=1');
    expect(builder.$(route.b).$ref()).to.equal('/b?_sidebar=/cart&q=1');
    expect(builder.$(route.a, {q: '2'}).$ref()).to.equal('/a?_sidebar=/cart&q=2');
    expect(router.$('?_sidebar=/cart&q=1').$leave('sidebar').$ref()).to.equal('/c');
  });

  it('leaves a group whichever part names it, but never the primary one', async () => {
    const {router, sidebar} = await openShop('/a?_sidebar=/cart');
    expect(router.$current.$leave(['sidebar']).$(sidebar.help).$ref()).to.equal('/a');
    expectError(() => router.$current.$leave(undefined as never), 'invalid-argument');
  });

  it('has the route of its first part as $route', async () => {
    const {router, route, sidebar} = await openShop();
    expect(router.$(sidebar.cart).$(route.a).$route).to.equal(sidebar.cart);
    expect(route.a.$().$route).to.equal(route.a);
    expect(router.$('/a').$(sidebar.cart).$route).to.equal(undefined);
    expect(router.$current.$route).to.equal(undefined);
  });

  it('starts from the pending URL as $next, and from the committed one after a veto', async () => {
    const {router, route, sidebar} = await openShop('/a');
    const refs: string[] = [];
    route.b.$beforeEnter(() => {
      refs.push(router.$current.$(sidebar.cart).$ref(), router.$next.$(sidebar.cart).$ref());
      return false;
    });
    await route.b.$push();
    expect(refs).to.deep.equal(['/a?_sidebar=/cart', '/b?_sidebar=/cart']);
    expect(router.$next.$ref()).to.equal('/a');
  });
});

describe('$push and $replace', () => {
  it('add and overwrite an entry, on a route, a builder and the router', async () => {
    const {router, route, history} = await openShop();
    let completed = 0;
    const options = {onComplete: () => completed++};
    await route.a.$push({}, options);
    await route.a.$replace({q: '1'}, options);
    await route.b.$().$push(options);
    await route.c.$().$replace(options);
    await router.$push('/orders', options);
    await router.$replace('/orders/7', options);
    expect(stackOf(history)).to.equal('/ /a?q=1 /c [/orders/7]');
    expect(completed).to.equal(6);
  });

  it('leave one entry for two pushes in one tick', async () => {
    const {route, history} = await openShop();
    const outcomes = await Promise.all([route.a.$push(), route.b.$push()]);
    expect(outcomes).to.deep.equal([SUPERSEDED, DONE]);
    expect(stackOf(history)).to.equal('/ [/b]');
  });

  it('end on a fast page that was asked for after a slow one, which never shows', async () => {
    const {route, history} = await openShop();
    const gate = deferred();
    const shown = observe(() => route.a.$matched);
    route.a.$beforeEnter(() => gate.promise);
    const slow = route.a.$push();
    await flush();
    await route.b.$push();
    gate.resolve();
    await flush();
    expect(await slow).to.deep.equal(SUPERSEDED);
    expect(shown).to.deep.equal([false]);
    expect(stackOf(history)).to.equal('/ [/b]');
  });

  it('follow each of 300 keystrokes in one entry', async () => {
    const {route, history} = await openShop('/a');
    for (let length = 1; length <= 300; length++) {
      await route.a.$replace({q: 'x'.repeat(length)});
      expect(route.a.$params.q).to.have.length(length);
    }
    expect(history.length).to.equal(1);
  });

  it('add no entry for the current URL, and keep the forward ones', async () => {
    const {router, route, history} = await openShop('/a', '/b');
    await router.$back();
    expect(await route.a.$push()).to.deep.equal(DONE);
    expect(stackOf(history)).to.equal('[/a] /b');
  });
});
