import {expect} from 'chai';
import {RouterError, type Router} from 'snapback-router';
import {createRouter, deferred, flush, nameOf, stackOf} from './setup.js';
import {DONE, VETOED, createShop, errorsOf, hang, logHooks, observe, openShop} from './shop.js';

describe('the first navigation', () => {
  it('runs the hooks that were added in the run that created the router', async () => {
    const {route, router, history} = createShop('/a');
    const log = logHooks([route.a]);
    await router.$settled();
    expect(log).to.eql(['beforeEnter a', 'willEnter a', 'afterEnter a']);
    expect(stackOf(history)).to.equal('[/a]');
  });

  it('overwrites the entry when it is redirected', async () => {
    const {route, router, history} = createShop('/orders/7?page=2');
    route.orders.$beforeEnter((_, {transition}) => route.signIn.$({returnTo: transition.to.ref}));
    await router.$settled();
    expect(stackOf(history)).to.equal('[/sign-in?returnTo=%2Forders%2F7%3Fpage%3D2]');
    expect(route.signIn.$params.returnTo).to.equal('/orders/7?page=2');
    expect(router.$transition).to.include({action: 'initial', from: undefined});
  });

  it('overwrites the entry when a hook replaces after an await', async () => {
    const {route, router, history} = createShop('/a');
    route.a.$beforeEnter(() => flush().then(() => route.signIn.$replace()));
    await router.$settled();
    expect(stackOf(history)).to.equal('[/sign-in]');
  });

  it('gives way to a push, which adds an entry', async () => {
    const {route, router, history} = createShop('/a');
    route.a.$beforeEnter(hang);
    await flush();
    expect(await route.b.$push()).to.eql(DONE);
    expect(stackOf(history)).to.equal('/a [/b]');
    expect(router.$transition!.from).to.equal(undefined);
  });

  it('lends its URL to a call that is made before it has committed', async () => {
    const {sidebar, router} = createShop('/a?q=1');
    expect(router.$(sidebar.cart).$href()).to.equal('/a?_sidebar=/cart&q=1');
    await sidebar.cart.$push();
    expect(router.$location!.ref).to.equal('/a?_sidebar=/cart&q=1');
  });

  it('lends nothing to a hook that goes to another page', async () => {
    const {route, router, history} = createShop('/b?_sidebar=/cart');
    route.b.$beforeEnter(() => route.c.$replace());
    await router.$settled();
    expect(stackOf(history)).to.equal('[/c]');
  });

  it('is not made for ever when its hook pushes a page that is refused', async () => {
    const {route, router, history} = createShop('/a');
    route.a.$beforeEnter(async () => {
      await flush();
      await route.b.$push();
    });
    route.b.$beforeEnter(() => false);
    await router.$settled();
    expect(stackOf(history)).to.equal('[/]');
  });

  it('is made after all when a push in its place is vetoed', async () => {
    const {route, router} = createShop('/a');
    route.b.$beforeEnter(() => false);
    expect(await route.b.$push()).to.eql(VETOED);
    await router.$settled();
    expect(router.$location!.ref).to.equal('/a');
  });

  it('is made again when a vetoed push interrupted its loader', async () => {
    const {route, router} = createShop('/a');
    const slow = deferred();
    route.a.$load(() => slow.promise);
    route.b.$beforeEnter(() => false);
    await flush();
    expect(await route.b.$push()).to.eql(VETOED);
    slow.resolve();
    await router.$settled();
    expect(router.$location!.ref).to.equal('/a');
  });

  it('keeps the error of a push that failed in its place', async () => {
    const {route, router} = createShop('/a');
    const [error] = [new Error('down'), errorsOf(router)];
    route.b.$beforeEnter(() => Promise.reject(error));
    route.b.$push();
    await router.$settled();
    expect([router.$location!.ref, router.$error!.error]).to.eql(['/a', error]);
  });

  it('commits a URL that is not found', async () => {
    const {router, history} = await openShop('/nowhere');
    expect(router.$location).to.include({ref: '/nowhere', route: undefined});
    expect(history.ref).to.equal('/nowhere');
  });
});

describe('a refused first navigation', () => {
  it('is replaced with /, and $routing stays true until then', async () => {
    const {route, router, history} = createShop('/a');
    const routing = observe(() => [router.$routing, router.$location?.ref].join());
    route.a.$beforeEnter(() => false);
    await router.$settled();
    expect(stackOf(history)).to.equal('[/]');
    expect(routing).not.to.include('false,');
    expect([route.$exact, router.$error]).to.eql([true, undefined]);
  });

  for (const phase of ['$beforeEnter', '$willEnter'] as const) {
    it(`keeps the error of ${phase} through the fallback, until the next navigation`, async () => {
      const {route, router, history} = createShop('/a');
      const [error, errors] = [new Error('down'), errorsOf(router)];
      route.a[phase](() => Promise.reject(error));
      await router.$settled();
      expect(stackOf(history)).to.equal('[/]');
      expect(errors).to.eql([error]);
      expect(router.$error!.error).to.equal(error);
      expect(router.$error!.transition.to.ref).to.equal('/a');
      route.b.$push();
      expect(router.$error).to.equal(undefined);
    });

    it(`drops only the parallel group whose ${phase} fails`, async () => {
      const {sidebar, router, history} = createShop('/a?q=1&_sidebar=/cart&utm=x#top');
      const error = new Error('down');
      errorsOf(router);
      sidebar.cart[phase](() => Promise.reject(error));
      await router.$settled();
      expect(stackOf(history)).to.equal('[/a?q=1&utm=x#top]');
      expect(router.$error!.error).to.equal(error);
    });
  }

  it('keeps its error when the fallback is redirected', async () => {
    const {route, router} = createShop('/a');
    const [error] = [new Error('down'), errorsOf(router)];
    route.a.$beforeEnter(() => Promise.reject(error));
    router.$before(({to}) => to.ref !== '/' || route.b);
    await router.$settled();
    expect(router.$location!.ref).to.equal('/b');
    expect(router.$error!.error).to.equal(error);
  });

  it('drops only the parallel group that vetoes', async () => {
    const {sidebar, router, history} = createShop('/orders/7?_sidebar=/cart');
    sidebar.cart.$beforeEnter(() => false);
    await router.$settled();
    expect(stackOf(history)).to.equal('[/orders/7]');
    expect(nameOf(router.$location!.route)).to.equal('orders.id');
  });

  it('drops the group that vetoes the target of a redirect', async () => {
    const {route, sidebar, router, history} = createShop('/b');
    route.b.$beforeEnter(() => route.c.$(sidebar.cart));
    sidebar.cart.$beforeEnter(() => false);
    await router.$settled();
    expect(stackOf(history)).to.equal('[/c]');
  });

  const refusals = {vetoes: () => false, fails: () => Promise.reject(new Error('down'))};
  for (const [name, refuse] of Object.entries(refusals)) {
    it(`follows the primary route's redirect when a group ${name}`, async () => {
      const {route, sidebar, router, history} = createShop('/orders/7?_sidebar=/cart');
      errorsOf(router);
      route.orders.$beforeEnter((_next, {transition}) =>
        route.signIn.$({returnTo: transition.to.ref}),
      );
      sidebar.cart.$beforeEnter(refuse);
      await router.$settled();
      expect(stackOf(history)).to.equal('[/sign-in?returnTo=%2Forders%2F7]');
    });
  }

  it('forgets its error when a push interrupts the fallback', async () => {
    const {route, router} = createShop('/a');
    errorsOf(router);
    route.a.$beforeEnter(() => Promise.reject(new Error('down')));
    router.$before(({to}) => to.ref !== '/' || hang());
    await flush();
    await route.b.$push();
    expect(router.$error).to.equal(undefined);
  });

  it('reports once a loop of pushes that are made after an await', async () => {
    const {route, router, history} = createShop('/a');
    const errors = errorsOf(router);
    route.a.$beforeEnter(() => Promise.resolve().then(() => route.b.$push()));
    route.b.$beforeEnter(() => Promise.resolve().then(() => route.a.$push()));
    await router.$settled();
    expect([stackOf(history), errors.length]).to.eql(['[/]', 1]);
  });

  it('goes to / when the primary route objects as well', async () => {
    const {route, sidebar, router, history} = createShop('/a?_sidebar=/cart');
    sidebar.cart.$beforeEnter(() => false);
    route.a.$beforeEnter(() => flush().then(() => false));
    await router.$settled();
    expect(stackOf(history)).to.equal('[/]');
  });

  it('tries / once, and the app still navigates afterwards', async () => {
    const {route, router} = createShop('/a');
    const asked: string[] = [];
    router.$before(({to}) => (asked.push(to.ref), to.ref === '/b'));
    await router.$settled();
    await flush();
    expect(asked).to.eql(['/a', '/']);
    expect(router.$location).to.equal(undefined);
    expect(await route.b.$push()).to.eql(DONE);
    expect(route.b.$matched).to.equal(true);
  });

  it('tries / even if that was the URL refused', async () => {
    const {route, router} = createShop('/');
    let calls = 0;
    route.$beforeEnter(() => calls++ > 0);
    await router.$settled();
    expect([route.$matched, calls]).to.eql([true, 2]);
  });

  it('goes to / after a redirect loop', async () => {
    const {route, router, history} = createShop('/a');
    const errors = errorsOf(router);
    route.a.$beforeEnter(() => route.b);
    route.b.$beforeEnter(() => route.a);
    await router.$settled();
    expect(stackOf(history)).to.equal('[/]');
    expect(errors).to.have.length(1);
    expect(router.$error!.error).to.be.instanceOf(RouterError).and.include({code: 'redirect-loop'});
  });

  it('goes to / when the target of its redirect is vetoed', async () => {
    const {route, router, history} = createShop('/a');
    route.a.$beforeEnter(() => route.b);
    route.b.$beforeEnter(() => false);
    await router.$settled();
    expect(stackOf(history)).to.equal('[/]');
  });

  it('lets an error listener choose another page than /', async () => {
    const {route, router, history} = createShop('/a');
    route.a.$beforeEnter(() => Promise.reject(new Error('down')));
    router.$onError(() => void route.c.$replace());
    await router.$settled();
    expect(stackOf(history)).to.equal('[/c]');
  });
});

describe('$route called late', () => {
  it('matches the current URL, with its hooks and loaders, and adds no entry', async () => {
    const {router, history} = createRouter('/a');
    await router.$settled();
    const route = router.$route({a: true});
    const log = logHooks([route.a]);
    const loaded = route.a.$load(() => 'loaded');
    await router.$settled();
    expect(log).to.eql(['beforeEnter a', 'willEnter a', 'afterEnter a']);
    expect([route.a.$matched, loaded.value]).to.eql([true, 'loaded']);
    expect(stackOf(history)).to.equal('[/a]');
  });

  it('opens a group that the URL names, and disturbs no other route', async () => {
    const {router} = createRouter('/a?_dialog=/x');
    const route = router.$route({a: true});
    await router.$settled();
    const log = logHooks([route, route.a]);
    const seen = observe(() => route.a.$matched);
    const dialog = router.$route('dialog', {x: true});
    const open = observe(() => dialog.x.$matched);
    await router.$settled();
    expect([log, seen, open]).to.eql([[], [true], [false, true]]);
  });

  for (const phase of ['$beforeEnter', '$willEnter', '$afterEnter'] as const) {
    it(`matches the URL of a navigation whose ${phase} declares it`, async () => {
      const {router, history} = createRouter('/');
      const route = router.$route({a: true});
      let isOpen = (): boolean => false;
      await router.$settled();
      route.a[phase](() => {
        const dialog = router.$route('dialog', {x: true});
        isOpen = () => dialog.x.$matched;
      });
      expect(await history.push('/a?_dialog=/x')).to.eql(DONE);
      await router.$settled();
      expect(stackOf(history)).to.equal('/ [/a?_dialog=/x]');
      expect(isOpen()).to.equal(true);
    });
  }

  it('matches the current URL when the navigation under way is vetoed', async () => {
    const {router} = createRouter('/?_dialog=/x');
    const route = router.$route({a: true});
    const answer = deferred<boolean>();
    await router.$settled();
    route.a.$beforeEnter(() => answer.promise);
    route.a.$push();
    await flush();
    const dialog = router.$route('dialog', {x: true});
    answer.resolve(false);
    await router.$settled();
    expect(dialog.x.$matched).to.equal(true);
  });

  it('makes no navigation if the URL names none of the new routes', async () => {
    const {router} = await openShop('/a', '/b');
    const {$transition, $location} = router;
    let navigations = 0;
    router.$before(() => {
      navigations++;
    });
    (router as Router).$route('dialog', {x: true});
    await router.$settled();
    expect(navigations).to.equal(0);
    expect(router.$transition).to.equal($transition);
    expect(router.$location).to.equal($location);
  });

  it('keeps the page when a $before refuses the new match', async () => {
    const {router, history} = await openShop('/b?_dialog=/x');
    router.$before(({to}) => to.ref === '/');
    (router as Router).$route('dialog', {x: true});
    await router.$settled();
    expect(stackOf(history)).to.equal('[/b?_dialog=/x]');
  });

  it('lets a call in the same run see the group that the URL names', async () => {
    const {router, history} = await openShop('/a?_dialog=/y');
    await (router as Router).$route('dialog', {x: true, y: true}).x.$push();
    expect(history.ref).to.equal('/a?_dialog=/x');
  });

  it('drops a late group that vetoes, and keeps the page and its data', async () => {
    const {router, history} = createRouter('/');
    router.$route({a: true});
    await router.$settled();
    await history.push('/a?_dialog=/x', {n: 1});
    router.$route('dialog', {x: true}).x.$beforeEnter(() => false);
    await router.$settled();
    expect(router.$location).to.deep.include({ref: '/a', data: {n: 1}});
  });
});
