import {expect} from 'chai';
import {MemoryHistory, Router, type GuardVerdict} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {deferred, flush, nameOf, stackOf} from './setup.js';
import {
  DONE,
  SUPERSEDED,
  VETOED,
  errorsOf,
  failedWith,
  hang,
  logHooks,
  openShop,
  redirectedTo,
  shopOn,
} from './shop.js';

for (const position of ['ahead of', 'behind']) {
  describe(`a guard ${position} the router`, () => {
    /** The app on `/a`, with a guard that judges `/b`. */
    async function guarded(judge: () => GuardVerdict | Promise<GuardVerdict>) {
      const history = new MemoryHistory({initialRef: '/a'});
      const add = (): unknown => history.guard(({to}) => to.ref !== '/b' || judge());
      if (position === 'ahead of') add();
      const shop = shopOn(history);
      if (position === 'behind') add();
      await shop.router.$settled();
      return {...shop, history};
    }

    it('vetoes before any will hook has run', async () => {
      const {route, router} = await guarded(async () => false);
      const log = logHooks([route.a, route.b]);
      const loaded = route.b.$load(() => 'b');
      expect(await route.b.$push()).to.eql(VETOED);
      expect(log.filter(line => !line.startsWith('before'))).to.eql([]);
      expect([router.$pending, router.$routing, loaded.status]).to.eql([undefined, false, 'idle']);
    });

    it('redirects, and beforeLeave is asked once', async () => {
      const {route, router} = await guarded(async () => ({redirect: '/c'}));
      const log = logHooks([route.a]);
      expect(await route.b.$push()).to.eql(redirectedTo('/c'));
      expect(router.$location!.ref).to.equal('/c');
      expect(log).to.eql(['beforeLeave a', 'willLeave a', 'afterLeave a']);
    });

    it('fails a navigation, which the router reports with its destination', async () => {
      const error = new Error('guard');
      const {route, router} = await guarded(() => Promise.reject(error));
      const errors = errorsOf(router);
      expect(await route.b.$push()).to.eql(failedWith(error));
      expect(errors).to.eql([error]);
      expect(router.$error!.error).to.equal(error);
      expect(router.$error!.transition.to.ref).to.equal('/b');
    });

    it('keeps $routing true while it thinks', async () => {
      const answer = deferred();
      const {route, router} = await guarded(() => answer.promise);
      route.b.$push();
      await flush();
      expect([router.$routing, route.b.$matched]).to.eql([true, false]);
      answer.resolve();
      await router.$settled();
      expect(route.b.$matched).to.equal(true);
    });

    it('does not leave the router behind by navigating from its prepare', async () => {
      const {route, router, history} = await guarded(() => ({prepare: () => history.push('/c')}));
      route.c.$beforeEnter(() => false);
      await route.b.$push();
      await router.$settled();
      expect(stackOf(history)).to.equal('/a [/b]');
      expect(router.$location!.ref).to.equal('/b');
    });

    it('does not lose the move that it is judging to a late $route', async () => {
      const answer = deferred();
      const {router, history} = await guarded(() => answer.promise);
      const outcome = history.push('/b');
      await flush();
      (router as Router).$route('dialog', {x: true});
      answer.resolve();
      expect(await outcome).to.eql(DONE);
    });
  });
}

describe('a guard that is older than the router', () => {
  it('sends the router home by vetoing the first navigation', async () => {
    const history = new MemoryHistory({initialRef: '/b'});
    history.guard(({to}) => to.ref !== '/b');
    const {router} = shopOn(history);
    await router.$settled();
    expect(stackOf(history)).to.equal('[/]');
    expect(router.$location!.ref).to.equal('/');
  });
});

describe('calls on the history itself', () => {
  it('run the hooks and reach the routes', async () => {
    const {route, router, history} = await openShop('/a');
    route.c.$beforeEnter(() => false);
    expect(await history.push('/c')).to.eql(VETOED);
    const outcome = history.push('/b', {n: 1});
    expect(router.$routing).to.equal(true);
    expect(await outcome).to.eql(DONE);
    expect([route.b.$matched, router.$location!.data]).to.eql([true, {n: 1}]);
  });

  it('count as a redirect when a hook replaces after an await', async () => {
    const {route, router, history} = await openShop('/a');
    const log = logHooks([route.a]);
    route.b.$beforeEnter(() => flush().then(() => history.replace('/c')));
    route.b.$push();
    await router.$settled();
    expect(stackOf(history)).to.equal('/a [/c]');
    expect(log).to.eql(['beforeLeave a', 'willLeave a', 'afterLeave a']);
  });

  it('end a pending navigation by disposing the history', async () => {
    const {route, router, history} = await openShop('/a');
    route.b.$beforeEnter(hang);
    const outcome = route.b.$push();
    await flush();
    history.dispose();
    expect(await outcome).to.eql(SUPERSEDED);
    await router.$settled();
    expectError(() => route.c.$push(), 'disposed');
  });
});

describe('two routers on one history', () => {
  async function openTwo() {
    const one = await openShop('/a');
    const two = shopOn(one.history);
    await two.router.$settled();
    return {one, two, history: one.history};
  }

  it('both follow a navigation by either', async () => {
    const {one, two} = await openTwo();
    await one.route.b.$push();
    expect(two.route.b.$matched).to.equal(true);
    await two.route.orders.id.$push({id: 3});
    expect(one.route.orders.id.$params.id).to.equal(3);
  });

  it('both stay when either vetoes', async () => {
    const {one, two} = await openTwo();
    one.route.b.$beforeEnter(() => false);
    two.route.c.$beforeEnter(() => false);
    expect([await two.route.b.$push(), await one.route.c.$push()]).to.eql([VETOED, VETOED]);
    for (const {router} of [one, two]) {
      await router.$settled();
      expect([router.$location!.ref, router.$pending]).to.eql(['/a', undefined]);
    }
  });

  it('the second one starts without running a route hook of the first', async () => {
    const one = await openShop('/a');
    const log = logHooks([one.route, one.route.a]);
    const two = shopOn(one.history);
    await two.router.$settled();
    expect(two.route.a.$matched).to.equal(true);
    expect(log).to.eql([]);
  });

  it('the second one starts without cancelling what is under way', async () => {
    const one = await openShop('/a');
    const slow = deferred();
    one.route.b.$beforeEnter(() => slow.promise);
    const outcome = one.route.b.$push();
    await flush();
    const two = shopOn(one.history);
    slow.resolve();
    expect(await outcome).to.eql(DONE);
    await two.router.$settled();
    expect(nameOf(two.router.$location!.route)).to.equal('b');
  });

  for (const phase of ['$willEnter', '$afterEnter'] as const) {
    it(`the second one misses no commit when the first navigates from ${phase}`, async () => {
      const {one, two, history} = await openTwo();
      const log = logHooks([two.route.b]);
      one.route.b[phase](() => void one.route.c.$push());
      one.route.b.$push();
      await Promise.all([one.router.$settled(), two.router.$settled()]);
      expect(stackOf(history)).to.equal('/a /b [/c]');
      expect(log.join(', ')).to.equal(
        'beforeEnter b, willEnter b, afterEnter b, beforeLeave b, willLeave b, afterLeave b',
      );
    });
  }

  it('one goes on when the other is disposed', async () => {
    const {one, two} = await openTwo();
    one.route.b.$beforeEnter(() => false);
    one.router.$dispose();
    expect(await two.route.b.$push()).to.eql(DONE);
    expect([one.route.b.$matched, two.route.b.$matched]).to.eql([false, true]);
  });

  it('one starts though another was created and disposed in the same run', async () => {
    const history = new MemoryHistory({initialRef: '/b'});
    const {router} = shopOn(history);
    new Router(history).$dispose();
    await router.$settled();
    expect(router.$location!.ref).to.equal('/b');
  });

  it("refuse each other's routes", async () => {
    const {one, two} = await openTwo();
    expectError(() => one.router.$(two.route.b), 'invalid-argument');
  });
});
