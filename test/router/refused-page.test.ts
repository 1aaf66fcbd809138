import {expect} from 'chai';
import {MemoryHistory, Router} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {afterTest, deferred, flush, stackOf} from './setup.js';
import {DONE, errorsOf, logHooks, openShop} from './shop.js';

describe('a page that is refused, with nowhere to go', () => {
  const REFUSALS = {vetoes: () => false, throws: () => Promise.reject(new Error('no session'))};

  async function openGuardedRoot(refuse: () => boolean | Promise<boolean>, ref = '/a') {
    const shop = await openShop(ref);
    const session = {isOver: false};
    errorsOf(shop.router);
    shop.route.$guard(() => !session.isOver || refuse());
    await shop.router.$settled();
    const end = (): Promise<void> => {
      session.isOver = true;
      void shop.router.$revalidate();
      return flush();
    };
    return {...shop, session, end};
  }

  for (const [name, refuse] of Object.entries(REFUSALS)) {
    it(`is no longer matched when the root's guard ${name}, and returns once it is allowed`, async () => {
      const {router, route, sidebar, history, session, end} = await openGuardedRoot(
        refuse,
        '/a?_sidebar=/cart',
      );
      const log = logHooks([route.a]);
      const data = route.a.$load(() => 'private');
      await end();
      expect([route.$matched, sidebar.$matched, data.status]).to.eql([false, false, 'idle']);
      expect([stackOf(history), router.$routing]).to.eql(['[/a?_sidebar=/cart]', false]);
      expect(log).to.eql(['beforeLeave a', 'willLeave a', 'afterLeave a']);

      session.isOver = false;
      await router.$revalidate();
      expect([route.a.$matched, data.value]).to.eql([true, 'private']);
    });
  }

  for (const ref of ['/a', '/']) {
    for (const answer of ['proceed', 'stay'] as const) {
      it(`asks a form on ${ref} once, and obeys ${answer}()`, async () => {
        const {router, route, end} = await openGuardedRoot(REFUSALS.vetoes, ref);
        const blocker = router.$block(() => true);
        await end();
        expect([!!blocker.blocked, route.$matched]).to.eql([true, true]);
        blocker[answer]();
        await flush();
        expect([blocker.blocked, route.$matched]).to.eql([undefined, answer === 'stay']);
      });
    }
  }

  for (const hook of ['$beforeLeave', '$willLeave'] as const) {
    it(`goes although its ${hook} throws`, async () => {
      const {route, end} = await openGuardedRoot(REFUSALS.vetoes);
      route.a[hook](REFUSALS.throws);
      await end();
      expect(route.a.$matched).to.equal(false);
    });
  }
});

describe('a revalidation', () => {
  it('goes to / when a guard throws', async () => {
    const {router, route, history} = await openShop('/a');
    const session: {user?: {isAdmin: boolean}} = {user: {isAdmin: true}};
    const errors = errorsOf(router);
    route.a.$guard(() => session.user!.isAdmin);
    await router.$settled();
    delete session.user;
    expect(await router.$revalidate()).to.include({status: 'failed'});
    await router.$settled();
    expect([stackOf(history), errors.length]).to.eql(['[/]', 1]);
  });

  for (const [isAllowed, clicks] of [
    [true, 10],
    [false, 10],
    [false, 50],
  ] as const) {
    it(`${isAllowed ? 'keeps' : 'leaves'} the page after ${clicks} refused clicks have interrupted it`, async () => {
      const {router, route} = await openShop('/a');
      const answer = deferred<boolean>();
      route.a.$guard(() => answer.promise);
      route.b.$guard(() => false);
      void router.$revalidate();
      for (let count = 0; count < clicks; count++) await route.b.$push().then(flush);
      answer.resolve(isAllowed);
      await router.$settled();
      expect(route.a.$matched).to.equal(isAllowed);
    });
  }

  it('that the history itself starts takes a refused page away too, though a click interrupts it', async () => {
    const {router, route, history} = await openShop('/a');
    let isAllowed = true;
    route.a.$guard(() => isAllowed);
    await router.$settled();
    isAllowed = false;
    void history.revalidate();
    await route.a.$push({q: 'refused too'});
    await router.$settled();
    expect(stackOf(history)).to.equal('[/]');
  });

  for (const hook of ['$guard', '$beforeEnter', '$load'] as const) {
    it(`that ${hook} starts does not take the place of its navigation`, async () => {
      const {router, route, history} = await openShop('/a');
      let outcome: Promise<unknown> | undefined;
      const revalidateOnce = (): void => void (outcome ??= router.$revalidate());
      (route.b[hook] as (callback: () => void) => unknown)(revalidateOnce);
      expect(await route.b.$push()).to.eql({status: 'done'});
      expect([await outcome, stackOf(history)]).to.eql([{status: 'done'}, '/a [/b]']);
    });
  }

  for (const start of ['/a', '/b']) {
    it(`that a guard starts at once each time ends in redirect-loop, from ${start}`, async () => {
      const {router, route} = await openShop(start);
      const errors = errorsOf(router);
      let calls = 0;
      route.b.$guard(() => void (++calls < 5000 && router.$revalidate()));
      if (start === '/a') void route.b.$push();
      await flush();
      expect(errors[0]).to.include({code: 'redirect-loop'});
      expect(calls).to.be.below(5000);
    });
  }

  it('that a guard starts each time it is asked ends in redirect-loop', async () => {
    const {router, route} = await openShop('/a');
    const errors = errorsOf(router);
    route.b.$guard(() => Promise.resolve().then(() => void router.$revalidate()));
    expect(await route.b.$push()).to.include({status: 'failed'});
    expect(errors[0]).to.include({code: 'redirect-loop'});
  });
});

describe('a new guard', () => {
  it('that is added after an await judges the page that the app opened on', async () => {
    for (const microtasks of [1, 2, 3, 5, 30]) {
      const history = new MemoryHistory({initialRef: '/account'});
      const router = new Router(history);
      afterTest(() => router.$dispose());
      const route = router.$route({account: true, signIn: true});
      for (let count = 0; count < microtasks; count++) await Promise.resolve();
      route.account.$guard(() => route.signIn);
      await router.$settled();
      expect(stackOf(history)).to.equal('[/sign-in]');
    }
  });

  it('that is added during the will hooks judges the page once it shows', async () => {
    const {router, route, history} = await openShop('/a');
    route.b.$willEnter(() => route.b.$guard(() => route.signIn));
    await route.b.$push();
    await router.$settled();
    expect(stackOf(history)).to.equal('/a [/sign-in]');
  });

  it('makes no navigation if its route is not on show, or a navigation has asked it', async () => {
    const {router, route} = await openShop('/a');
    const actions: string[] = [];
    router.$after(({action}) => actions.push(action));
    route.b.$guard(() => true);
    route.c.$load(async () => route.c.$guard(() => true));
    expect(await route.c.$push()).to.eql(DONE);
    await router.$settled();
    expect(actions).to.eql(['push']);
  });
});

describe('a second schema for a group', () => {
  it('throws, names $mount, and leaves the first routes as they are', async () => {
    const {router, route, sidebar} = await openShop('/a?_sidebar=/cart');
    expectError(() => router.$route({reports: true}), 'invalid-schema');
    expect(() => router.$route('sidebar', {chat: true})).to.throw('$mount');
    await router.$settled();
    expect([route.a.$matched, sidebar.cart.$matched]).to.eql([true, true]);
  });
});
