import {expect} from 'chai';
import {until} from '../support/wait.js';
import {deferred, flush, stackOf} from './setup.js';
import {
  DONE,
  VETOED,
  logHooks,
  manualLoader,
  observe,
  openShop,
  redirectedTo,
  type Shop,
} from './shop.js';

const WAITS: Record<string, (shop: Shop, wait: Promise<void>) => unknown> = {
  data: ({route}, wait) => route.b.$load(() => wait),
  'lazy routes': ({route}, wait) => route.b.$lazy(() => wait),
  'a guard': ({route}, wait) => route.b.$guard(() => wait),
  'a will hook': ({route}, wait) => route.b.$willEnter(() => wait),
};

/** Long enough for the router to notice that a navigation is slow. */
const pause = (): Promise<void> => flush().then(flush).then(flush);

describe('a refused page, while the way out is slow', () => {
  async function openPrivate(
    refuse: (shop: Shop) => any = ({route}) => route.signIn,
    wait = 'data',
  ) {
    const shop = await openShop('/a');
    const session = {isOver: false};
    const slow = deferred();
    shop.route.a.$guard(() => !session.isOver || refuse(shop));
    WAITS[wait]!(shop, slow.promise);
    await shop.router.$settled();
    const seen = observe(() => shop.route.a.$matched);
    function interrupt() {
      session.isOver = true;
      void shop.router.$revalidate();
      return shop.route.b.$push();
    }
    return {...shop, session, slow, seen, interrupt};
  }

  for (const wait of Object.keys(WAITS)) {
    it(`is hidden while a click that interrupted its revalidation waits for ${wait}`, async () => {
      const {router, route, history, slow, seen, interrupt} = await openPrivate(undefined, wait);
      const click = interrupt();
      await until(() => route.a.$matched, false);
      expect([route.$matched, router.$matches.length]).to.eql([true, 1]);
      slow.resolve();
      expect([await click, stackOf(history), seen]).to.eql([DONE, '/a [/b]', [true, false]]);
    });
  }

  const REFUSALS: Record<string, (shop: Shop) => unknown> = {
    'vetoes later': () => flush().then(() => false),
    throws: () => Promise.reject(new Error('no session')),
    'redirects by a call': ({route}) => void route.signIn.$replace(),
  };
  for (const [name, refuse] of Object.entries(REFUSALS)) {
    it(`is hidden if its guard ${name}, and its hooks run once`, async () => {
      const {route, slow, interrupt} = await openPrivate(refuse);
      const log = logHooks([route.a]);
      const click = interrupt();
      await until(() => route.a.$matched, false);
      slow.resolve();
      expect([await click, log]).to.eql([DONE, ['beforeLeave a', 'willLeave a', 'afterLeave a']]);
    });
  }

  it("is hidden if the router's own hook refuses it", async () => {
    const {router, route, interrupt} = await openPrivate(() => true);
    router.$before(({to}) => to.route !== route.a);
    void interrupt();
    await until(() => route.a.$matched, false);
  });

  it('is hidden if a guard that is added meanwhile refuses it', async () => {
    const {route} = await openPrivate();
    void route.b.$push();
    await pause();
    route.a.$guard(() => false);
    await until(() => route.a.$matched, false);
  });

  it('is hidden while the page that its guard redirects to loads', async () => {
    const {router, route, session, slow} = await openPrivate(({route}) => route.b);
    session.isOver = true;
    const outcome = router.$revalidate();
    await until(() => route.a.$matched, false);
    slow.resolve();
    expect(await outcome).to.eql(redirectedTo('/b'));
  });

  it('is hidden during a sign-out, with its guard unasked', async () => {
    let asked = 0;
    const {router, route, session, slow} = await openPrivate(() => asked++);
    const outcome = router.$signOut({run: () => (session.isOver = true), to: route.b});
    await until(() => route.a.$matched, false);
    slow.resolve();
    expect([await outcome, asked]).to.eql([DONE, 0]);
  });

  it('stays if its guard allows it', async () => {
    const {seen, interrupt} = await openPrivate(() => true);
    void interrupt();
    await pause();
    expect(seen).to.eql([true]);
  });

  it('stays until its form has been asked', async () => {
    const {route, interrupt} = await openPrivate();
    const blocker = route.a.$block(() => true);
    void interrupt();
    await pause();
    expect([!!blocker.blocked, route.a.$matched]).to.eql([true, true]);
    blocker.proceed();
    await until(() => route.a.$matched, false);
  });

  for (const isOver of [true, false]) {
    it(`${isOver ? 'does not return' : 'returns, if it is allowed again,'} when the click is refused`, async () => {
      const {router, route, history, session, seen, interrupt} = await openPrivate();
      const answer = deferred<boolean>();
      route.b.$guard(() => answer.promise);
      const click = interrupt();
      await until(() => route.a.$matched, false);
      session.isOver = isOver;
      answer.resolve(false);
      expect(await click).to.eql(VETOED);
      await router.$settled();
      expect([history.ref, seen]).to.eql(
        isOver ? ['/sign-in', [true, false]] : ['/a', [true, false, true]],
      );
    });
  }
});

describe('a slow query write beside a click', () => {
  async function openBoth(wait: string) {
    const shop = await openShop('/a');
    const slow = deferred();
    const search = manualLoader(shop.route.a);
    search.requests[0]!.resolve('all');
    WAITS[wait]!(shop, slow.promise);
    const click = shop.route.b.$push();
    await flush();
    const write = shop.route.a.$replace({q: 'lamp'});
    await until(() => search.requests.length, 2);
    return {...shop, slow, search, click, write};
  }

  for (const wait of ['data', 'lazy routes', 'a will hook']) {
    it(`does not hold up one that waited for ${wait}, and stays in the entry behind`, async () => {
      const {router, history, slow, search, click, write} = await openBoth(wait);
      slow.resolve();
      expect([await click, await write, stackOf(history)]).to.eql([DONE, DONE, '/a?q=lamp [/b]']);
      await router.$settled();
      expect([search.requests[1]!.signal.aborted, router.$pending]).to.eql([true, undefined]);
    });
  }

  it('shows after all if that click is refused at the last moment', async () => {
    const {router, route, slow, search, click} = await openBoth('data');
    route.b.$guard(() => false);
    slow.resolve();
    expect(await click).to.eql(VETOED);
    await pause();
    for (const request of search.requests) request.resolve('lamps');
    await router.$settled();
    expect([route.a.$params.q, search.handle.value]).to.eql(['lamp', 'lamps']);
  });
});
