import {expect} from 'chai';
import {flush} from './setup.js';
import {DONE, manualLoader, observe, openShop} from './shop.js';

const offline = new Error('offline');

describe('a deferred loader', () => {
  it('does not hold the navigation, and is pending from the commit on', async () => {
    const {route} = await openShop();
    const {handle, requests} = manualLoader(route.a, {defer: true});
    const seen = observe(() => `${route.a.$matched} ${handle.status} ${handle.value}`);
    expect(await route.a.$push()).to.eql(DONE);
    requests[0]!.resolve('data');
    await flush();
    expect(seen).to.eql(['false idle undefined', 'true pending undefined', 'true ready data']);
  });

  it('shows nothing of the previous parameters while it is pending', async () => {
    const {route} = await openShop('/orders/1');
    const {handle, requests} = manualLoader(route.orders.id, {defer: true});
    requests[0]!.resolve('one');
    await flush();
    const seen = observe(() => `${route.orders.id.$params.id} ${handle.status} ${handle.value}`);
    await route.orders.id.$push({id: 2});
    await route.orders.id.$push({id: 3});
    requests[2]!.resolve('three');
    requests[1]!.resolve('two');
    await flush();
    expect(seen).to.eql([
      '1 ready one',
      '2 pending undefined',
      '3 pending undefined',
      '3 ready three',
    ]);
    expect(requests[1]!.signal.aborted).to.equal(true);
  });

  it('shows an early answer only with the commit that another loader holds up', async () => {
    const {route} = await openShop();
    const {requests} = manualLoader(route.a);
    const quick = route.a.$load(() => 'quick', {defer: true});
    const seen = observe(() => `${route.a.$matched} ${quick.status}`);
    const outcome = route.a.$push();
    await flush();
    requests[0]!.resolve('slow');
    await outcome;
    expect(seen).to.eql(['false idle', 'true ready']);
  });

  it('can fail after the commit', async () => {
    const {route} = await openShop();
    const {handle, requests} = manualLoader(route.a, {defer: true});
    await route.a.$push();
    requests[0]!.reject(offline);
    await flush();
    expect([handle.status, handle.error]).to.eql(['failed', offline]);
  });

  it('never lands once its route is left, not even on the next visit', async () => {
    const {router, route} = await openShop();
    const {handle, requests} = manualLoader(route.a, {defer: true});
    await route.a.$push();
    await route.b.$push();
    await router.$back();
    requests[0]!.resolve('old');
    await flush();
    expect([handle.status, requests[0]!.signal.aborted]).to.eql(['pending', true]);
  });
});

describe('reload', () => {
  async function openOrder() {
    const shop = await openShop('/orders/1');
    const loader = manualLoader(shop.route.orders.id);
    loader.requests[0]!.resolve('first');
    await flush();
    return {...shop, ...loader};
  }

  it('runs again without navigating, and keeps the value meanwhile', async () => {
    const {router, handle, requests} = await openOrder();
    const seen = observe(() => `${router.$routing} ${handle.status} ${handle.value}`);
    const {reload} = handle;
    const reloaded = reload();
    requests[1]!.resolve('second');
    await reloaded;
    expect(seen).to.eql(['false ready first', 'false pending first', 'false ready second']);
    expect(requests[1]!.params).to.eql(requests[0]!.params);
  });

  it('resolves on a failure too, and the next one clears the error', async () => {
    const {handle, requests} = await openOrder();
    const failing = handle.reload();
    requests[1]!.reject(offline);
    await failing;
    expect([handle.status, handle.error]).to.eql(['failed', offline]);

    const retry = handle.reload();
    expect([handle.status, handle.error]).to.eql(['pending', undefined]);
    requests[2]!.resolve('third');
    await retry;
    expect([handle.status, handle.value]).to.eql(['ready', 'third']);
  });

  it('gets past a run that hangs, whose caller is let go', async () => {
    const {handle, requests} = await openOrder();
    let released = false;
    void handle.reload().then(() => (released = true));
    void handle.reload();
    requests[2]!.resolve('third');
    await flush();
    expect([released, requests[1]!.signal.aborted]).to.eql([true, true]);
    requests[1]!.resolve('second');
    await flush();
    expect(handle.value).to.equal('third');
  });

  it('is for the committed page while a navigation is pending, and never lands on the next', async () => {
    const {route, handle, requests} = await openOrder();
    const outcome = route.orders.id.$push({id: 2});
    await flush();
    void handle.reload();
    expect(requests.map(each => each.params.id)).to.eql([1, 2, 1]);
    requests[1]!.resolve('two');
    await outcome;
    requests[2]!.resolve('one');
    await flush();
    expect([handle.status, handle.value]).to.eql(['ready', 'two']);
  });

  it('does nothing while the route is not matched', async () => {
    const {route} = await openShop();
    const {handle, requests} = manualLoader(route.a);
    await handle.reload();
    expect([handle.status, requests]).to.eql(['idle', []]);
  });
});
