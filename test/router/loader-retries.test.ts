import {expect} from 'chai';
import {isNotFound, notFound} from 'snapback-router';
import {offline} from './loading.js';
import {flush} from './setup.js';
import {observe, openShop} from './shop.js';

async function open(cache = 0) {
  const shop = await openShop('/a');
  const server = {error: undefined as unknown, version: 1};
  const list = shop.route.orders.$load(
    async () => (server.error ? Promise.reject(server.error) : `list ${server.version}`),
    {cache},
  );
  const order = shop.route.orders.id.$load(async (_next, {get}) => `order of ${await get(list)}`);
  return {...shop, server, list, order};
}

describe('a loader that has failed', () => {
  async function openFailed() {
    const app = await open();
    app.server.error = offline;
    await app.route.orders.id.$push({id: 7});
    app.server.error = undefined;
    return app;
  }

  for (const ref of ['/orders', '/orders/8', '/orders/7/edit']) {
    it(`is run again by a navigation to ${ref}`, async () => {
      const {router, list} = await openFailed();
      await router.$push(ref);
      expect([list.value, router.$status]).to.eql(['list 1', 200]);
    });
  }

  it('is run again by the reload of a loader that builds on it', async () => {
    const {list, order} = await openFailed();
    await order.reload();
    expect([list.value, order.value]).to.eql(['list 1', 'order of list 1']);
  });

  it('is run again for a sidebar whose loader may need it, and not by a revalidation', async () => {
    const {router, sidebar, list} = await openFailed();
    const cart = sidebar.cart.$load((_next, {get}) => get(list));
    await router.$revalidate();
    expect(list.status).to.equal('failed');
    await sidebar.cart.$push();
    expect(cart.value).to.equal('list 1');
  });
});

describe('a silent refresh that fails', () => {
  async function comeBack(error: unknown = offline) {
    const app = await open(60_000);
    await app.route.orders.id.$push({id: 7});
    await app.route.a.$push();
    app.server.error = error;
    await app.router.$back().then(flush);
    return app;
  }

  it('leaves the handle ready with its value, and has the failure in error', async () => {
    const {router, list, order} = await comeBack();
    expect([list.status, list.value, list.error]).to.eql(['ready', 'list 1', offline]);
    expect([order.value, router.$status]).to.eql(['order of list 1', 200]);
  });

  it('is made again by the next navigation, with the value on show throughout', async () => {
    const {route, server, list} = await comeBack();
    const seen = observe(() => `${list.status} ${list.value}`);
    Object.assign(server, {error: undefined, version: 2});
    await route.orders.$push().then(flush);
    expect([seen, list.error]).to.eql([['ready list 1', 'ready list 2'], undefined]);
  });

  it('leaves the value in the cache', async () => {
    const {router, list} = await comeBack();
    await router.$forward();
    await router.$back();
    expect([list.status, list.value]).to.eql(['ready', 'list 1']);
  });

  it('still counts if it is notFound(), and so does a reload that fails', async () => {
    const missing = (await comeBack(notFound())).list;
    expect([missing.status, isNotFound(missing.error)]).to.eql(['failed', true]);
    const {list} = await comeBack();
    await list.reload();
    expect([list.status, list.hasValue]).to.eql(['failed', false]);
  });
});
