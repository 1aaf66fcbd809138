import {expect} from 'chai';
import {createRouter, flush, nameOf} from './setup.js';
import {DONE, VETOED, manualLoader, observe, openShop} from './shop.js';

describe('$previous', () => {
  it('is the place of the entry behind, and changes only with that', async () => {
    const {router, route} = await openShop('/a');
    const seen = observe(() => router.$previous && nameOf(router.$previous.route));
    await route.orders.id.$push({id: 7}, {data: 'from a'});
    await router.$replace('#x');
    await route.b.$push();
    expect(router.$previous).to.deep.include({params: {id: 7, page: 1, tag: []}, data: 'from a'});
    await route.orders.$removeEntries();
    await router.$back();
    expect(seen).to.eql([undefined, 'a', 'orders.id', 'a', undefined]);
  });

  it('has the title of its route, also of one that is mounted later', async () => {
    const {router, history} = createRouter('/jobs/7');
    const route = router.$route({jobs: true, inbox: true});
    await history.push('/inbox');
    const titles = observe((): string | undefined => router.$previous?.route?.$metadata.title);
    route.jobs.$mount({seven: {$match: '7', $metadata: {title: 'Job 7'}}});
    expect(titles).to.eql([undefined, 'Job 7']);
  });
});

describe('$blocked', () => {
  async function openForms() {
    const shop = await openShop('/a?_sidebar=/cart');
    const late = {isDirty: false};
    shop.route.a.$block(() => true);
    shop.sidebar.cart.$block(() => true);
    shop.router.$block(() => late.isDirty);
    const seen = observe(() => shop.router.$blocked?.transition.to.ref);
    const leave = () => shop.route.b.$push({}, {leaves: 'sidebar'});
    return {...shop, late, seen, leave};
  }

  for (const [answer, outcome] of [
    ['proceed', DONE],
    ['stay', VETOED],
  ] as const) {
    it(`is one question for two forms, which ${answer}() answers for both`, async () => {
      const {router, seen, leave} = await openForms();
      const leaving = leave();
      await flush();
      router.$blocked![answer]();
      expect([await leaving, seen]).to.eql([outcome, [undefined, '/b', undefined]]);
    });
  }

  it('asks nobody again along a redirect', async () => {
    const {router, route, leave} = await openForms();
    route.b.$guard(() => '/c');
    const leaving = leave();
    await flush();
    router.$blocked!.proceed();
    expect(await leaving).to.include({status: 'redirected'});
  });

  it('asks again for a form that has got dirty since', async () => {
    const {router, route, late, seen, leave} = await openForms();
    const {requests} = manualLoader(route.b);
    void leave();
    await flush();
    router.$blocked!.proceed();
    await flush();
    late.isDirty = true;
    requests[0]!.resolve('b');
    await flush();
    expect(seen).to.eql([undefined, '/b', undefined, '/b']);
  });

  it('answers nothing once its question is over', async () => {
    const {router, leave} = await openForms();
    void leave();
    await flush();
    const {proceed, stay} = router.$blocked!;
    stay();
    const leaving = leave();
    await flush();
    proceed();
    await flush();
    router.$blocked!.stay();
    expect(await leaving).to.eql(VETOED);
  });
});
