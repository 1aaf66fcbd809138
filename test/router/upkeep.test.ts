import {expect} from 'chai';
import {entryState, notFound, openLayer} from 'snapback-router';
import {createRouter, deferred, flush, stackOf} from './setup.js';
import {DONE, SUPERSEDED, VETOED, logHooks, observe, openShop, type Shop} from './shop.js';

const UPKEEP: Record<string, [(shop: Shop) => Promise<unknown>, string]> = {
  '$revalidate()': [({router}) => router.$revalidate(), '/c /a'],
  'two of them': [({router}) => (router.$revalidate(), router.$revalidate()), '/c /a'],
  '$setUser()': [({router}) => router.$setUser('ada'), '/c /a'],
  'a removal': [({route}) => route.c.$removeEntries(), '/a'],
  'a late query write': [({route}) => route.a.$replace({q: 'lamp'}), '/c /a?q=lamp'],
};

for (const [name, [upkeep, behind]] of Object.entries(UPKEEP)) {
  describe(name, () => {
    const WAITS: Record<string, (shop: Shop, wait: Promise<void>) => unknown> = {
      data: ({route}, wait) => route.b.$load(() => wait),
      'lazy routes': ({route}, wait) => route.b.$lazy(() => wait),
    };
    for (const [what, hold] of Object.entries(WAITS)) {
      it(`does not swallow a click that waits for ${what}`, async () => {
        const shop = await openShop('/c', '/a');
        const {router, route, history} = shop;
        const slow = deferred();
        hold(shop, slow.promise);
        const log = logHooks([route.a]);
        const click = route.b.$push();
        const pending = observe(() => router.$pending?.to.ref);
        await flush();
        expect(await upkeep(shop)).to.eql(DONE);
        slow.resolve();
        expect([await click, stackOf(history)]).to.eql([DONE, `${behind} [/b]`]);
        expect([...new Set(pending)]).to.eql(['/b', undefined]);
        expect(log).to.eql(['beforeLeave a', 'willLeave a', 'afterLeave a']);
        expect(router.$transition!.from!.ref).to.equal(behind.split(' ').at(-1));
      });
    }

    for (const answer of ['proceed', 'stay'] as const) {
      it(`leaves a leave dialog open, whose ${answer}() still counts`, async () => {
        const shop = await openShop('/c', '/a');
        const blocker = shop.route.a.$block(() => true);
        const click = shop.route.b.$push();
        await flush();
        const seen = observe(() => blocker.blocked?.to.ref);
        await upkeep(shop).then(flush);
        expect(seen).to.eql(['/b']);
        blocker[answer]();
        expect(await click).to.eql(answer === 'stay' ? VETOED : DONE);
      });
    }
  });
}

describe('a click whose page is loading', () => {
  async function openLoading(ref = '/a') {
    const shop = await openShop(ref);
    const slow = deferred();
    const calls: AbortSignal[] = [];
    shop.route.b.$load((_next, {signal}) => (calls.push(signal), slow.promise));
    const click = shop.route.b.$push();
    await flush();
    return {...shop, slow, calls, click};
  }

  it('is judged again after a revalidation', async () => {
    const {router, route, slow, click} = await openLoading();
    let isAllowed = true;
    route.b.$guard(() => isAllowed);
    isAllowed = false;
    await router.$revalidate();
    slow.resolve();
    expect([await click, route.a.$matched]).to.eql([VETOED, true]);
  });

  it('keeps its requests through a revalidation only if the user is known to be the same', async () => {
    const {router, calls} = await openLoading();
    await router.$revalidate().then(flush);
    expect(calls.map(signal => signal.aborted)).to.eql([true, false]);
    await router.$setUser('ada').then(flush);
    const count = calls.length;
    await router.$revalidate().then(flush);
    expect([calls.length, calls.at(-1)!.aborted]).to.eql([count, false]);
  });

  it('leaves a sidebar that a replace has opened meanwhile', async () => {
    const {sidebar, slow, click} = await openLoading();
    const log = logHooks([sidebar.cart]);
    await sidebar.cart.$replace();
    slow.resolve();
    expect([await click, sidebar.cart.$matched]).to.eql([DONE, false]);
    expect(log.slice(3)).to.eql(
      ['beforeLeave', 'willLeave', 'afterLeave'].map(hook => `${hook} sidebar.cart`),
    );
  });

  it('is still ended by the replace of a guard that its code has brought', async () => {
    const {route, slow, click} = await openLoading();
    route.b.$guard(() => flush().then(() => void route.a.$replace()));
    slow.resolve();
    expect([await click, route.b.$matched]).to.eql([SUPERSEDED, false]);
  });

  it('lets a query write during its will hooks build on the page on show', async () => {
    const {router, route, history} = await openShop('/orders?page=2');
    const preparing = deferred();
    await router.$replace('#x', {data: 'kept'});
    route.b.$willEnter(() => preparing.promise);
    const click = route.b.$push();
    await flush();
    await route.orders.$replace({tag: ['new']});
    preparing.resolve();
    expect([await click, stackOf(history)]).to.eql([DONE, '/orders?page=2&tag=new [/b]']);
    expect(router.$previous!.data).to.equal('kept');
  });
});

describe('the question that a revalidation asks', () => {
  it('is not answered by a click that arrives at the same blocker meanwhile', async () => {
    const {router, route} = await openShop('/orders');
    const code = deferred();
    let isAllowed = true;
    route.orders.$guard(() => isAllowed || notFound());
    route.orders.id.$lazy(() => code.promise);
    const blocker = route.orders.$block(() => true);
    void route.orders.id.$push({id: 7});
    await flush();
    isAllowed = false;
    const outcome = router.$revalidate();
    await flush();
    code.resolve();
    await flush();
    blocker.proceed();
    expect([await outcome, route.orders.$matched]).to.eql([DONE, false]);
  });
});

describe('a removal and a push in one run', () => {
  it('both happen', async () => {
    const {route, history} = await openShop('/', '/orders/7');
    void route.orders.id.$removeEntries({id: 7});
    await route.b.$push();
    expect(stackOf(history)).to.equal('/ [/b]');
  });
});

describe('a change of the query on another spelling of the page', () => {
  for (const ref of ['/shop/', '/kim@example.test', '/kim%40example.test/']) {
    it(`asks no blocker on ${ref}, and keeps the layer and the draft`, async () => {
      const {router, history} = createRouter(ref);
      const route = router.$route({name: {$match: /[^/]+/, $query: {tag: true}}});
      await router.$settled();
      let isOpen = true;
      router.$block(() => true);
      route.name.$block(() => true);
      entryState(history, 'draft').set('text');
      openLayer(history, {onClose: () => (isOpen = false)});
      expect(await route.name.$replace({tag: 'new'})).to.eql(DONE);
      expect([isOpen, entryState(history, 'draft').get()]).to.eql([true, 'text']);
    });
  }
});
