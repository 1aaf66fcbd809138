import {expect} from 'chai';
import {isNotFound, notFound, redirect, type RouterError} from 'snapback-router';
import {expectError, expectFailed} from '../support/errors.js';
import {eventually} from '../support/wait.js';
import {offline, shown} from './loading.js';
import {deferred, flush, stackOf} from './setup.js';
import {
  DONE,
  VETOED,
  createShop,
  errorsOf,
  hang,
  manualLoader,
  observe,
  openShop,
  redirectedTo,
  type Shop,
} from './shop.js';

const fails = (error: unknown) => () => Promise.reject(error);

describe('a loader that throws redirect()', () => {
  const targets = {
    'a route': [({route}: Shop) => route.b, '/b'],
    'a builder': [({route}: Shop) => route.signIn.$({returnTo: 'x'}), '/sign-in?returnTo=x'],
    'a ref': [() => '/c#top', '/c#top'],
    'a route that inherits from the destination': [
      ({route}: Shop) => route.orders.id.edit,
      '/orders/7/edit',
    ],
    'a query': [() => '?page=2', '/orders/7?page=2'],
  } as const;
  for (const [name, [target, ref]] of Object.entries(targets)) {
    it(`goes to ${name}, and the refused page is never shown`, async () => {
      const shop = await openShop();
      let runs = 0;
      shop.route.orders.id.$load(async () => {
        await flush();
        if (!runs++) throw redirect(target(shop));
      });
      const seen = observe(() => shop.router.$location?.ref);
      expect(await shop.route.orders.id.$push({id: 7})).to.eql(redirectedTo(ref));
      expect([seen, stackOf(shop.history)]).to.eql([['/', ref], `/ [${ref}]`]);
    });
  }

  it('does not wait for the other loaders, and aborts them', async () => {
    const {route} = await openShop();
    const {requests} = manualLoader(route.orders);
    route.orders.id.$load(() => {
      throw redirect(route.b);
    });
    expect(await route.orders.id.$push({id: 7})).to.eql(redirectedTo('/b'));
    expect(requests[0]!.signal.aborted).to.equal(true);
  });

  it('overwrites the entry that Back was heading for, and the first one', async () => {
    const {router, route, history} = createShop('/a');
    route.a.$load(fails(redirect(route.b)));
    await router.$settled();
    await route.c.$push();
    route.b.$load(fails(redirect(route.orders)));
    await router.$back();
    expect(stackOf(history)).to.equal('[/orders] /c');
  });

  it('goes nowhere once its navigation is superseded', async () => {
    const {route, history} = await openShop();
    const {requests} = manualLoader(route.a);
    void route.a.$push();
    await flush();
    await route.c.$push();
    requests[0]!.reject(redirect(route.b));
    await flush();
    expect(stackOf(history)).to.equal('/ [/c]');
  });

  for (const defer of [false, true]) {
    it(`meets a limit between two ${defer ? 'deferred' : 'plain'} loaders`, async () => {
      const {router, route} = await openShop();
      const errors = errorsOf(router);
      let runs = 0;
      route.a.$load(() => ++runs < 5000 && fails(redirect(route.b))(), {defer});
      route.b.$load(fails(redirect(route.a)), {defer});
      void route.a.$push();
      await eventually(() => expect((errors[0] as RouterError).code).to.equal('redirect-loop'));
      expect(runs).to.be.below(1000);
    });
  }

  it('goes nowhere in a preload, and is not kept', async () => {
    const {route, history} = await openShop();
    let signedIn = false;
    const data = route.a.$load(() => (signedIn ? 'data' : fails(redirect(route.signIn))()));
    await route.a.$preload();
    await flush();
    expect(stackOf(history)).to.equal('[/]');
    signedIn = true;
    expect([await route.a.$push(), data.value]).to.eql([DONE, 'data']);
  });

  it('redirects the navigation that has taken over its preload', async () => {
    const {route} = await openShop();
    const {requests} = manualLoader(route.a);
    void route.a.$preload();
    const outcome = route.a.$push();
    await flush();
    requests[0]!.reject(redirect(route.b));
    expect(await outcome).to.eql(redirectedTo('/b'));
  });

  it('fails the navigation if the target cannot be built', async () => {
    const {router, route} = await openShop();
    errorsOf(router);
    route.a.$load(fails(redirect(route.orders.id)));
    expectFailed(await route.a.$push(), 'missing-param');
  });

  it('refuses what is no target', () => {
    for (const target of [undefined, null, 7, {}, () => '/a']) {
      expectError(() => redirect(target as never), 'invalid-argument', 'redirect()');
    }
  });
});

describe('a redirect() from the page on show', () => {
  async function openDeferred() {
    const shop = await openShop();
    const loader = manualLoader(shop.route.a, {defer: true});
    await shop.route.a.$push();
    return {...shop, ...loader};
  }

  it('replaces it, and never shows as a failure', async () => {
    const {router, route, history, handle, requests} = await openDeferred();
    route.b.$willEnter(flush);
    const seen = observe(() => `${handle.status} ${router.$status}`);
    requests[0]!.reject(redirect(route.b));
    await eventually(() => expect(stackOf(history)).to.equal('/ [/b]'));
    expect(seen).to.eql(['pending 200', 'idle 200']);
  });

  it('replaces it if a deferred loader threw ahead of the commit', async () => {
    const {route, history} = await openShop();
    route.a.$load(flush);
    route.a.$load(fails(redirect(route.b)), {defer: true});
    expect(await route.a.$push()).to.eql(DONE);
    await eventually(() => expect(stackOf(history)).to.equal('/ [/b]'));
  });

  it('replaces it from a reload, which waits for that', async () => {
    const {route, history, handle, requests} = await openDeferred();
    const reloaded = handle.reload();
    requests[1]!.reject(redirect(route.signIn));
    await reloaded;
    expect(stackOf(history)).to.equal('/ [/sign-in]');
  });

  it('is followed once, though a dependent loader throws it too', async () => {
    const {router, route, history} = await openShop('/a');
    const {handle, requests} = manualLoader(route.a);
    route.a.$load((_next, {get}) => get(handle));
    let asked = 0;
    route.b.$beforeEnter(() => ++asked > 1);
    requests[0]!.reject(redirect(route.b));
    await flush();
    await router.$settled();
    expect([asked, stackOf(history)]).to.eql([1, '[/a]']);
  });

  it('leaves a navigation of the user alone, and goes nowhere once the page is left', async () => {
    const {route, history, requests} = await openDeferred();
    const gate = deferred();
    route.c.$load(() => gate.promise);
    const outcome = route.c.$push();
    requests[0]!.reject(redirect(route.b));
    await flush();
    gate.resolve();
    expect(await outcome).to.eql(DONE);
    await flush();
    expect(stackOf(history)).to.equal('/ /a [/c]');
  });

  it('is followed after all if that navigation is refused', async () => {
    const {route, history, requests} = await openDeferred();
    const answer = deferred<boolean>();
    route.c.$beforeEnter(() => answer.promise);
    const outcome = route.c.$push();
    requests[0]!.reject(redirect(route.b));
    await flush();
    answer.resolve(false);
    expect(await outcome).to.eql(VETOED);
    await eventually(() => expect(stackOf(history)).to.equal('/ [/b]'));
  });

  it('shows no failure when the user turns elsewhere while it is being followed', async () => {
    const {route, history, handle, requests} = await openDeferred();
    route.b.$load(hang);
    route.c.$load(flush);
    const seen = observe(() => handle.status);
    requests[0]!.reject(redirect(route.b));
    await flush();
    await route.c.$push();
    expect([seen, stackOf(history)]).to.eql([['pending', 'idle'], '/ /a [/c]']);
  });

  it('is followed again if what took its place is refused', async () => {
    const {route, history, requests} = await openDeferred();
    const gate = deferred();
    route.b.$load(() => gate.promise);
    route.c.$beforeEnter(() => false);
    requests[0]!.reject(redirect(route.b));
    await flush();
    expect(await route.c.$push()).to.eql(VETOED);
    gate.resolve();
    await eventually(() => expect(stackOf(history)).to.equal('/ [/b]'));
  });

  it('gives up if a hook keeps turning it to a page that is refused', async () => {
    const {route, handle, requests} = await openDeferred();
    route.b.$beforeEnter(async () => {
      await flush();
      void route.c.$push();
    });
    route.c.$beforeEnter(() => false);
    requests[0]!.reject(redirect(route.b));
    await eventually(() => expect(handle.status).to.equal('failed'));
  });

  it('keeps the values of a reload on show until the page is replaced', async () => {
    const {router, route} = await openShop('/a');
    const loaders = [manualLoader(route.a), manualLoader(route.a)];
    for (const {requests} of loaders) requests[0]!.resolve('old');
    await flush();
    route.signIn.$load(flush);
    const seen = observe(() => loaders.map(({handle}) => shown(handle)).join());
    const reloaded = router.$reload();
    for (const {requests} of loaders.reverse()) requests[1]!.reject(redirect(route.signIn));
    await reloaded;
    expect(seen.slice(1)).to.eql(['pending old,pending old', 'idle undefined,idle undefined']);
  });

  it('keeps no value past a reload that ends while it waits for another navigation', async () => {
    const {route, handle, requests} = await openDeferred();
    requests[0]!.resolve('old');
    route.c.$load(hang);
    void route.c.$push();
    await flush();
    const seen = observe(() => shown(handle));
    const reloaded = handle.reload();
    requests[1]!.reject(redirect(route.signIn));
    await reloaded;
    expect(seen).to.eql(['ready old', 'pending old', 'pending undefined']);
  });

  it('becomes the failure of the loader if it is refused', async () => {
    const {route, handle, requests} = await openDeferred();
    route.a.$beforeLeave(() => false);
    requests[0]!.reject(redirect(route.b));
    await eventually(() => expect(handle.status).to.equal('failed'));
  });

  it('goes to a ref exactly as it was written', async () => {
    const {history, requests} = await openDeferred();
    requests[0]!.reject(redirect('/b?flag&q=a%20b#top'));
    await eventually(() => expect(history.ref).to.equal('/b?flag&q=a%20b#top'));
  });

  it('runs a layout again that redirects to its own child', async () => {
    const {route, history} = await openShop();
    const layout = route.orders.$load(
      async next => (next.$exact ? fails(redirect(route.orders.id.$({id: 1})))() : 'layout'),
      {defer: true},
    );
    await route.orders.$push();
    await eventually(() =>
      expect([stackOf(history), layout.value]).to.eql(['/ [/orders/1]', 'layout']),
    );
  });

  it('fails the loader if the target cannot be built', async () => {
    const {route, handle, requests} = await openDeferred();
    requests[0]!.reject(redirect(route.orders.id));
    await eventually(() => expect(handle.error).to.have.property('code', 'missing-param'));
  });
});

describe('a loader that throws notFound()', () => {
  it('commits with its layout, as failed', async () => {
    const {route} = await openShop();
    const layout = route.orders.$load(() => 'layout');
    const order = route.orders.id.$load(fails(notFound()));
    expect(await route.orders.id.$push({id: 7})).to.eql(DONE);
    expect([layout.value, order.status, isNotFound(order.error)]).to.eql([
      'layout',
      'failed',
      true,
    ]);
  });

  it('is told apart from every other error', () => {
    const others = [undefined, null, offline, redirect('/a'), {status: 404}];
    expect(others.filter(isNotFound)).to.eql([]);
  });
});

describe('$status', () => {
  it('follows the page, and disturbs observers only when it changes', async () => {
    const {router, route} = createShop();
    const seen = observe(() => router.$status);
    route.orders.id.$load(({$params: {id}}) =>
      id < 400 ? id : fails(id === 404 ? notFound() : offline)(),
    );
    await router.$settled();
    for (const ref of ['/a', '/orders/404', '/orders/500', '/nowhere', '/orders/1', '/b']) {
      await router.$push(ref);
    }
    expect(seen).to.eql([200, 404, 500, 404, 200]);
  });

  it('is 404 if one loader found nothing and another failed', async () => {
    const {router, route} = await openShop();
    route.orders.$load(fails(offline));
    route.orders.id.$load(fails(notFound()));
    await route.orders.id.$push({id: 7});
    expect(router.$status).to.equal(404);
  });

  it('is 500 after a failed navigation, the first one too, until the next', async () => {
    const {router, route} = createShop('/a');
    errorsOf(router);
    route.a.$beforeEnter(fails(offline));
    await router.$settled();
    expect(router.$status).to.equal(500);
    await route.b.$push();
    expect(router.$status).to.equal(200);
  });

  it('follows a deferred loader, a reload and a disposal', async () => {
    const {router, route} = await openShop('/a');
    const seen = observe(() => router.$status);
    const {handle, requests} = manualLoader(route.a, {defer: true});
    requests[0]!.reject(offline);
    await flush();
    void handle.reload();
    requests[1]!.reject(notFound());
    await flush();
    handle.dispose();
    expect(seen).to.eql([200, 500, 200, 404, 200]);
  });

  it('takes no notice of a preload or of a navigation under way', async () => {
    const {router, route} = await openShop();
    route.a.$load(fails(notFound()));
    await route.a.$preload();
    route.a.$load(hang);
    void route.a.$push();
    await flush();
    expect(router.$status).to.equal(200);
  });
});
