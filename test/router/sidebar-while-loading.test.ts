import {expect} from 'chai';
import {flush, stackOf} from './setup.js';
import {DONE, openShop} from './shop.js';

describe('a push of a parallel route while another page loads', () => {
  async function startLoading(ref = '/a') {
    const shop = await openShop(ref);
    let finish!: () => void;
    shop.route.b.$load(() => new Promise<void>(resolve => (finish = resolve)));
    const loading = shop.route.b.$push();
    await flush();
    return {...shop, loading, finish};
  }

  it('opens beside that page, as it would on a fast server', async () => {
    const {router, sidebar, history, loading, finish} = await startLoading();
    const opening = sidebar.cart.$push();
    await flush();
    finish();
    await router.$settled();
    expect(stackOf(history)).to.equal('/a /b [/b?_sidebar=/cart]');
    expect([await loading, await opening]).to.eql([DONE, DONE]);
  });

  it('closes beside it too', async () => {
    const {router, history, finish} = await startLoading('/a?_sidebar=/cart');
    const closing = router.$().$leave('sidebar').$push();
    finish();
    expect([await closing, history.ref]).to.eql([DONE, '/b']);
  });

  it('is superseded with that page by a newer navigation', async () => {
    const {route, sidebar, history} = await startLoading();
    const opening = sidebar.cart.$push();
    await route.orders.$push();
    expect(await opening).to.eql({status: 'superseded'});
    expect(stackOf(history)).to.equal('/a [/orders]');
  });

  it('takes the place of that page if it has a mask', async () => {
    const {sidebar, history, loading} = await startLoading();
    await sidebar.cart.$push({}, {mask: '/cart'});
    expect([await loading, history.ref]).to.eql([{status: 'superseded'}, '/a?_sidebar=/cart']);
  });
});
