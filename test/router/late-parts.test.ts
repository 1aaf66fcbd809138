import {expect} from 'chai';
import type {RouteHookContext, Router} from 'snapback-router';
import {createRouter, deferred, flush, stackOf} from './setup.js';
import {
  DONE,
  SUPERSEDED,
  VETOED,
  errorsOf,
  hang,
  logHooks,
  observe,
  openShop,
  redirectedTo,
  shopOn,
  type Shop,
} from './shop.js';

describe('a hook that lazy code adds while a navigation is under way', () => {
  const MOMENTS: Record<string, (shop: Shop, add: () => void) => unknown> = {
    "the route's own hook": ({route}, add) => route.orders.$beforeEnter(() => flush().then(add)),
    'a guard': ({route}, add) => route.orders.$guard(() => flush().then(add)),
    "a child's hook": ({route}, add) => route.orders.id.$beforeEnter(add),
    'a loader': ({route}, add) => route.orders.id.$load(() => flush().then(add)),
  };
  const REFUSALS: Record<string, (shop: Shop) => unknown> = {
    $beforeEnter: ({route}) => route.orders.$beforeEnter(() => false),
    $guard: ({route}) => route.orders.$guard(() => false),
    $before: ({router}) => router.$before(() => false),
    'a service': ({route}) => route.orders.$service(async () => ({beforeEnter: () => false})),
  };
  for (const [moment, attach] of Object.entries(MOMENTS)) {
    for (const [name, refuse] of Object.entries(REFUSALS)) {
      it(`is asked: ${name}, from ${moment}`, async () => {
        const shop = await openShop('/a');
        attach(shop, () => void refuse(shop));
        expect(await shop.route.orders.id.$push({id: 1})).to.eql(VETOED);
      });
    }
  }

  it("runs ahead of the children's hooks, and no other runs twice", async () => {
    const {route} = await openShop('/a');
    const log = logHooks([route.orders, route.orders.id]);
    route.orders.$beforeEnter(
      async () => void route.orders.$beforeEnter(() => void log.push('late')),
    );
    await route.orders.id.$push({id: 1});
    expect(log.slice(0, 4)).to.eql([
      'beforeEnter orders',
      'late',
      'beforeEnter orders.id',
      'willEnter orders',
    ]);
  });

  it('is awaited if it is a will hook', async () => {
    const {route} = await openShop('/a');
    const seen: boolean[] = [];
    route.b.$willEnter(async () =>
      route.b.$willEnter(() => flush().then(() => seen.push(route.b.$matched))),
    );
    await route.b.$push();
    expect(seen).to.eql([false]);
  });

  it('fails it by replacing itself for ever', async () => {
    const {router, route} = await openShop('/a');
    const errors = errorsOf(router);
    const arm = (): void => {
      const remove = route.b.$beforeEnter(() => (remove(), arm()));
    };
    arm();
    expect(await route.b.$push()).to.include({status: 'failed'});
    expect(errors[0]).to.include({code: 'redirect-loop'});
  });

  it('is asked however deep it is added', async () => {
    const {route} = await openShop('/a');
    const add = (depth: number): void =>
      void route.b.$guard(() => (depth < 50 ? add(depth + 1) : false));
    add(0);
    expect(await route.b.$push()).to.eql(VETOED);
  });
});

describe('a service that comes late', () => {
  async function openInbox(ref: string) {
    const {router} = createRouter(ref);
    const route = router.$route({inbox: {$extension: {unread: 0}}, other: true});
    await router.$settled();
    const log: string[] = [];
    const service = {
      unread: 3,
      beforeEnter: () => void log.push('beforeEnter'),
      willEnter: () => log.push('willEnter'),
      afterEnter: () => log.push('afterEnter'),
    };
    return {router, route, log, service};
  }

  it('supplies its values at once, and hears nothing of the way in', async () => {
    const {route, log, service} = await openInbox('/inbox');
    route.inbox.$service(() => service);
    expect(route.inbox.unread).to.equal(3);
    await flush();
    expect(log).to.eql([]);
  });

  it('hears nothing of a navigation that has just committed', async () => {
    const {route, log, service} = await openInbox('/other');
    route.other.$afterLeave(() => route.inbox.$service(() => service));
    await route.inbox.$push();
    expect([log, route.inbox.unread]).to.eql([[], 3]);
  });

  it('supplies them to observers once an async factory has finished', async () => {
    const {route, service} = await openInbox('/inbox');
    const seen = observe(() => route.inbox.unread);
    route.inbox.$service(async () => service);
    await flush();
    expect(seen).to.eql([0, 3]);
  });

  it('takes part in the rest of a navigation that is in its will hooks', async () => {
    const {route, log, service} = await openInbox('/other');
    route.inbox.$willEnter(() => route.inbox.$service(async () => service));
    await route.inbox.$push();
    expect([log, route.inbox.unread]).to.eql([['willEnter', 'afterEnter'], 3]);
  });

  it('has the failure of its factory reported, and is tried again', async () => {
    const {router, route, service} = await openInbox('/inbox');
    const [error, errors] = [new Error('offline'), errorsOf(router)];
    let calls = 0;
    route.inbox.$service(() => (calls++ ? service : Promise.reject(error)));
    await flush();
    await route.other.$push();
    await route.inbox.$push();
    expect([errors, route.inbox.unread]).to.eql([[error], 3]);
  });

  it('is made again by a later navigation if its factory hangs', async () => {
    const {route, service} = await openInbox('/');
    let calls = 0;
    route.inbox.$service(() => (calls++ ? service : hang()));
    void route.inbox.$push();
    await flush();
    await route.other.$push();
    expect([await route.inbox.$push(), calls]).to.eql([DONE, 2]);
  });
});

describe('a late group whose first check fails', () => {
  it('leaves the URL, and the page keeps its other groups', async () => {
    const {router, history} = await openShop('/a?_sidebar=/cart&_dialog=/x');
    const errors = errorsOf(router);
    router.$before(({to}) => !to.ref.includes('_dialog') || Promise.reject(new Error('offline')));
    const dialog = (router as Router).$route('dialog', {x: true});
    await router.$settled();
    expect([dialog.x.$matched, stackOf(history), errors.length]).to.eql([
      false,
      '[/a?_sidebar=/cart]',
      1,
    ]);
  });
});

describe('disposing a second router', () => {
  async function openTwo() {
    const one = await openShop('/a');
    const two = shopOn(one.history);
    await two.router.$settled();
    return {one, two};
  }

  it("from the first one's will hook leaves that navigation alone", async () => {
    const {one, two} = await openTwo();
    one.route.a.$willLeave(() => two.router.$dispose());
    expect([await one.route.b.$push(), one.history.ref]).to.eql([DONE, '/b']);
  });

  const HOLDS: Record<string, (shop: ReturnType<typeof shopOn>) => unknown> = {
    'before hook': ({route}) => route.b.$beforeEnter(hang),
    blocker: ({route}) => route.a.$block(() => true),
    loader: ({route}) => route.b.$load(hang),
    'will hook': ({route}) => route.b.$willEnter(hang),
  };
  for (const [name, hold] of Object.entries(HOLDS)) {
    it(`lets go a navigation that its ${name} holds`, async () => {
      const {one, two} = await openTwo();
      hold(two);
      const outcome = one.route.b.$push();
      await flush();
      two.router.$dispose();
      expect([await outcome, one.route.b.$matched]).to.eql([DONE, true]);
    });
  }

  it('ends a navigation of its own', async () => {
    const {one, two} = await openTwo();
    two.route.b.$beforeEnter(hang);
    const outcome = two.route.b.$push();
    await flush();
    two.router.$dispose();
    expect([await outcome, one.history.ref]).to.eql([SUPERSEDED, '/a']);
  });
});

describe("a beforeLeave that has not answered when a sibling's redirect comes", () => {
  for (const answer of [true, false]) {
    it(`is not asked again, keeps its signal, and its ${answer} counts`, async () => {
      const {route} = await openShop('/a');
      const dialog = deferred<boolean>();
      const signals: AbortSignal[] = [];
      route.a.$beforeLeave(({signal}) => (signals.push(signal), dialog.promise));
      route.a.$beforeLeave(() => void route.c.$replace());
      const outcome = route.b.$push();
      await flush();
      expect(signals.map(signal => signal.aborted)).to.eql([false]);
      dialog.resolve(answer);
      expect(await outcome).to.eql(answer ? redirectedTo('/c') : VETOED);
    });
  }
});

describe("a hook's context", () => {
  it('can be spread, and holds nothing but its three members', async () => {
    const {route, router} = await openShop('/a');
    const copies: RouteHookContext[] = [];
    route.a.$beforeLeave(context => void copies.push({...context}));
    route.b.$beforeEnter((_next, context) => void copies.push({...context}));
    router.$after((_transition, context) => copies.push({...context}));
    await route.b.$push();
    expect(copies).to.have.length(3);
    for (const copy of copies) {
      expect(copy).to.have.all.keys('descendants', 'signal', 'transition');
      expect(copy.signal).to.be.instanceOf(AbortSignal);
      expect(copy.transition).to.equal(router.$transition);
    }
  });
});
