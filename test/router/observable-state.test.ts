import {expect} from 'chai';
import {configure, isObservable, observable, runInAction} from 'mobx';
import {HistoryStore, RouteMatch, type Transition} from 'snapback-router';
import {afterTest, createRouter, deferred, flush, nameOf, stackOf} from './setup.js';
import {
  DONE,
  VETOED,
  createShop,
  errorsOf,
  hang,
  logHooks,
  observe,
  openShop,
  redirectedTo,
} from './shop.js';

function summarize({action, delta, from, to, entering, updating, leaving, common}: Transition) {
  return {
    move: `${action} ${delta}: ${from?.ref} → ${to.ref}`,
    entering: entering.map(nameOf),
    updating: updating.map(nameOf),
    leaving: leaving.map(nameOf),
    common: nameOf(common),
  };
}

describe('$location', () => {
  it('is undefined until the first navigation commits', async () => {
    const {router, route} = createShop('/a');
    const answer = deferred();
    route.a.$willEnter(() => answer.promise);
    const seen = observe(() => router.$location?.ref);
    await flush();
    expect([router.$transition, router.$pending!.to.ref]).to.eql([undefined, '/a']);
    answer.resolve();
    await router.$settled();
    expect(seen).to.eql([undefined, '/a']);
  });

  it('describes the committed URL without the prefix', async () => {
    const {router} = createRouter('/', {prefix: '/app'});
    const route = router.$route({
      files: {$query: {q: true}, $children: {name: {$match: RouteMatch.SEGMENT}}},
    });
    await route.files.name.$push({name: 'a b', q: 'x'}, {hash: 'top', data: {n: 1}});
    const {route: deepest, ...rest} = router.$location!;
    expect(deepest).to.equal(route.files.name);
    expect(rest).to.eql({
      ref: '/files/a%20b?q=x#top',
      pathname: '/files/a%20b',
      search: '?q=x',
      hash: '#top',
      data: {n: 1},
      params: {name: 'a b', q: 'x'},
    });
  });

  it('names no parallel route, and none at all when the page is not found', async () => {
    const {router, sidebar} = await openShop('/nowhere?_sidebar=/cart');
    expect(sidebar.cart.$matched).to.equal(true);
    expect(router.$location).to.deep.include({route: undefined, params: {}});
  });

  it("has each entry's data again on Back and Forward", async () => {
    const {router, route} = await openShop('/');
    await route.a.$push({}, {data: 0});
    await route.b.$push({}, {data: {n: 2}});
    await router.$back();
    expect(router.$location!.data).to.equal(0);
    await router.$forward();
    expect(router.$location!.data).to.eql({n: 2});
    expect(isObservable(router.$location!.data)).to.equal(false);
  });
});

describe('$transition and $pending', () => {
  it('list the routes in hook order, with the deepest one that both sides share', async () => {
    const {router, route} = await openShop('/orders/1/edit');
    expect(summarize(router.$transition!)).to.eql({
      move: 'initial 0: undefined → /orders/1/edit',
      entering: ['root', 'orders', 'orders.id', 'orders.id.edit'],
      updating: [],
      leaving: [],
      common: undefined,
    });
    await route.orders.id.edit.$replace({id: 2});
    expect(summarize(router.$transition!)).to.eql({
      move: 'replace 0: /orders/1/edit → /orders/2/edit',
      entering: [],
      updating: ['orders.id', 'orders.id.edit'],
      leaving: [],
      common: 'orders.id.edit',
    });
    await route.files.name.$push({name: 'x'});
    expect(summarize(router.$transition!)).to.eql({
      move: 'push 1: /orders/2/edit → /files/x',
      entering: ['files', 'files.name'],
      updating: [],
      leaving: ['orders.id.edit', 'orders.id', 'orders'],
      common: 'root',
    });
  });

  it('list parallel routes too, though never as the common one', async () => {
    const {router, sidebar} = await openShop('/a?_sidebar=/cart');
    await sidebar.help.$push();
    expect(summarize(router.$transition!)).to.deep.include({
      entering: ['sidebar.help'],
      leaving: ['sidebar.cart'],
      common: 'a',
    });
  });

  it('tell the direction of a traversal and of a restore', async () => {
    const {router, history} = await openShop('/a', '/b', '/c');
    const {snapshot} = history;
    const moves = observe(() => summarize(router.$transition!).move);
    await router.$go(-2);
    await router.$forward();
    await history.restore(snapshot);
    expect(moves.slice(1)).to.eql([
      'traverse -2: /c → /a',
      'traverse 1: /a → /b',
      'restore 1: /b → /c',
    ]);
  });

  it('are the object that the hooks get, from the call until the commit and after it', async () => {
    const {router, route} = await openShop('/a');
    const previous = router.$location;
    const given: Transition[] = [];
    route.b.$beforeEnter((_, {transition}) => void given.push(transition));
    router.$after(transition => given.push(transition));
    const outcome = route.b.$push();
    const pending = router.$pending!;
    await outcome;
    expect(given.map(transition => transition === pending)).to.eql([true, true]);
    expect(router.$transition).to.equal(pending);
    expect(pending.from).to.equal(previous);
    expect(pending.to).to.equal(router.$location);
    expect(router.$pending).to.equal(undefined);
  });

  it('show a pending bar without a gap through a redirect and a newer navigation', async () => {
    const {router, route} = await openShop('/');
    route.a.$beforeEnter(hang);
    route.b.$beforeEnter(async () => route.c);
    const pending = observe(() => router.$pending?.to.ref);
    const routing = observe(() => router.$routing);
    route.a.$push();
    await flush();
    await route.b.$push();
    expect(pending).to.eql([undefined, '/a', '/b', '/c', undefined]);
    expect(routing).to.eql([false, true, false]);
  });

  it('forget a navigation that is vetoed', async () => {
    const {router, route} = await openShop('/a');
    const transitions = observe(() => router.$transition);
    route.b.$beforeEnter(() => false);
    await route.b.$push();
    expect([router.$pending, transitions.length]).to.eql([undefined, 1]);
  });
});

describe('$canGoBack, $canGoForward and the three moves', () => {
  it("follow the app's own entries", async () => {
    const {router, route} = await openShop('/a');
    const seen = observe(() => [router.$canGoBack, router.$canGoForward].join());
    await route.b.$push();
    await route.c.$push();
    expect([await router.$back(), await router.$go(-1)]).to.eql([DONE, DONE]);
    await route.c.$push();
    expect(seen).to.eql(['false,false', 'true,false', 'true,true', 'false,true', 'true,false']);
  });

  it('resolve with the outcome, and stay put past the ends', async () => {
    const {router, route, history} = await openShop('/a', '/b', '/c');
    route.b.$beforeEnter(() => false);
    route.a.$beforeEnter(() => route.signIn);
    expect(await router.$back()).to.eql(VETOED);
    await Promise.all([router.$forward(), router.$go(-9), router.$go(0)]);
    expect([stackOf(history), router.$routing]).to.eql(['/a /b [/c]', false]);
    expect(await router.$go(-2)).to.eql(redirectedTo('/sign-in'));
    expect(stackOf(history)).to.equal('[/sign-in] /b /c');
  });
});

describe('$resolve', () => {
  it('gives the place of a ref, and runs no hook or loader', async () => {
    const {router, route} = await openShop('/a');
    const log = logHooks([route.a, route.orders]);
    route.orders.$load(() => log.push('load'));
    const place = router.$resolve('/orders/7?page=2#x')!;
    await flush();
    expect(place.route).to.equal(route.orders.id);
    expect(place).to.deep.include({hash: '#x', params: {id: 7, page: 2, tag: []}});
    expect([log, router.$location!.ref]).to.eql([[], '/a']);
  });

  it('gives a place without a route for a ref that is not found', async () => {
    const {router} = await openShop('/a');
    expect(router.$resolve('/nowhere')).to.include({ref: '/nowhere', route: undefined});
  });

  it('says where a query or a fragment alone would lead', async () => {
    const {router} = await openShop('/orders?page=2&utm=x');
    for (const ref of ['?page=3', '#top', '?_sidebar=/cart']) {
      const expected = router.$resolve(ref)!.ref;
      await router.$push(ref);
      expect(router.$location!.ref).to.equal(expected);
    }
  });

  it('gives no return address for anything that is not an in-app ref', async () => {
    const {router} = await openShop('/a');
    const outside = ['//host', '/\\host', '/\t/host', '/.//host', 'https://host', 'javascript:x'];
    for (const ref of [...outside, 'a', ' /a', undefined, null, 7, ['/a'], {}]) {
      expect(router.$resolve(ref), JSON.stringify(ref)).to.equal(undefined);
    }
  });
});

describe('$isActive', () => {
  it('compares only the parameters given', async () => {
    const {route} = await openShop('/orders/7/edit?tag=a&tag=b');
    const {id} = route.orders;
    const active = [{}, {id: 7}, {page: 1}, {id: 7, tag: ['a', 'b']}];
    const inactive = [{id: 8}, {page: 2}, {id: 7, tag: ['a']}];
    expect(active.map(params => id.$isActive(params))).not.to.include(false);
    expect(inactive.map(params => id.$isActive(params))).not.to.include(true);
    expect([id.$isActive(), route.a.$isActive()]).to.eql([true, false]);
  });

  it('leaves descendants out with exact', async () => {
    const {route} = await openShop('/orders/7/edit');
    const seen = observe(() => route.orders.id.$isActive({id: 7}, {exact: true}));
    await route.orders.id.$push();
    expect(seen).to.eql([false, true]);
  });

  it('disturbs only the two links whose state changes', async () => {
    const {route} = await openShop('/orders/1');
    const links = [1, 2, 3].map(id => observe(() => route.orders.id.$isActive({id})));
    await route.orders.id.$push({id: 2});
    expect(links).to.eql([[true, false], [false, true], [false]]);
  });
});

describe('an observer', () => {
  it('never sees half of a commit', async () => {
    const {router, route, sidebar, history} = await openShop('/a?q=1');
    const order = route.orders.id.$load(async next => `order ${next.$params.id}`);
    const seen = observe(() =>
      [
        router.$location!.ref === history.ref,
        route.a.$matched,
        route.orders.id.$exact,
        route.orders.id.$params.id,
        sidebar.cart.$matched,
        order.value,
        router.$canGoBack,
      ].join(),
    );
    await route.orders.id.$({id: 7}).$(sidebar.cart).$push();
    expect(seen).to.eql(['true,true,false,,false,,false', 'true,false,true,7,true,order 7,true']);
  });

  it('runs again exactly when the value that it read changes', async () => {
    const {router, route, sidebar, history} = await openShop('/');
    const {orders} = route;
    const loaded = orders.id.$load(next => next.$params.id);
    const reads: (() => unknown)[] = [
      ...[route, route.a, orders, orders.id, orders.id.edit, sidebar, sidebar.cart].flatMap(
        (match: RouteMatch) => [
          () => match.$matched,
          () => match.$exact,
          () => JSON.stringify(match.$params),
          () => nameOf(match.$rest),
          () => match.$next.$matched,
        ],
      ),
      () => route.a.$href(),
      () => orders.id.$ref({id: 1}),
      () => router.$(sidebar.help).$ref(),
      () => router.$ref(),
      () => orders.$isActive({page: 2}),
      () => router.$canGoBack,
      () => router.$error,
      () => router.$routing,
      () => loaded.status,
      () => loaded.value,
    ];
    const runs = reads.map(read => observe(read));
    const refs = (
      '/a /a?q=1 /a?q=1#x /a?x=1&q=1 /orders /orders?page=1 /orders?page=2 /orders/1?page=2 ' +
      '/orders/01?page=2 /orders/1/edit?tag=a /orders/1/edit?tag=a&_sidebar=/cart /orders/2/ ' +
      '/orders/2?page=x /b?_sidebar=/cart /b?_sidebar=/help /nowhere /nowhere?q=1 /'
    ).split(' ');

    for (const ref of [...refs, ...[...refs].reverse()]) {
      await history.push(ref);
      reads.forEach((read, i) => {
        const [previous, last] = [runs[i]!.at(-2), runs[i]!.at(-1)];
        const label = `${String(read)} (${i}) at ${ref}`;
        expect(last, label).to.equal(read());
        if (runs[i]!.length > 1) expect(last, label).not.to.equal(previous);
      });
    }
  });

  it('of an href is not even consulted when an unrelated route changes', async () => {
    const {router} = createRouter('/a');
    let writes = 0;
    const id = {parse: Number, format: (value: number) => (writes++, String(value))};
    const route = router.$route({a: true, b: {$query: {q: true}}, item: {$match: id}});
    await router.$settled();
    observe(() => router.$(route.item, {item: 7}).$href());
    writes = 0;
    await route.b.$push({q: 'x'});
    await route.a.$push({}, {hash: 'top'});
    expect(writes).to.equal(0);
  });

  it('of an href follows a group that is declared later', async () => {
    const {router} = createRouter('/a');
    const route = router.$route({a: true, b: true});
    await router.$settled();
    const hrefs = observe(() => router.$(route.b).$href());
    await router.$route('dialog', {x: true}).x.$push();
    expect(hrefs).to.eql(['/b', '/b?_dialog=/x']);
  });

  it('is not tied to the router by navigating, or by what a loader reads', async () => {
    const {route, router} = await openShop('/');
    const token = observable.box(1);
    const loaded = route.a.$load(() => token.get());
    await route.a.$push();
    const runs = observe(() => (loaded.reload(), route.orders.$preload(), route.a.$replace(), 0));
    await router.$settled();
    runInAction(() => token.set(2));
    await route.b.$push();
    expect(runs).to.have.length(1);
  });
});

describe("under enforceActions: 'always'", () => {
  it('nothing warns', async () => {
    configure({enforceActions: 'always'});
    afterTest(() => configure({enforceActions: 'observed'}));
    const {router, route, history} = createShop('/a');
    const store = new HistoryStore(history);
    const blocker = route.a.$block(() => true);
    const eager = route.b.$load(async () => 1);
    const lazy = route.b.$load(() => Promise.reject(new Error('no')), {defer: true});
    errorsOf(router);
    route.b.$service(async () => ({}));
    route.c.$beforeEnter(() => Promise.reject(new Error('no')));
    observe(() => [router.$pending, router.$error, blocker.blocked, eager.value, lazy.status]);
    await router.$settled();

    await route.b.$preload();
    const outcome = store.push('/b');
    await flush();
    blocker.proceed();
    expect(await outcome).to.eql(DONE);
    await eager.reload();
    await route.c.$push();
    router.$clearError();
    await router.$back();
    router.$dispose();
    store.dispose();
    expect(store.location.pathname).to.equal('/a');
  });
});
