import {expect} from 'chai';
import {openLayer, removeEntries} from 'snapback-router';
import {deferred, flush, stackOf} from './setup.js';
import {DONE, SUPERSEDED, VETOED, errorsOf, hang, openShop} from './shop.js';

describe("a revalidation that a sidebar's guard refuses", () => {
  const REFUSALS = {vetoes: () => false, throws: () => Promise.reject(new Error('expired'))};
  for (const [name, refuse] of Object.entries(REFUSALS)) {
    for (const redirects of [true, false]) {
      it(`asks no layer if it ${name}, and the page ${redirects ? 'redirects' : 'stays'}`, async () => {
        const {router, route, sidebar, history} = await openShop('/a?_sidebar=/cart');
        errorsOf(router);
        let isSignedIn = true;
        route.a.$guard(() => isSignedIn || !redirects || route.signIn);
        sidebar.cart.$guard(() => isSignedIn || refuse());
        await router.$settled();
        const log: string[] = [];
        openLayer(history, {
          canClose: () => (log.push('asked'), false),
          onClose: () => log.push('closed'),
        });
        isSignedIn = false;
        await router.$revalidate();
        await router.$settled();
        expect([history.ref, log]).to.eql(redirects ? ['/sign-in', ['closed']] : ['/a', []]);
      });
    }
  }
});

describe('a newer navigation during a slow will hook', () => {
  async function openPreparing(canClose?: () => boolean) {
    const shop = await openShop('/a');
    shop.route.b.$willEnter(hang);
    openLayer(shop.history, {canClose});
    const outcome = shop.route.b.$push();
    await flush();
    return {...shop, outcome};
  }

  it('asks a layer that has got dirty meanwhile', async () => {
    let isClean = true;
    const {route, history, outcome} = await openPreparing(() => isClean);
    isClean = false;
    expect([await route.c.$push(), await outcome]).to.eql([VETOED, SUPERSEDED]);
    expect(stackOf(history)).to.equal('[/a]');
  });

  it('then builds on the page on show', async () => {
    const {router, history} = await openPreparing(() => true);
    await router.$push('?q=1');
    expect(stackOf(history)).to.equal('/a [/a?q=1]');
  });

  it('goes on waiting through an unrelated removal', async () => {
    const {route, history} = await openShop('/c', '/a');
    const slow = deferred();
    route.b.$willEnter(() => slow.promise);
    openLayer(history, {canClose: () => true});
    const outcome = route.b.$push();
    await flush();
    const removal = await removeEntries(history, ({ref}) => ref === '/c');
    slow.resolve();
    expect([removal, await outcome, stackOf(history)]).to.eql([DONE, DONE, '/a [/b]']);
  });

  it('commits the waiting one if no layer has a say', async () => {
    const {route, history, outcome} = await openPreparing();
    expect([await route.c.$push(), await outcome]).to.eql([DONE, DONE]);
    expect(stackOf(history)).to.equal('/a /b [/c]');
  });
});
