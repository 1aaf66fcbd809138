import {expect} from 'chai';
import {reaction} from 'mobx';
import {MemoryHistory} from 'snapback-router';
import {expectConsole} from '../support/console.js';
import {afterTest, flush} from './setup.js';
import {DONE, errorsOf, openShop, shopOn, type Shop} from './shop.js';

/** Past the limit. It keeps a broken limit from hanging the run. */
const BOUND = 1200;
const LOOP = {code: 'redirect-loop'};
const offline = (): Promise<never> => Promise.reject(new Error('offline'));

describe('callbacks that navigate to each other end in redirect-loop', () => {
  type Route = Shop['route']['b'];
  const LINKS: Record<string, (route: Route, go: () => void) => unknown> = {
    'will hooks': (route, go) => route.$willEnter(go),
    'after hooks': (route, go) => route.$afterEnter(go),
    $autorun: (route, go) => route.$autorun(go),
    'reactions to the route': (route, go) =>
      afterTest(
        reaction(
          () => route.$matched,
          now => now && go(),
        ),
      ),
    'reactions to $routing': (route, go) =>
      afterTest(
        reaction(
          () => route.$matched && !route.$router.$routing,
          now => now && go(),
        ),
      ),
  };
  for (const [name, link] of Object.entries(LINKS)) {
    it(name, async () => {
      const {router, route, history} = await openShop('/a');
      const errors = errorsOf(router);
      let rounds = 0;
      const goTo = (target: Route) => () =>
        void (++rounds < BOUND && errors.length === 0 && target.$replace());
      link(route.b, goTo(route.c));
      link(route.c, goTo(route.b));
      void route.b.$push();
      await flush();
      expect(rounds).to.be.within(1000, 1010);
      expect(errors).to.have.length(1);
      expect(errors[0]).to.include(LOOP);
      expect(router.$location!.ref).to.equal(history.ref);
      expect(await route.a.$push()).to.eql(DONE);
    });
  }
});

describe('an error listener that keeps going to a page that fails', () => {
  const FAULTS: Record<string, (history: MemoryHistory) => ReturnType<typeof shopOn>> = {
    'in a before hook'(history) {
      const shop = shopOn(history);
      shop.route.b.$beforeEnter(offline);
      return shop;
    },
    'in an after hook'(history) {
      const shop = shopOn(history);
      shop.router.$after(({to}) => to.ref === '/b' && offline());
      return shop;
    },
    'in a guard that is older than the router'(history) {
      history.guard(({to}) => to.ref !== '/b' || offline());
      return shopOn(history);
    },
  };
  for (const [where, open] of Object.entries(FAULTS)) {
    it(`${where} hears of the loop, and then of nothing more`, async () => {
      const {router, route} = open(new MemoryHistory());
      await router.$settled();
      const printed = expectConsole('error', '');
      const errors = errorsOf(router);
      router.$onError(() => void (errors.length < BOUND && route.b.$replace()));
      void route.b.$push();
      await flush();
      expect(errors.length).to.be.within(1000, 1010);
      expect(errors.at(-1)).to.include(LOOP);
      expect([printed.length, router.$routing]).to.eql([1, false]);
    });
  }
});

describe('the limit on loops', () => {
  it('stops a refusal listener that goes to a page which is refused too', async () => {
    const {router, route} = await openShop('/a');
    const errors = errorsOf(router);
    let rounds = 0;
    route.b.$guard(() => false);
    router.$onRefuse(() => void (++rounds < BOUND && route.b.$push()));
    void route.b.$push();
    await flush();
    expect(rounds).to.be.within(1000, 1010);
    expect(errors[0]).to.include(LOOP);
  });

  it('leaves an error listener free to show a page after too many redirects', async () => {
    const {router, route} = await openShop('/');
    route.a.$beforeEnter(() => route.b);
    route.b.$beforeEnter(() => route.a);
    router.$onError(() => void route.c.$push());
    void route.a.$push();
    await router.$settled();
    expect(route.c.$matched).to.equal(true);
  });

  it('is never met by calls that each await the last, even if they fail', async () => {
    const {router, route} = await openShop('/');
    const errors = errorsOf(router);
    route.b.$beforeEnter(offline);
    for (let count = 0; count < BOUND; count++) await route.b.$push();
    expect(errors.map(error => (error as Error).message)).to.eql(Array(BOUND).fill('offline'));
  });
});
