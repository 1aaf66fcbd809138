import {expect} from 'chai';
import {observable} from 'mobx';
import type {RouterError} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {deferred, flush, stackOf} from './setup.js';
import {DONE, SUPERSEDED, errorsOf, logHooks, manualLoader, openShop} from './shop.js';

describe('$push and $replace', () => {
  it('take data and a hash, on routes, builders and the router', async () => {
    const {router, route, history} = await openShop();
    const options = (data: number) => ({data, hash: `h${data}`});
    const calls = [
      () => route.a.$push({}, options(0)),
      () => route.b.$replace({}, options(1)),
      () => route.c.$().$push(options(2)),
      () => router.$(route.a).$replace(options(3)),
      () => router.$push('/b#other', options(4)),
      () => router.$replace('/c', options(5)),
    ];
    for (const [data, call] of calls.entries()) {
      expect(await call()).to.eql(DONE);
      expect(router.$location).to.include({data, hash: `#h${data}`});
    }
    expect(stackOf(history)).to.equal('/ /b#h1 /a#h3 [/c#h5]');
  });

  it('store a copy of the data as it was at the call, observable or not', async () => {
    const {router, route} = await openShop();
    const data = {form: observable({name: 'Ada'}), ids: [1]};
    const outcome = route.a.$push({}, {data});
    data.ids.push(2);
    await outcome;
    expect(router.$location?.data).to.eql({form: {name: 'Ada'}, ids: [1]});
    await route.b.$push();
    expect(router.$location?.data).to.equal(undefined);
  });

  it('find the observables in maps, sets and instances, and keep what is shared', async () => {
    const {router, route} = await openShop();
    const user = observable({name: 'Ada'});
    const selection = new (class Selection {
      user = user;
    })();
    const byId = new Map<unknown, unknown>([[user, user]]);
    byId.set('self', byId);
    const data = {byId, users: new Set([user]), selection, at: new Date(0)};
    expect(await route.a.$push({}, {data})).to.eql(DONE);

    const copy = router.$location!.data as typeof data;
    expect(copy.selection).to.eql({user: {name: 'Ada'}});
    expect(copy.byId.get(copy.selection.user)).to.equal(copy.selection.user);
    expect(copy.byId.get('self')).to.equal(copy.byId);
    expect([...copy.users]).to.have.ordered.members([copy.selection.user]);
    expect(copy.at).to.eql(new Date(0));
  });

  it('fail, without rejecting, for data that cannot be stored', async () => {
    const {router, route, history} = await openShop();
    const errors = errorsOf(router) as RouterError[];
    const outcome = await route.a.$push({}, {data: {callback() {}}});
    expect(outcome).to.eql({status: 'failed', error: errors[0]});
    expect([errors[0]!.code, stackOf(history)]).to.eql(['uncloneable-data', '[/]']);
  });

  it('throw at once for a mistake in the call, and disturb nothing', async () => {
    const {router, route} = await openShop();
    const pending = route.b.$push();
    expectError(() => route.orders.id.$push(), 'missing-param', '"id"');
    expectError(() => route.orders.id.$replace({id: 1.5}), 'invalid-param', '1.5');
    expectError(() => route.a.$push({x: '1'} as never), 'unknown-param', '"x"');
    expectError(() => router.$push('https://example.com/'), 'invalid-ref');
    expectError(() => router.$replace('//example.com'), 'invalid-ref');
    expect([await pending, router.$error]).to.eql([DONE, undefined]);
  });

  it('add no entry for the current URL, and keep those ahead', async () => {
    const {router, route, history} = await openShop('/a', '/b');
    await router.$back();
    expect([await route.a.$push(), stackOf(history)]).to.eql([DONE, '[/a] /b']);
  });
});

describe('$ref and $href', () => {
  it('take a hash, written without the #', async () => {
    const {router, route} = await openShop('/a');
    const hash = {hash: 'part 2'};
    const refs = [route.a.$ref({}, hash), route.a.$().$ref(hash), router.$ref(hash)];
    const hrefs = [route.a.$href({}, hash), route.a.$().$href(hash), router.$href(hash)];
    expect([...refs, ...hrefs]).to.eql(Array(6).fill('/a#part%202'));
  });
});

describe('the order of a navigation', () => {
  it("runs from the caller's own code to its outcome", async () => {
    const {router, route, history} = await openShop('/a');
    const log: string[] = [];
    const note = (name: string) => () => void log.push(`${name} ${history.ref} ${router.$ref()}`);
    const slowly = (name: string) => () => flush().then(note(name));
    router.$after(note('$after'));
    route.b.$afterEnter(note('after'));
    route.b.$willEnter(slowly('will'));
    route.b.$load(slowly('load'));
    route.b.$beforeEnter(slowly('before'));
    router.$before(slowly('$before'));
    router.$before(() => void log.push('second $before'));

    const outcome = route.b.$push({}, {onComplete: note('onComplete')});
    log.push('caller');
    await outcome.then(note('outcome'));
    expect(log).to.eql([
      'caller',
      '$before /a /a',
      'second $before',
      ...['before', 'load', 'will'].map(name => `${name} /a /a`),
      ...['after', '$after', 'onComplete', 'outcome'].map(name => `${name} /b /b`),
    ]);
  });

  it('runs no hook before the caller has finished', async () => {
    const {router, route} = await openShop('/a');
    const log = logHooks([route.a, route.b]);
    router.$before(() => void log.push('$before'));
    const outcome = route.b.$push();
    expect([log, router.$routing]).to.eql([[], true]);
    await outcome;
    expect(log[0]).to.equal('$before');
  });

  it('runs $before and $after, and no route hook, for a query or a fragment alone', async () => {
    const {router, route} = await openShop('/a');
    const log = logHooks([route.a]);
    router.$before(({to}) => void log.push(`before ${to.ref}`));
    router.$after(({to}) => log.push(`after ${to.ref}`));
    for (const ref of ['?q=1', '#top']) await router.$push(ref);
    expect(log).to.eql(['before /a?q=1', 'after /a?q=1', 'before /a?q=1#top', 'after /a?q=1#top']);
  });
});

describe('onComplete', () => {
  it('fires once, and not again on Back and Forward', async () => {
    const {router, route} = await openShop();
    let calls = 0;
    await route.a.$push({}, {onComplete: () => calls++});
    await router.$back();
    await router.$forward();
    expect(calls).to.equal(1);
  });

  it('does not fire for a navigation that never commits', async () => {
    const {router, route} = await openShop();
    const calls: string[] = [];
    const go = (ref: string) => router.$push(ref, {onComplete: () => calls.push(ref)});
    errorsOf(router);
    route.a.$beforeEnter(() => false);
    route.b.$willEnter(() => Promise.reject(new Error('broken')));
    route.files.$beforeEnter(() => route.signIn);
    for (const ref of ['/a', '/b', '/files/x']) await go(ref);
    await Promise.all([go('/orders'), go('/c')]);
    expect(calls).to.eql(['/c']);
  });

  it('is reported if it throws, and the outcome stands', async () => {
    const {router, route} = await openShop();
    const errors = errorsOf(router);
    const error = new Error('broken');
    const onComplete = () => {
      throw error;
    };
    expect([await route.a.$push({}, {onComplete}), errors]).to.eql([DONE, [error]]);
  });
});

describe('what a call builds on', () => {
  it('is the calls before it in the same run, and they share one entry', async () => {
    const {router, route, sidebar, history} = await openShop();
    const outcomes = [route.orders.id.$push({id: 7}), sidebar.cart.$push()];
    outcomes.push(route.orders.id.edit.$push(), router.$push('?page=2'));
    expect(await Promise.all(outcomes)).to.eql([SUPERSEDED, SUPERSEDED, SUPERSEDED, DONE]);
    expect(stackOf(history)).to.equal('/ [/orders/7/edit?_sidebar=/cart&page=2]');
  });

  it('is the committed URL in a later run, while another is pending', async () => {
    const {router, route, history} = await openShop('/orders');
    manualLoader(route.b);
    void route.b.$push();
    await flush();
    await router.$push('?page=2');
    expect(stackOf(history)).to.equal('/orders [/orders?page=2]');
  });

  it('is the committed URL in a hook', async () => {
    const {route, sidebar, history} = await openShop('/a');
    route.b.$beforeEnter(() => void sidebar.help.$push());
    await route.b.$push();
    expect(stackOf(history)).to.equal('/a [/a?_sidebar=/help]');
  });

  it('is the pending URL for $next', async () => {
    const {router, route, sidebar, history} = await openShop('/orders/1');
    const gate = deferred();
    route.orders.id.$beforeUpdate(() => gate.promise);
    void route.orders.id.$push({id: 2});
    await flush();
    expect(route.orders.id.edit.$ref()).to.equal('/orders/1/edit');
    expect(route.orders.id.edit.$next.$ref()).to.equal('/orders/2/edit');
    const outcome = router.$next.$(sidebar.cart).$push();
    gate.resolve();
    await outcome;
    expect(stackOf(history)).to.equal('/orders/1 [/orders/2?_sidebar=/cart]');
  });
});

describe('a navigation that names no primary route', () => {
  const PAGE = '/orders?page=3&utm=a%20b#row-9';

  it('keeps the fragment and undeclared keys when it opens and closes a sidebar', async () => {
    const {sidebar, history} = await openShop(PAGE);
    await sidebar.cart.$push();
    expect(history.ref).to.equal('/orders?_sidebar=/cart&page=3&utm=a%20b#row-9');
    await sidebar.cart.$push({}, {leave: true});
    expect(history.ref).to.equal(PAGE);
  });

  for (const [ref, expected] of Object.entries({
    '?page=2': '/orders?page=2&utm=a%20b#row-9',
    '#top': '/orders?page=3&utm=a%20b#top',
    '#': '/orders?page=3&utm=a%20b',
    '?utm=c': '/orders?page=3&utm=c#row-9',
  })) {
    it(`changes only what ${ref} names`, async () => {
      const {router, history} = await openShop(PAGE);
      await router.$push(ref);
      expect(history.ref).to.equal(expected);
    });
  }

  it('differs from one that names the same route, which keeps only declared keys', async () => {
    const {route, history} = await openShop(PAGE);
    await route.orders.$push();
    expect(history.ref).to.equal('/orders?page=3');
  });
});

describe('route.$(otherRoute, params)', () => {
  it('goes to both routes, in one entry', async () => {
    const {route, sidebar, history} = await openShop();
    await sidebar.cart.$(route.orders.id, {id: 7}).$push();
    await route.a.$(sidebar.help).$push();
    expect(stackOf(history)).to.equal('/ /orders/7?_sidebar=/cart [/a?_sidebar=/help]');
  });
});
