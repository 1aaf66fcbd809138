import {expect} from 'chai';
import {notFound, redirect, type RouteVerdict} from 'snapback-router';
import {flush, stackOf} from './setup.js';
import {
  DONE,
  VETOED,
  createShop,
  errorsOf,
  failedWith,
  logHooks,
  openShop,
  redirectedTo,
  type Shop,
} from './shop.js';

type Callback = () => RouteVerdict | Promise<RouteVerdict>;

const throwing = (verdict: Error): never => {
  throw verdict;
};
const WAYS: Record<string, (verdict: Error) => Callback> = {
  returns: verdict => () => verdict,
  throws: verdict => () => throwing(verdict),
  'resolves with': verdict => async () => verdict,
  'rejects with': verdict => async () => throwing(verdict),
};
const HOOKS: Record<string, (shop: Shop, callback: Callback) => unknown> = {
  'a guard': ({route}, callback) => route.orders.$guard(callback),
  'a before hook': ({route}, callback) => route.orders.$beforeEnter(callback),
  $before: ({router}, callback) => router.$before(({to}) => to.ref !== '/orders/7' || callback()),
  'a service': ({route}, callback) => route.orders.$service({beforeEnter: callback}),
};

for (const [way, give] of Object.entries(WAYS)) {
  for (const [name, add] of Object.entries(HOOKS)) {
    describe(`${name} that ${way}`, () => {
      it('redirect() redirects', async () => {
        const shop = await openShop('/a');
        add(shop, give(redirect(shop.route.signIn)));
        expect(await shop.route.orders.id.$push({id: 7})).to.eql(redirectedTo('/sign-in'));
        expect(stackOf(shop.history)).to.equal('/a [/sign-in]');
      });

      it('notFound() commits the address with no route, and nothing below runs', async () => {
        const shop = await openShop('/a');
        const {router, route, history} = shop;
        const log = logHooks([route.a, route.orders.id]);
        route.orders.$load(() => log.push('load'));
        add(shop, give(notFound()));
        expect(await route.orders.id.$push({id: 7})).to.eql(DONE);
        expect([stackOf(history), router.$status]).to.eql(['/a [/orders/7]', 404]);
        expect([router.$matches, router.$location!.route]).to.eql([[], undefined]);
        expect(log).to.eql(['beforeLeave a', 'willLeave a', 'afterLeave a']);
      });
    });
  }

  describe(`a loader that ${way}`, () => {
    it('redirect() redirects, and notFound() is a 404', async () => {
      const {router, route} = await openShop('/a');
      route.b.$load(give(redirect('/sign-in')));
      const missing = route.c.$load(give(notFound()));
      expect(await route.b.$push()).to.eql(redirectedTo('/sign-in'));
      await route.c.$push();
      expect([missing.status, router.$status]).to.eql(['failed', 404]);
    });
  });
}

describe('a guard', () => {
  for (const answer of [false, null, 0, '', NaN]) {
    it(`refuses with ${JSON.stringify(answer)} (${typeof answer})`, async () => {
      const {route} = await openShop('/a');
      route.b.$guard(() => answer as null);
      route.c.$guard(async () => answer as null);
      expect([await route.b.$push(), await route.c.$push()]).to.eql([VETOED, VETOED]);
    });
  }

  it('allows with true, with nothing and with an object, such as the user', async () => {
    const {route} = await openShop('/a');
    for (const answer of [true, undefined, {name: 'Ada'}]) route.b.$guard(() => answer as true);
    expect(await route.b.$push()).to.eql(DONE);
  });

  it('redirects with a ref', async () => {
    const {route} = await openShop('/b');
    route.c.$guard(async () => '/sign-in?returnTo=%2Fc');
    route.a.$guard(next => !!next.$params.q || '?q=all');
    expect(await route.c.$push()).to.eql(redirectedTo('/sign-in?returnTo=%2Fc'));
    expect(await route.a.$push()).to.eql(redirectedTo('/a?q=all'));
  });

  for (const text of ['sign-in', 'https://provider.example/']) {
    it(`fails with ${text}, which is no ref`, async () => {
      const {router, route} = await openShop('/a');
      const errors = errorsOf(router);
      route.b.$guard(() => text);
      expect(await route.b.$push()).to.include({status: 'failed'});
      expect(errors[0]).to.include({code: 'invalid-ref'});
    });
  }

  it('fails with any other error that it returns', async () => {
    const {router, route} = await openShop('/a');
    const [error] = [new Error('no'), errorsOf(router)];
    route.b.$guard(() => error);
    expect(await route.b.$push()).to.eql(failedWith(error));
  });
});

describe("a guard's notFound()", () => {
  it('on the first navigation keeps the address, and the page opens once it is allowed', async () => {
    const {router, route, history} = createShop('/b');
    let exists = false;
    route.b.$guard(() => exists || notFound());
    await router.$settled();
    expect([stackOf(history), router.$status]).to.eql(['[/b]', 404]);
    exists = true;
    await router.$revalidate();
    expect([route.b.$matched, router.$status]).to.eql([true, 200]);
  });

  it('in a parallel group closes only that group', async () => {
    const {router, route, sidebar} = await openShop('/a');
    sidebar.cart.$guard(notFound);
    await sidebar.cart.$push();
    expect([route.a.$matched, sidebar.$matched, router.$status]).to.eql([true, false, 200]);
  });

  for (const owner of ['route', 'router']) {
    it(`asks the ${owner}'s blocker before it takes the page on show away`, async () => {
      const {router, route} = await openShop('/a');
      const blocker = (owner === 'route' ? route.a : router).$block(() => true);
      route.a.$guard(next => !next.$params.q || notFound());
      const outcome = route.a.$replace({q: 'gone'});
      await flush();
      blocker.stay();
      expect([await outcome, route.a.$matched]).to.eql([VETOED, true]);
    });
  }
});
