import {expect} from 'chai';
import {reaction} from 'mobx';
import {deferred, afterTest, flush, stackOf} from './setup.js';
import {
  DONE,
  SUPERSEDED,
  VETOED,
  errorsOf,
  failedWith,
  hang,
  logHooks,
  observe,
  openShop,
  redirectedTo,
  type Shop,
} from './shop.js';

type Attach = (shop: Shop, hook: () => Promise<void> | void) => unknown;

// Each of these runs during a navigation from `/a` to `/b`.
const UNDECIDED: Record<string, Attach> = {
  $before: ({router}, hook) => router.$before(({to}) => to.ref !== '/b' || hook()),
  beforeLeave: ({route}, hook) =>
    route.a.$beforeLeave(({transition}) => transition.to.ref !== '/b' || hook()),
  beforeEnter: ({route}, hook) => route.b.$beforeEnter(hook),
  "a service's beforeEnter": ({route}, hook) => route.b.$service({beforeEnter: hook}),
  'a service factory': ({route}, hook) => route.b.$service(async () => (await hook(), {})),
  'a loader': ({route}, hook) => route.b.$load(hook),
};
const CERTAIN: Record<string, Attach> = {
  willLeave: ({route}, hook) => route.a.$willLeave(hook),
  willEnter: ({route}, hook) => route.b.$willEnter(hook),
};
const COMMITTED: Record<string, Attach> = {
  afterLeave: ({route}, hook) => route.a.$afterLeave(hook),
  afterEnter: ({route}, hook) => route.b.$afterEnter(hook),
  $after: ({router}, hook) => router.$after(({to}) => to.ref !== '/b' || hook()),
  $autorun: ({route}, hook) => route.b.$autorun(() => void hook()),
  'a reaction to the commit': ({route}, hook) =>
    afterTest(
      reaction(
        () => route.b.$matched,
        matched => void (matched && hook()),
      ),
    ),
  'a history listener': ({history}, hook) =>
    history.listen((_, {to}) => void (to.ref === '/b' && hook())),
};

const STYLES: Record<string, (go: () => Promise<unknown>) => Promise<void> | void> = {
  'without waiting': go => void go(),
  'and awaiting it': go => go().then(() => {}),
  'after an await, and awaiting it': go =>
    flush()
      .then(go)
      .then(() => {}),
};

describe('navigating from inside a navigation', () => {
  for (const [style, run] of Object.entries(STYLES)) {
    async function play(attach: Attach) {
      const shop = await openShop('/a');
      const {route, router, history} = shop;
      const log = logHooks([route.a, route.b, route.c]);
      const inner = deferred<unknown>();
      attach(shop, () => run(() => route.c.$push().then(inner.resolve)));
      const outer = await route.b.$push();
      expect(await inner.promise).to.eql(DONE);
      await router.$settled();
      expect(router.$location!.ref).to.equal('/c');
      return {outer, stack: stackOf(history), after: log.filter(line => line.startsWith('after'))};
    }

    for (const [name, attach] of Object.entries(UNDECIDED)) {
      it(`takes the place of the pending one, from ${name} ${style}`, async () => {
        expect(await play(attach)).to.eql({
          outer: style.startsWith('after') ? SUPERSEDED : redirectedTo('/c'),
          stack: '/a [/c]',
          after: ['afterLeave a', 'afterEnter c'],
        });
      });
    }

    for (const [name, attach] of Object.entries({...CERTAIN, ...COMMITTED})) {
      it(`follows the commit, from ${name} ${style}`, async () => {
        expect(await play(attach)).to.eql({
          outer: DONE,
          stack: '/a /b [/c]',
          after: ['afterLeave a', 'afterEnter b', 'afterLeave b', 'afterEnter c'],
        });
      });
    }
  }

  it('follows the commit, from onComplete, and $settled waits for both', async () => {
    const {route, router, history} = await openShop('/a');
    route.b.$push({}, {onComplete: () => void route.c.$push()});
    await router.$settled();
    expect(stackOf(history)).to.equal('/a /b [/c]');
  });

  it('takes the place of the pending one, from a reaction to $pending', async () => {
    const {route, router, history} = await openShop('/a');
    afterTest(
      reaction(
        () => router.$pending?.to.ref,
        ref => void (ref === '/b' && route.c.$replace()),
      ),
    );
    route.b.$push();
    await router.$settled();
    expect(stackOf(history)).to.equal('/a [/c]');
  });

  it('wins over the newer navigation, from a listener to the abort signal', async () => {
    const {route, router, history} = await openShop('/');
    route.a.$beforeEnter((_, {signal}) => {
      signal.addEventListener('abort', () => route.c.$push());
      return hang();
    });
    const first = route.a.$push();
    await flush();
    expect(await Promise.all([first, route.b.$push()])).to.eql([SUPERSEDED, SUPERSEDED]);
    await router.$settled();
    expect(stackOf(history)).to.equal('/ [/c]');
    expect(router.$location!.ref).to.equal('/c');
  });

  it('goes to an error page, from an error listener', async () => {
    const {route, router, history} = await openShop('/a');
    route.b.$beforeEnter(() => Promise.reject(new Error('down')));
    router.$onError(() => void route.c.$push());
    route.b.$push();
    await router.$settled();
    expect(stackOf(history)).to.equal('/a [/c]');
  });

  it('goes back, from a before hook and from a will hook that await it', async () => {
    const {route, router, history} = await openShop('/', '/a');
    route.b.$beforeEnter(() => router.$back());
    route.c.$willEnter(() => router.$back());
    await route.b.$push();
    await router.$settled();
    expect(stackOf(history)).to.equal('[/] /a');
    await route.c.$push();
    await router.$settled();
    expect(stackOf(history)).to.equal('[/] /c');
    expect(router.$location!.ref).to.equal('/');
  });

  it('starts from the committed routes, from a will hook that had to start early', async () => {
    const {route, router} = await openShop('/a');
    const log = logHooks([route.a, route.b, route.c]);
    route.a.$willLeave(({transition}) => transition.to.ref === '/b' && hang());
    route.b.$willEnter(() => void route.c.$push());
    route.b.$push();
    await flush();
    // There is no entry ahead, so this only ends the wait.
    router.$forward();
    await router.$settled();
    expect(log.filter(line => line.startsWith('after'))).to.eql([
      'afterLeave a',
      'afterEnter b',
      'afterLeave b',
      'afterEnter c',
    ]);
    expect(router.$transition!.from!.ref).to.equal('/b');
  });

  it('asks beforeLeave once, from a hook that makes two calls', async () => {
    const {route, sidebar, router, history} = await openShop('/a');
    const log = logHooks([route.a]);
    route.b.$beforeEnter(() => {
      route.c.$push({}, {data: 1});
      sidebar.cart.$push();
    });
    route.b.$push();
    await router.$settled();
    expect([stackOf(history), router.$location!.data]).to.eql(['/a [/c?_sidebar=/cart]', 1]);
    expect(log).to.eql(['beforeLeave a', 'willLeave a', 'afterLeave a']);
  });

  it('leaves the refused route behind, by returning one of another group', async () => {
    const {route, sidebar, router} = await openShop('/a');
    route.b.$beforeEnter(() => sidebar.cart.$());
    router.$before(({to}) => !to.search.includes('help') || route.c);
    expect(await route.b.$push()).to.eql(redirectedTo('/a?_sidebar=/cart'));
    expect(await sidebar.help.$push()).to.eql(redirectedTo('/c?_sidebar=/cart'));
  });

  it('does not slip past a beforeLeave that stands beside the hook that navigates', async () => {
    const {route, router, history} = await openShop('/a');
    route.a.$beforeLeave(({transition}) => void (transition.to.ref === '/b' && route.c.$push()));
    route.a.$beforeLeave(() => false);
    route.b.$push();
    await router.$settled();
    expect(stackOf(history)).to.equal('[/a]');
  });
});

describe('a newer navigation', () => {
  for (const [name, attach] of Object.entries(UNDECIDED)) {
    it(`supersedes one that hangs in ${name}`, async () => {
      const shop = await openShop('/a');
      const {route, history} = shop;
      const log = logHooks([route.b]);
      const shown = observe(() => route.b.$matched);
      attach(shop, hang);
      const slow = route.b.$push();
      await flush();
      expect(await Promise.all([slow, route.c.$push()])).to.eql([SUPERSEDED, DONE]);
      expect(stackOf(history)).to.equal('/a [/c]');
      expect(shown).to.eql([false]);
      expect(log.filter(line => !line.startsWith('before'))).to.eql([]);
    });

    it(`silences a late rejection of ${name}`, async () => {
      const shop = await openShop('/a');
      const {route, router} = shop;
      const late = deferred();
      attach(shop, () => late.promise);
      route.b.$push();
      await flush();
      await route.c.$push();
      late.reject(new Error('aborted'));
      await flush();
      expect(router.$error).to.equal(undefined);
      expect(router.$location!.ref).to.equal('/c');
    });
  }

  for (const [name, attach] of Object.entries(CERTAIN)) {
    it(`commits one that hangs in ${name} first, with each of its hooks run once`, async () => {
      const shop = await openShop('/a');
      const {route, history} = shop;
      const log = logHooks([route.a, route.b]);
      attach(shop, hang);
      const slow = route.b.$push();
      await flush();
      expect(history.ref).to.equal('/a');
      expect(await Promise.all([slow, route.c.$push()])).to.eql([DONE, DONE]);
      expect(stackOf(history)).to.equal('/a /b [/c]');
      expect(log.join(', ')).to.equal(
        'beforeLeave a, beforeEnter b, willLeave a, willEnter b, afterLeave a, afterEnter b, ' +
          'beforeLeave b, willLeave b, afterLeave b',
      );
    });

    it(`leaves a late rejection of ${name} to be reported once`, async () => {
      const shop = await openShop('/a');
      const {route, router} = shop;
      const errors = errorsOf(router);
      const [late, error] = [deferred(), new Error('late')];
      attach(shop, () => late.promise);
      route.b.$push();
      await flush();
      await route.c.$push();
      late.reject(error);
      await flush();
      expect(errors).to.eql([error]);
      expect(router.$location!.ref).to.equal('/c');
    });
  }

  it('keeps every hook of one in the same run from starting', async () => {
    const {route} = await openShop('/a');
    const log = logHooks([route.b]);
    expect(await Promise.all([route.b.$push(), route.c.$push()])).to.eql([SUPERSEDED, DONE]);
    expect(log).to.eql([]);
  });

  it("keeps the superseded one's later hooks and loaders from starting", async () => {
    const {route} = await openShop('/a');
    const slow = deferred();
    const log = logHooks([route.orders.id]);
    route.orders.id.$load(() => log.push('load'));
    route.orders.$beforeEnter(() => slow.promise);
    route.orders.id.$push({id: 1});
    await flush();
    await route.c.$push();
    slow.resolve();
    await flush();
    expect(log).to.eql([]);
  });

  for (const verdict of [false, {redirect: '/sign-in'}]) {
    it(`is not touched when the superseded hook returns ${JSON.stringify(verdict)}`, async () => {
      const {route, history} = await openShop('/a');
      const [old, newer] = [deferred<typeof verdict>(), deferred()];
      route.b.$beforeEnter(() => old.promise);
      route.c.$beforeEnter(() => newer.promise);
      route.b.$push();
      await flush();
      const outcome = route.c.$push();
      old.resolve(verdict);
      await flush();
      newer.resolve();
      expect(await outcome).to.eql(DONE);
      expect(stackOf(history)).to.equal('/a [/c]');
    });
  }

  it('leaves the page as it was if it is vetoed itself', async () => {
    const {route, router, history} = await openShop('/a');
    route.b.$beforeEnter(hang);
    route.c.$beforeEnter(() => false);
    const slow = route.b.$push();
    await flush();
    expect(await Promise.all([slow, route.c.$push()])).to.eql([SUPERSEDED, VETOED]);
    expect(stackOf(history)).to.equal('[/a]');
    expect([router.$pending, router.$routing, route.a.$matched]).to.eql([undefined, false, true]);
  });

  it('stays dead when a newer one goes to the same entry', async () => {
    const {route, router} = await openShop('/orders/7', '/b');
    const answers = [deferred(), deferred()];
    const log = logHooks([route.orders.id]);
    let asked = 0;
    route.orders.$beforeEnter(() => answers[asked++]!.promise);
    const first = router.$back();
    await flush();
    router.$forward();
    const second = router.$back();
    await flush();
    answers[0]!.resolve();
    await flush();
    expect(log).to.eql([]);
    answers[1]!.resolve();
    expect([await first, await second]).to.eql([SUPERSEDED, DONE]);
  });

  it('asks beforeLeave again, since it is no redirect', async () => {
    const {route} = await openShop('/a');
    const log = logHooks([route.a]);
    route.b.$beforeEnter(hang);
    route.b.$push();
    await flush();
    await route.c.$push();
    expect(log.filter(line => line === 'beforeLeave a')).to.have.length(2);
  });
});

describe('a will hook that fails', () => {
  it("leaves the route's reactions running, though it was about to be left", async () => {
    const {route, router} = await openShop('/a');
    const error = new Error('no');
    const seen: unknown[] = [];
    errorsOf(router);
    route.a.$reaction(
      () => route.a.$params.q,
      q => seen.push(q),
    );
    route.b.$willEnter(() => Promise.reject(error));
    expect(await route.b.$push()).to.eql(failedWith(error));
    await route.a.$push({q: 'x'});
    expect(seen).to.eql(['x']);
  });
});

describe('things added while a navigation is under way', () => {
  it('an $autorun on the route that is being left stops with it', async () => {
    const {route, router} = await openShop('/a');
    const slow = deferred();
    const seen: string[] = [];
    route.b.$willEnter(() => slow.promise);
    const outcome = route.b.$push();
    await flush();
    route.a.$autorun(() => seen.push(router.$location!.ref));
    slow.resolve();
    await outcome;
    await route.c.$push();
    expect(seen).not.to.include('/c');
  });

  it("a child's hook and loader, added by the parent's before hook, take part", async () => {
    const {route} = await openShop('/a');
    const log: string[] = [];
    route.orders.$beforeEnter(async () => {
      await flush();
      route.orders.id.$beforeEnter(() => void log.push('hook'));
      route.orders.id.$load(() => log.push(`load while matched: ${route.orders.$matched}`));
    });
    await route.orders.id.$push({id: 1});
    expect(log).to.eql(['hook', 'load while matched: false']);
  });

  it('a loader added during the will hooks runs on commit', async () => {
    const {route} = await openShop('/a');
    const slow = deferred();
    route.orders.$willEnter(() => slow.promise);
    const outcome = route.orders.id.$push({id: 4});
    await flush();
    const order = route.orders.id.$load(next => next.$params.id);
    slow.resolve();
    await outcome;
    await flush();
    expect([order.status, order.value]).to.eql(['ready', 4]);
  });

  it('an $autorun that is added during willLeave stops too', async () => {
    const {route, router} = await openShop('/a');
    const seen: string[] = [];
    route.a.$willLeave(() => route.a.$autorun(() => seen.push(router.$location!.ref)));
    await route.b.$push();
    await route.c.$push();
    expect(seen).not.to.include('/c');
  });

  it('a $before that is removed meanwhile is not asked', async () => {
    const {route, router} = await openShop('/a');
    router.$before(() => flush().then(remove));
    const remove = router.$before(() => false);
    expect(await route.b.$push()).to.eql(DONE);
  });

  it('a service added to a matched route hears it being left', async () => {
    const {route} = await openShop('/a');
    route.a.$service(async () => ({beforeLeave: () => false}));
    expect(await route.b.$push()).to.eql(VETOED);
  });
});

describe('$dispose in the middle of a navigation', () => {
  for (const [name, attach] of Object.entries({...UNDECIDED, ...CERTAIN})) {
    it(`ends one that waits for ${name}, and nothing follows`, async () => {
      const shop = await openShop('/a');
      const {route, router, history} = shop;
      const slow = deferred();
      const log = logHooks([route.a, route.b]);
      attach(shop, () => slow.promise);
      const outcome = route.b.$push({}, {onComplete: () => log.push('onComplete')});
      const settled = router.$settled();
      await flush();
      log.length = 0;
      router.$dispose();
      expect(await outcome).to.eql(SUPERSEDED);
      await settled;
      slow.resolve();
      await flush();
      expect(log).to.eql([]);
      expect(stackOf(history)).to.equal('[/a]');
      expect([history.pending, router.$pending]).to.eql([undefined, undefined]);
    });
  }

  for (const [name, attach] of Object.entries({...UNDECIDED, ...CERTAIN, ...COMMITTED})) {
    it(`runs no further hook when it is called from ${name}`, async () => {
      const shop = await openShop('/a');
      const {route, router, history} = shop;
      const log: string[] = [];
      attach(shop, () => {
        router.$dispose();
        log.length = 0;
      });
      logHooks([route.a, route.b], log);
      router.$after(() => log.push('$after'));
      await route.b.$push({}, {onComplete: () => log.push('onComplete')});
      await router.$settled();
      await flush();
      expect(log).to.eql([]);
      expect(history.ref).to.equal(name in COMMITTED ? '/b' : '/a');
    });
  }
});

describe('after $dispose', () => {
  it('what a late module attaches to a route never starts', async () => {
    const {router, route, history} = await openShop('/a');
    const log: string[] = [];
    let prompts = 0;
    history.promptOnUnload = () => {
      prompts++;
      return () => prompts--;
    };
    router.$dispose();

    const handle = route.a.$load(() => log.push('$load'));
    route.a.$autorun(() => log.push('$autorun'));
    route.a.$block(() => true);
    await Promise.all([handle.reload(), route.b.$preload()]);
    expect([handle.status, log, prompts]).to.eql(['idle', [], 0]);
  });
});
