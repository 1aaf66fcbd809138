import {expect} from 'chai';
import {dehydrate, hydrate, type DehydratedState} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {offline, shown} from './loading.js';
import {createRouter, deferred, flush} from './setup.js';
import {createShop, hang, observe} from './shop.js';

const REF = '/orders/7?page=2&_sidebar=/cart';

/** Each value says which side loaded it. */
function createApp(side: 'server' | 'browser', ref = REF, state?: unknown) {
  const shop = createShop(ref);
  const {router, route, sidebar} = shop;
  const runs: string[] = [];
  const load = (name: string) => () => (runs.push(name), `${name} by ${side}`);
  const list = route.orders.$load(load('list'));
  const handles = {
    list,
    order: route.orders.id.$load(async (_next, {get}) => (await get(list), load('order')())),
    notes: route.orders.id.$load(load('notes'), {defer: true}),
    nothing: route.orders.id.$load(() => void runs.push('nothing')),
    cart: sidebar.cart.$load(load('cart')),
  };
  if (side === 'browser') hydrate(router, state);
  return {...shop, ...handles, runs};
}

async function stateOf({router}: {router: Parameters<typeof dehydrate>[0]}) {
  await router.$settled();
  return JSON.parse(JSON.stringify(dehydrate(router))) as DehydratedState;
}

async function openBrowser(ref = REF, state?: unknown) {
  const app = createApp('browser', ref, state ?? (await stateOf(createApp('server'))));
  await app.router.$settled();
  return app;
}

describe('dehydrate and hydrate', () => {
  it("give the first navigation the server's results, and run no loader", async () => {
    const app = createApp('browser', `${REF}#top`, await stateOf(createApp('server')));
    const seen = observe(() => [app.list, app.order, app.notes, app.nothing, app.cart].map(shown));
    await app.router.$settled();
    await flush();
    expect(seen.slice(1)).to.eql([
      ['list by server', 'order by server', 'notes by server', undefined, 'cart by server'].map(
        value => `ready ${value}`,
      ),
    ]);
    expect(app.runs).to.eql([]);
  });

  it('serve loaders that are declared after the call, or by a hook', async () => {
    const server = createShop('/a');
    server.route.a.$load(() => 'server');
    const state = await stateOf(server);
    const {router, route} = createShop('/a');
    hydrate(router, state);
    let data!: {value: unknown};
    route.a.$beforeEnter(() => flush().then(() => void (data = route.a.$load(() => 'browser'))));
    await router.$settled();
    expect(data.value).to.equal('server');
  });

  it('serve no reload and no later visit', async () => {
    const {router, order, cart} = await openBrowser();
    await cart.reload();
    await router.$push('/b');
    await router.$back();
    expect([cart.value, order.value]).to.eql(['cart by browser', 'order by browser']);
  });

  it('serve nothing after a $reload that comes first', async () => {
    const {router, list} = createApp('browser', REF, await stateOf(createApp('server')));
    await Promise.all([router.$reload(), router.$settled()]);
    expect(list.value).to.equal('list by browser');
  });

  it('serve an app that names its user as it starts', async () => {
    const {router, list} = createApp('browser', REF, await stateOf(createApp('server')));
    await router.$setUser('ada');
    await router.$settled();
    expect(list.value).to.equal('list by server');
  });

  it('remember which loader built on which', async () => {
    const {list, order, runs} = await openBrowser();
    await list.reload();
    expect([order.value, runs]).to.eql(['order by browser', ['list', 'order']]);
  });

  it('leave out loaders that are pending, failed or marked', async () => {
    const server = createShop('/a');
    server.route.a.$load(hang, {defer: true});
    server.route.a.$load(() => Promise.reject(offline));
    server.route.a.$load(() => 'secret', {hydrate: false});
    server.route.a.$load(() => 'disposed').dispose();
    server.route.a.$load(() => 'server');
    const state = await stateOf(server);
    expect(JSON.stringify(state)).not.to.match(/secret|offline/);

    const {router, route} = createShop('/a');
    const handles = Array.from({length: 5}, () => route.a.$load(() => 'browser'));
    hydrate(router, state);
    await router.$settled();
    expect(handles.map(({value}) => value).join()).to.equal(`${'browser,'.repeat(4)}server`);
  });

  for (const ref of [
    '/orders/8?page=2&_sidebar=/cart',
    '/orders/7?page=2',
    REF.replace('=2', '=3'),
  ]) {
    it(`ignore results for another page than ${ref}, on a later visit to theirs too`, async () => {
      const {router, list, cart} = await openBrowser(ref);
      expect(list.value).to.equal('list by browser');
      await router.$push('/b?_sidebar=/help');
      await router.$scratch().$(REF).$push();
      expect([list.value, cart.value]).to.eql(['list by browser', 'cart by browser']);
    });
  }

  for (const ref of [`${REF}&utm_source=mail`, '/orders//07/?_sidebar=/cart/&page=2']) {
    it(`serve the same page under another spelling: ${ref}`, async () => {
      const {list, runs} = await openBrowser(ref);
      expect([list.value, runs]).to.eql(['list by server', []]);
    });
  }

  for (const [served, own] of [
    [['audit', 'orders'], ['orders']],
    [['orders'], ['banner', 'orders']],
  ] as const) {
    it(`skip a route with the loaders ${served.join()} on one side and ${own.join()} on the other`, async () => {
      const server = createShop('/a');
      server.route.$load(() => 'root by server');
      for (const name of served) server.route.a.$load(() => `${name} by server`);
      const state = await stateOf(server);
      const {router, route} = createShop('/a');
      const root = route.$load(() => 'root');
      const handles = own.map(name => route.a.$load(() => name));
      hydrate(router, state);
      await router.$settled();
      expect([root, ...handles].map(({value}) => value)).to.eql(['root by server', ...own]);
    });
  }

  it('ignore data that is unreadable or foreign', async () => {
    const state = await stateOf(createApp('server'));
    const withResults = (results: unknown) => ({...state, results});
    for (const bad of [
      '',
      7,
      [],
      {},
      JSON.stringify(state),
      {...state, version: 2},
      {...state, ref: 7},
      {...state, counts: null, others: 7},
      withResults(null),
      withResults('text'),
      withResults([null, 7, {}, {loader: 'route.other #1', sources: []}]),
      withResults(state.results.map(result => ({...result, sources: 7}))),
    ]) {
      const {list} = await openBrowser(REF, bad);
      expect(list.value, JSON.stringify(bad)).to.equal('list by browser');
    }
    for (const bad of [undefined, null]) await createApp('browser', REF, bad).router.$settled();
  });

  it('do nothing once the first navigation has committed', async () => {
    const {router, list} = await openBrowser('/b');
    hydrate(router, await stateOf(createApp('server')));
    await router.$push(REF);
    expect(list.value).to.equal('list by browser');
  });

  it('refuse what is no router', () => {
    expectError(() => dehydrate({} as never), 'invalid-argument');
    expectError(() => hydrate(undefined as never, {}), 'invalid-argument');
  });
});

describe("the server's results, while lazy routes are on their way", () => {
  function open(user: {name: string}, chunk?: Promise<void>) {
    const {router} = createRouter('/me/mail');
    const feature = router.$route({me: true}).me.$lazy(async parent => {
      await chunk;
      return parent.$mount({mail: true}).mail.$load(() => `mail of ${user.name}`);
    });
    return {router, feature};
  }

  for (const call of ['$setUser', '$signOut']) {
    it(`do not outlast ${call}`, async () => {
      const [user, chunk] = [{name: 'ada'}, deferred()];
      const state = await stateOf(open(user));
      const {router, feature} = open(user, chunk.promise);
      hydrate(router, state);
      void router.$setUser('ada');
      await flush();
      user.name = 'bob';
      const outcome =
        call === '$setUser' ? router.$setUser('bob') : router.$signOut({to: '/me/mail'});
      await flush();
      chunk.resolve();
      await outcome;
      expect(feature.value?.value).to.equal('mail of bob');
    });
  }
});
