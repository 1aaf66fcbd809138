import {expect} from 'chai';
import {ReadOnlyHistory} from 'snapback-router';
import {expectError, expectFailed} from '../support/errors.js';
import {stackOf} from './setup.js';
import {DONE, errorsOf, openShop, redirectedTo, shopOn} from './shop.js';

const REF_LIMIT = 2_097_152;

describe('redirects', () => {
  for (const style of ['returned', 'called'] as const) {
    /** Each order sends on to the next, up to the last. */
    async function chainTo(last: number) {
      const shop = await openShop();
      const {id} = shop.route.orders;
      id.$beforeEnter(({$params}) => {
        if ($params.id === last) return undefined;
        const params = {id: $params.id + 1};
        return style === 'returned' ? id.$(params) : void id.$push(params);
      });
      return {...shop, errors: errorsOf(shop.router), outcome: await id.$push({id: 0})};
    }

    it(`that are ${style} may number 20`, async () => {
      const {outcome, history} = await chainTo(20);
      expect(outcome).to.deep.equal(redirectedTo('/orders/20'));
      expect(stackOf(history)).to.equal('/ [/orders/20]');
    });

    it(`that are ${style} may not number 21`, async () => {
      const {outcome, router, history, errors} = await chainTo(21);
      await router.$settled();
      expectFailed(outcome, 'redirect-loop');
      expect(errors).to.have.length(1);
      expect(stackOf(history)).to.equal('[/]');
    });
  }

  it('between two guards fail with the chain, and the app goes on', async () => {
    const {router, route} = await openShop();
    const errors = errorsOf(router);
    route.a.$beforeEnter(() => route.b);
    route.b.$beforeEnter(() => route.a);
    expect(expectFailed(await route.a.$push(), 'redirect-loop')).to.match(/\/a\W+\/b\W+\/a/);
    expect(errors).to.have.ordered.members([router.$error!.error]);
    expect(await route.c.$push()).to.deep.equal(DONE);
  });

  it('after an await end with 1,000 superseded navigations', async () => {
    const {router, route, history} = await openShop();
    const errors = errorsOf(router);
    let calls = 0;
    route.a.$beforeEnter(async () => {
      await Promise.resolve();
      // The bound keeps a broken limit from hanging the run.
      if (++calls < 2000) void route.a.$push({q: `${calls}`});
    });
    await route.a.$push();
    await router.$settled();
    expect(calls).to.be.within(1000, 1001);
    expect(errors).to.have.length(1);
    expect(errors[0]).to.include({code: 'redirect-loop'});
    expect(stackOf(history)).to.equal('[/]');
    expect(await route.c.$push()).to.deep.equal(DONE);
  });

  it('leave no entry for the refused page', async () => {
    const {router, route, history} = await openShop('/a');
    route.b.$beforeEnter(() => void route.signIn.$replace());
    await route.b.$push();
    expect(stackOf(history)).to.equal('/a [/sign-in]');
    await router.$back();
    expect(route.a.$matched).to.equal(true);
  });
});

describe('the length of a ref', () => {
  const longest = 'x'.repeat(REF_LIMIT - 1 - '/files/'.length);

  it('may be just under the limit', async () => {
    const {route} = await openShop();
    expect(await route.files.name.$push({name: longest})).to.deep.equal(DONE);
    expect(route.files.name.$params.name.length).to.equal(longest.length);
  });

  it('is refused at once at the limit', async () => {
    const {router, route} = await openShop();
    expectError(() => router.$push(`/files/${longest}x`), 'invalid-ref');
    expectError(() => route.files.name.$push({name: `${longest}x`}), 'invalid-ref');
    expect(router.$resolve(`/files/${longest}x`)).to.equal(undefined);
    expect(router.$routing).to.equal(false);
  });

  it('may be made up of very many query keys', async () => {
    const search = Array.from({length: 50_000}, (_, index) => `k${index}=1`).join('&');
    const {router, history} = await openShop('/b');
    await router.$push(`/a?${search}`);
    await router.$push('?_sidebar=/cart');
    expect(history.ref === `/a?_sidebar=/cart&${search}`).to.equal(true);
  });
});

describe('an error', () => {
  it('in a call throws at once, names the route, and starts nothing', async () => {
    const {router, route} = await openShop();
    const {name} = route.files;
    expectError(() => name.$push(), 'missing-param', 'route.files.name');
    expectError(() => name.$push({name: '..'}), 'invalid-param', 'route.files.name');
    expectError(() => route.b.$push({q: '1'} as never), 'unknown-param', 'route.b');
    expectError(() => router.$push('b'), 'invalid-ref', '"b"');
    expectError(() => router.$route({x: {$matches: 'y'}} as never), 'invalid-schema');
    expectError(() => router.$(undefined as never), 'invalid-argument');
    expectError(() => route.b.$beforeEnter(undefined as never), 'invalid-argument');
    expect(router).to.include({$routing: false, $error: undefined});
  });

  it('is uncloneable-data for a function in data, and nothing changes', async () => {
    const {router, route, history} = await openShop('/a');
    const errors = errorsOf(router);
    expectFailed(await route.b.$push({}, {data: {call() {}}}), 'uncloneable-data');
    expect(errors).to.have.length(1);
    expect(stackOf(history)).to.equal('[/a]');
    expect(route.a.$matched).to.equal(true);
  });

  it('is read-only on a history that only builds links', async () => {
    const {router, route} = shopOn(new ReadOnlyHistory({prefix: '/app'}));
    await router.$settled();
    expect(route.orders.id.$href({id: 7})).to.equal('/app/orders/7');
    expectError(() => route.b.$push(), 'read-only');
  });

  it('is disposed once the router is', async () => {
    const {router, route} = await openShop();
    router.$dispose();
    expectError(() => route.b.$push(), 'disposed');
    expectError(() => router.$back(), 'disposed');
    expectError(() => router.$route({late: true}), 'disposed');
  });
});
