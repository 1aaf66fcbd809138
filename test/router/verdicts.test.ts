import {expect} from 'chai';
import type {RouteVerdict, RouteHookContext} from 'snapback-router';
import {expectConsole} from '../support/console.js';
import {deferred, flush, stackOf} from './setup.js';
import {
  DONE,
  EVENTS,
  PHASES,
  VETOED,
  errorsOf,
  failedWith,
  logHooks,
  openShop,
  redirectedTo,
  type Shop,
} from './shop.js';

const broken = new Error('broken');
const throws = (): never => {
  throw broken;
};
const FAULTS = Object.entries({throws, rejects: async () => throws()});

describe("a hook's arguments", () => {
  it('are next and a context, or the context alone for leave and after hooks', async () => {
    const {router, route} = await openShop();
    const counts: Record<string, number> = {};
    const contexts: RouteHookContext[] = [];
    for (const phase of PHASES) {
      for (const event of EVENTS) {
        route.orders.id[`$${phase}${event}`]((...args: unknown[]) => {
          counts[phase + event] = args.length;
          contexts.push(args.at(-1) as RouteHookContext);
        });
      }
    }
    for (const ref of ['/orders/1', '/orders/2', '/b']) {
      await router.$push(ref);
      const seen = contexts.splice(0).map(({descendants, signal, transition}) => {
        return [descendants, signal.aborted, transition === router.$transition];
      });
      expect(seen).to.eql(Array(3).fill([false, false, true]));
    }
    expect(Object.values(counts)).to.eql([2, 2, 1, 2, 2, 1, 1, 1, 1]);
  });

  it("keep their navigation's values after an await, a newer navigation and its commit", async () => {
    const {router, route} = await openShop();
    const gate = deferred();
    let seen: unknown[] = [];
    route.orders.$beforeEnter(async (next, {signal, transition}) => {
      await gate.promise;
      seen = [next.id.$params.id, next.id.$exact, next.id.edit.$ref(), transition.to.ref];
      seen.push(signal.aborted);
    });
    void router.$push('/orders/7?page=2');
    await flush();
    await route.b.$push();
    gate.resolve();
    await flush();
    expect(seen).to.eql([7, true, '/orders/7/edit?page=2', '/orders/7?page=2', true]);
  });
});

describe('a before hook', () => {
  it('vetoes with false, sync or async, and nothing follows', async () => {
    const {router, route, history} = await openShop('/a');
    let signal!: AbortSignal;
    route.b.$beforeEnter((_next, context) => !(signal = context.signal));
    route.c.$beforeEnter(async () => false);
    const log = logHooks([route.a]);
    router.$after(() => log.push('$after'));
    expect([await route.b.$push(), await route.c.$replace()]).to.eql([VETOED, VETOED]);
    expect(log).to.eql(['beforeLeave a', 'beforeLeave a']);
    expect([stackOf(history), signal.aborted, router.$error]).to.eql(['[/a]', true, undefined]);
  });

  it('allows with anything else, an outcome included', async () => {
    const {route} = await openShop();
    const outcomes = [VETOED, redirectedTo('/c'), failedWith(broken)];
    for (const result of [true, null, 0, '', '/c', {}, ...outcomes]) {
      route.b.$beforeEnter(() => result as never);
      route.b.$beforeEnter(async () => result as never);
    }
    expect(await route.b.$push()).to.eql(DONE);
  });

  const REDIRECTS: Record<string, (shop: Shop) => RouteVerdict | PromiseLike<RouteVerdict>> = {
    'a route': ({route}) => route.c,
    'a builder': ({route}) => route.c.$(),
    '{redirect}': () => ({redirect: '/c'}),
    'a promise of a route': async ({route}) => route.c,
  };
  for (const [what, redirect] of Object.entries(REDIRECTS)) {
    it(`redirects with ${what}, leaving no entry and asking beforeLeave once`, async () => {
      const shop = await openShop('/a');
      const {route, history} = shop;
      const log = logHooks([route.a, route.b, route.c]);
      route.b.$beforeEnter(() => redirect(shop));
      expect(await route.b.$push()).to.eql(redirectedTo('/c'));
      expect(stackOf(history)).to.equal('/a [/c]');
      expect(log.join()).to.equal(
        'beforeLeave a,beforeEnter b,beforeEnter c,willLeave a,willEnter c,afterLeave a,afterEnter c',
      );
    });

    it(`redirects with ${what} from $before, ahead of every route hook`, async () => {
      const shop = await openShop('/a');
      const log = logHooks([shop.route.b]);
      shop.router.$before(({to}) => (to.route === shop.route.b ? redirect(shop) : undefined));
      expect(await shop.route.b.$replace()).to.eql(redirectedTo('/c'));
      expect([stackOf(shop.history), log]).to.eql(['[/c]', []]);
    });
  }

  it('redirects to a child with the parameters that were asked for', async () => {
    const {router, route} = await openShop('/orders/1/edit');
    const {id} = route.orders;
    id.$beforeEnterOrUpdate(next => (next.$exact ? id.edit : undefined));
    expect(await router.$push('/orders/2')).to.eql(redirectedTo('/orders/2/edit'));
  });

  it('redirects a Back by overwriting the entry that it leads to', async () => {
    const {router, route, history} = await openShop('/a', '/b');
    route.a.$beforeEnter(() => route.c);
    expect([await router.$back(), stackOf(history)]).to.eql([redirectedTo('/c'), '[/c] /b']);
  });

  it('redirects to the current page without adding an entry', async () => {
    const {route, history} = await openShop('/a');
    route.b.$beforeEnter(() => route.a);
    expect([await route.b.$push(), stackOf(history)]).to.eql([redirectedTo('/a'), '[/a]']);
  });

  it('changes nothing when the target of its redirect is vetoed', async () => {
    const {route, history} = await openShop('/a');
    route.b.$beforeEnter(() => route.c);
    route.c.$beforeEnter(() => false);
    expect([await route.b.$push(), stackOf(history)]).to.eql([VETOED, '[/a]']);
  });

  it('fails the navigation by redirecting out of the app', async () => {
    const {router, route, history} = await openShop('/a');
    const errors = errorsOf(router);
    route.b.$beforeEnter(() => ({redirect: '//example.com'}));
    expect([await route.b.$push(), stackOf(history)]).to.eql([failedWith(errors[0]), '[/a]']);
    expect(errors[0]).to.have.property('code', 'invalid-ref');
  });
});

describe('a hook that fails', () => {
  for (const [how, fault] of FAULTS) {
    const HOOKS: Record<string, (shop: Shop) => () => void> = {
      $before: ({router}) => router.$before(fault),
      beforeLeave: ({route}) => route.b.$beforeLeave(fault),
      beforeEnter: ({route}) => route.a.$beforeEnter(fault),
      willLeave: ({route}) => route.b.$willLeave(fault),
      willEnter: ({route}) => route.a.$willEnter(fault),
    };
    for (const [name, add] of Object.entries(HOOKS)) {
      it(`fails a push and a Back when ${name} ${how}, and the app goes on`, async () => {
        const shop = await openShop('/a', '/b', '/c');
        const {router, route, history} = shop;
        await router.$back();
        const errors = errorsOf(router);
        const remove = add(shop);
        expect(await route.a.$push()).to.eql(failedWith(broken));
        expect(await router.$back()).to.eql(failedWith(broken));
        expect([stackOf(history), route.b.$matched]).to.eql(['/a [/b] /c', true]);
        expect([errors, router.$error?.transition.delta]).to.eql([[broken, broken], -1]);

        remove();
        const retry = router.$back();
        expect([router.$error, await retry]).to.eql([undefined, DONE]);
      });
    }

    it(`is reported when an after hook ${how}, and the others still run`, async () => {
      const {router, route} = await openShop('/a');
      const heard: unknown[] = [];
      const log: string[] = [];
      router.$onError((error, {to}) => heard.push([error, to.ref]));
      route.a.$afterLeave(fault);
      route.b.$afterEnter(fault);
      route.b.$afterEnter(() => log.push('after'));
      router.$after(fault);
      router.$after(() => log.push('$after'));
      expect(await route.b.$push({}, {onComplete: () => log.push('onComplete')})).to.eql(DONE);
      await flush();
      expect(log).to.eql(['after', '$after', 'onComplete']);
      expect(heard).to.eql(Array(3).fill([broken, '/b']));
    });
  }

  it('goes to the console when nobody listens, and $clearError forgets it', async () => {
    const {router, route} = await openShop();
    const printed = expectConsole('error', 'broken');
    router.$onError(() => {})();
    route.a.$beforeEnter(throws);
    await route.a.$push();
    expect([printed, router.$error?.error]).to.eql([[[broken]], broken]);
    router.$clearError();
    expect(router.$error).to.equal(undefined);
  });
});

describe('$service', () => {
  for (const [how, fault] of FAULTS) {
    it(`tries a factory that ${how} again on the next navigation`, async () => {
      const {router, route} = await openShop();
      let attempts = 0;
      errorsOf(router);
      route.a.$service(() => (++attempts === 1 ? fault() : {}));
      expect([await route.a.$push(), await route.a.$push()]).to.eql([failedWith(broken), DONE]);
      await route.b.$push();
      await route.a.$push();
      expect(attempts).to.equal(2);
    });
  }

  it('takes an instance, whose hooks redirect like any', async () => {
    const {route} = await openShop();
    route.a.$service({beforeEnter: () => route.b});
    expect(await route.a.$push()).to.eql(redirectedTo('/b'));
  });
});
