import {expect} from 'chai';
import {observable, runInAction} from 'mobx';
import {deferred, flush, stackOf} from './setup.js';
import {DONE, EVENTS, PHASES, VETOED, createShop, logHooks, openShop} from './shop.js';

/** The log of these steps in each phase. */
const inEachPhase = (...steps: string[]): string[] =>
  PHASES.flatMap(phase => steps.map(step => phase + step));

describe('the order of hooks', () => {
  it('is leaves from the deepest, then updates and enters from the top, phase by phase', async () => {
    const {route} = await openShop('/orders/7/edit');
    const {orders, files} = route;
    const log = logHooks([orders, orders.id, orders.id.edit, files, files.name]);
    await files.name.$push({name: 'x'}, {onComplete: () => log.push('onComplete')});
    expect(log).to.deep.equal([
      ...inEachPhase(
        'Leave orders.id.edit',
        'Leave orders.id',
        'Leave orders',
        'Enter files',
        'Enter files.name',
      ),
      'onComplete',
    ]);
  });

  it('has the write and the commit between will and after', async () => {
    const {route, history} = await openShop('/a');
    const seen: unknown[] = [];
    for (const phase of PHASES) {
      route.b[`$${phase}Enter`](() => {
        seen.push([history.ref, route.b.$matched, route.b.$next.$matched]);
      });
    }
    await route.b.$push();
    expect(seen).to.deep.equal([
      ['/a', false, true],
      ['/a', false, true],
      ['/b', true, true],
    ]);
  });

  for (const phase of ['before', 'will'] as const) {
    it(`starts one route's ${phase} hooks together, and its child's when all have ended`, async () => {
      const {route} = await openShop();
      const gate = deferred();
      const log: string[] = [];
      route.orders[`$${phase}Enter`](() => (log.push('first'), gate.promise));
      route.orders[`$${phase}Enter`](() => void log.push('second'));
      route.orders.id[`$${phase}Enter`](() => void log.push('child'));
      const outcome = route.orders.id.$push({id: 7});
      await flush();
      expect(log).to.deep.equal(['first', 'second']);
      gate.resolve();
      await outcome;
      expect(log).to.deep.equal(['first', 'second', 'child']);
    });
  }

  it('lets the groups take turns, the primary first', async () => {
    const {router, route, sidebar} = await openShop('/a?_sidebar=/cart');
    const log = logHooks([sidebar.cart, sidebar.help, route.a, route.b]);
    await router.$(sidebar.help).$(route.b).$push();
    expect(log).to.deep.equal(
      inEachPhase('Leave a', 'Leave sidebar.cart', 'Enter b', 'Enter sidebar.help'),
    );
  });

  it('lets a group go on while another waits, but not into the next phase', async () => {
    const {router, route, sidebar} = await openShop('/a?_sidebar=/cart');
    const gate = deferred();
    route.a.$beforeLeave(() => gate.promise);
    const log = logHooks([route.b, sidebar.help]);
    const outcome = router.$(route.b).$(sidebar.help).$push();
    await flush();
    expect(log).to.deep.equal(['beforeEnter sidebar.help']);
    gate.resolve();
    expect(await outcome).to.deep.equal(DONE);
  });
});

describe('a veto', () => {
  it("ends its own group's before hooks, lets the others finish, and commits nothing", async () => {
    const {router, route, sidebar, history} = await openShop('/a?_sidebar=/cart');
    route.a.$beforeLeave(() => false);
    const log = logHooks([route.a, route.b, sidebar.cart, sidebar.help]);
    const onComplete = () => log.push('onComplete');
    expect(await router.$(route.b).$(sidebar.help).$push({onComplete})).to.deep.equal(VETOED);
    expect(log).to.deep.equal([
      'beforeLeave a',
      'beforeLeave sidebar.cart',
      'beforeEnter sidebar.help',
    ]);
    expect(stackOf(history)).to.equal('[/a?_sidebar=/cart]');
  });

  it('is only false, and only from a before hook', async () => {
    const {route} = await openShop();
    for (const value of [undefined, null, 0, '', true]) route.b.$beforeEnter(() => value as never);
    route.b.$willEnter(() => false);
    expect(await route.b.$push()).to.deep.equal(DONE);
    route.b.$beforeLeave(() => Promise.resolve(false));
    expect(await route.c.$push()).to.deep.equal(VETOED);
  });
});

describe('update hooks', () => {
  const cases: [title: string, from: string, to: string, updated: string[]][] = [
    ['a segment at or above', '/orders/7/edit', '/orders/8/edit', ['orders.id', 'orders.id.edit']],
    ['losing $exact', '/orders', '/orders/7', ['orders']],
    ['gaining $exact', '/orders/7/edit', '/orders/7', ['orders.id']],
    ['nothing when only the query changes', '/orders/7', '/orders/7?page=2', []],
    ['nothing when only a group opens', '/orders/7', '/orders/7?_sidebar=/cart', []],
  ];
  for (const [title, from, to, updated] of cases) {
    it(`fire for ${title}`, async () => {
      const {route, history} = await openShop(from);
      const log = logHooks([route.orders, route.orders.id, route.orders.id.edit]);
      await history.push(to);
      expect(log.filter(line => line.includes('Update'))).to.deep.equal(
        inEachPhase(...updated.map(name => `Update ${name}`)),
      );
    });
  }

  for (const event of ['Update', 'EnterOrUpdate'] as const) {
    it(`fire for a change below with traceDescendants, and say so: ${event}`, async () => {
      const {route, history} = await openShop('/orders/7');
      const seen: boolean[] = [];
      const trace = {traceDescendants: true};
      route.orders[`$before${event}`]((_next, data) => void seen.push(data.descendants), trace);
      route.orders[`$will${event}`]((_next, data) => seen.push(data.descendants), trace);
      route.orders[`$after${event}`](data => seen.push(data.descendants), trace);
      for (const ref of ['/orders/8', '/orders/8?page=2', '/orders']) await history.push(ref);
      expect(seen).to.deep.equal([true, true, true, false, false, false]);
    });
  }

  it('get the coming parameters as next, while the route has the old ones', async () => {
    const {route} = await openShop('/orders/7');
    const {id} = route.orders;
    const seen: number[] = [];
    id.$beforeUpdate(next => void seen.push(id.$params.id, next.$params.id, id.$next.$params.id));
    await id.$push({id: 8});
    expect(seen).to.deep.equal([7, 8, 8]);
  });
});

describe('a hook', () => {
  it('for EnterOrUpdate runs for both, and not for leaving', async () => {
    const {route, history} = await openShop();
    const log: string[] = [];
    for (const phase of PHASES) {
      route.orders.id[`$${phase}EnterOrUpdate`](() => void log.push(phase));
    }
    for (const ref of ['/orders/7', '/orders/8', '/a']) await history.push(ref);
    expect(log).to.deep.equal([...PHASES, ...PHASES]);
  });

  it('for entering or leaving counts once, however often it is added', async () => {
    const {route, history} = await openShop();
    let calls = 0;
    const count = (): number => calls++;
    route.a.$afterEnter(count);
    const remove = route.a.$afterEnter(count);
    await history.push('/a');
    remove();
    for (const ref of ['/b', '/a']) await history.push(ref);
    expect(calls).to.equal(1);
  });

  it('is removed by the function that adding it returned', async () => {
    const {route, history} = await openShop();
    const log: string[] = [];
    for (const phase of PHASES) {
      for (const event of [...EVENTS, 'EnterOrUpdate'] as const) {
        route.orders.id[`$${phase}${event}`](() => void log.push(phase + event))();
      }
    }
    route.orders.id.$afterLeave(() => log.push('kept'));
    for (const ref of ['/orders/7', '/orders/8', '/a']) await history.push(ref);
    expect(log).to.deep.equal(['kept']);
  });
});

describe('$autorun and $reaction', () => {
  function createCounter() {
    const box = observable.box(0);
    return {read: () => box.get(), bump: () => runInAction(() => box.set(box.get() + 1))};
  }

  it('run from after afterEnter until the route is left, each time', async () => {
    const {route} = await openShop();
    const {read, bump} = createCounter();
    const log: string[] = [];
    route.a.$autorun(() => log.push(`autorun ${read()}`));
    route.a.$reaction(read, value => log.push(`reaction ${value}`));
    route.a.$afterEnter(() => log.push('afterEnter'));
    await route.a.$push();
    bump();
    expect(log.splice(0)).to.have.ordered.members([
      'afterEnter',
      'autorun 0',
      'autorun 1',
      'reaction 1',
    ]);
    await route.b.$push();
    bump();
    await route.a.$push();
    expect(log).to.deep.equal(['afterEnter', 'autorun 2']);
  });

  it('never see the parameters of the page that follows', async () => {
    const {route} = await openShop('/orders/7');
    const seen: number[] = [];
    route.orders.id.$autorun(() => seen.push(route.orders.id.$params.id));
    await route.orders.id.$push({id: 8});
    await route.b.$push();
    expect(seen).to.deep.equal([7, 8]);
  });

  it('start at once on a matched route, take options, and stop for good when removed', async () => {
    const {route} = await openShop('/a');
    const {read, bump} = createCounter();
    const seen: number[] = [];
    const remove = route.a.$reaction(read, value => seen.push(value), {fireImmediately: true});
    remove();
    bump();
    await route.b.$push();
    await route.a.$push();
    expect(seen).to.deep.equal([0]);
  });
});

describe('$routing', () => {
  it('is true from construction, and from each call, until nothing is under way', async () => {
    const {router, route, history} = createShop('/a');
    expect(router.$routing).to.equal(true);
    await flush();
    route.c.$beforeEnter(() => false);
    for (const call of [() => route.b.$push(), () => history.back(), () => route.c.$push()]) {
      expect(router.$routing).to.equal(false);
      void call();
      expect(router.$routing).to.equal(true);
      await flush();
    }
    expect(router.$routing).to.equal(false);
  });
});
