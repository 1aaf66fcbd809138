import {expect} from 'chai';
import {observable, runInAction} from 'mobx';
import {RouteMatch} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {createRouter, deferred, flush} from './setup.js';
import {DONE, EVENTS, PHASES, VETOED, logHooks, observe, openShop} from './shop.js';

/** A service whose nine methods log their names. */
function loggingService(log: string[]): object {
  const names = PHASES.flatMap(phase => EVENTS.map(event => phase + event));
  return Object.fromEntries(names.map(name => [name, () => void log.push(`${name} service`)]));
}

describe('a service', () => {
  it('is made on first need, once, and is given its route', async () => {
    const {route, history} = await openShop();
    const given: unknown[] = [];
    expect(route.a.$service(match => (given.push(match), {}))).to.equal(route.a);
    await history.push('/b');
    expect(given).to.deep.equal([]);
    for (const ref of ['/a', '/b', '/a']) await history.push(ref);
    expect(given).to.have.ordered.members([route.a]);
  });

  it("has nine hooks, each after the route's own", async () => {
    const {route, history} = await openShop();
    const log: string[] = [];
    route.orders.id.$service(() => loggingService(log));
    logHooks([route.orders.id], log);
    for (const ref of ['/orders/7', '/orders/8', '/a']) await history.push(ref);
    expect(log).to.deep.equal(
      EVENTS.flatMap(event =>
        PHASES.flatMap(phase => [`${phase}${event} orders.id`, `${phase}${event} service`]),
      ),
    );
  });

  it("starts together with the route's hooks, even if one of them navigates", async () => {
    const {router, route} = await openShop();
    const log: string[] = [];
    route.a.$beforeEnter(() => void route.b.$replace());
    route.a.$service(() => loggingService(log));
    await route.a.$push();
    await router.$settled();
    expect(log).to.deep.equal(['beforeEnter service']);
  });

  it('always traces descendants, and is called as an object', async () => {
    const {route} = await openShop('/orders/7');
    class Orders {
      seen: unknown[] = [];
      beforeUpdate(next: typeof route.orders.$next, {descendants}: {descendants: boolean}): void {
        this.seen.push(next.id.$params.id, descendants);
      }
    }
    const service = new Orders();
    route.orders.$service(() => service);
    await route.orders.id.$push({id: 8});
    expect(service.seen).to.deep.equal([8, true]);
  });

  it('is waited for if its factory is async, and may veto', async () => {
    const {route} = await openShop();
    const made = deferred<{beforeLeave(): boolean}>();
    route.a.$service(() => made.promise);
    const outcome = route.a.$push();
    await flush();
    expect(route.a.$matched).to.equal(false);
    made.resolve({beforeLeave: () => false});
    expect(await outcome).to.deep.equal(DONE);
    expect(await route.b.$push()).to.deep.equal(VETOED);
  });

  it('is made once for navigations that overlap, and hears only the one that lasts', async () => {
    const {route} = await openShop();
    const made = deferred<object>();
    const log: string[] = [];
    route.a.$service(() => (log.push('factory'), made.promise));
    void route.a.$push({q: '1'});
    await flush();
    const outcome = route.a.$push({q: '2'});
    await flush();
    made.resolve(loggingService(log));
    await outcome;
    expect(log).to.deep.equal(['factory', ...PHASES.map(phase => `${phase}Enter service`)]);
  });

  it('cannot be given twice', async () => {
    const {route} = await openShop();
    route.a.$service(() => ({}));
    expectError(() => route.a.$service(() => ({})), 'duplicate-service', 'route.a');
  });
});

describe('$extension', () => {
  async function open() {
    const {router} = createRouter();
    const route = router.$route({
      user: {
        $extension: {name: 'nobody', role: 'guest'},
        $children: {id: {$match: RouteMatch.SEGMENT}},
      },
    });
    await router.$settled();
    return route;
  }

  it('is read from the schema where there is no service, or the service lacks the key', async () => {
    const route = await open();
    expect(route.user.name).to.equal('nobody');
    route.user.$service(() => ({name: 'Ann'}) as never);
    await route.user.id.$push({id: '7'});
    expect(route.user).to.include({name: 'Ann', role: 'guest'});
  });

  it('is read from the service only while the route is matched, observably', async () => {
    const route = await open();
    const service = observable({name: 'Ann', role: 'admin'});
    route.user.$service(() => service);
    const names = observe(() => route.user.name);
    await route.user.id.$push({id: '7'});
    runInAction(() => (service.name = 'Bob'));
    await route.$push();
    expect(names).to.deep.equal(['nobody', 'Ann', 'Bob', 'nobody']);
  });
});
