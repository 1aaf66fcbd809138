import {expect} from 'chai';
import {autorun, computed, createAtom, runInAction, type IAtom} from 'mobx';
import {afterTest, createRouter, flush} from './setup.js';
import {logHooks, observe, openShop} from './shop.js';

/** Expects that nine in ten are collected. V8's compiler may hold on to a few. */
async function expectFreed(refs: WeakRef<object>[]): Promise<void> {
  expect(refs.length).to.be.at.least(200);
  // A weak reference holds its target until the end of the task.
  await flush();
  gc!();
  expect(refs.filter(ref => ref.deref()).length).to.be.below(refs.length / 10);
}

/** Collects every atom that is read from now on. */
function watchAtoms(): WeakRef<object>[] {
  const prototype = Object.getPrototypeOf(createAtom('sample')) as IAtom;
  const {reportObserved} = prototype;
  const seen = new WeakSet<object>();
  const refs: WeakRef<object>[] = [];
  prototype.reportObserved = function (this: IAtom) {
    if (!seen.has(this)) refs.push(new WeakRef(this));
    seen.add(this);
    return reportObserved.call(this);
  };
  afterTest(() => (prototype.reportObserved = reportObserved));
  return refs;
}

describe('the router lets go of', () => {
  const READERS: Record<string, (read: () => unknown) => void> = {
    'a reaction that has stopped': read => autorun(read)(),
    'a computed in an action': read => runInAction(() => computed(read).get()),
  };
  for (const [name, readOnce] of Object.entries(READERS)) {
    it(`the atoms that were read by ${name}`, async () => {
      const {route} = await openShop('/orders/1');
      // With no reaction anywhere, no atoms would be made at all.
      observe(() => route.a.$matched);
      const atoms = watchAtoms();
      for (let id = 0; id < 200; id++) readOnce(() => route.orders.id.$isActive({id}));
      await route.b.$push();
      await expectFreed(atoms);
    });
  }

  it('a disposed loader, with what it has loaded and preloaded', async () => {
    const {route} = await openShop('/orders/1');
    const refs: WeakRef<object>[] = [];
    const remember = <T extends object>(value: T): T => (refs.push(new WeakRef(value)), value);
    async function loadAndDispose(): Promise<void> {
      const handle = route.orders.id.$load(remember(() => remember({})));
      await route.orders.id.$push({id: refs.length + 10});
      await route.orders.id.$preload({id: 3});
      handle.dispose();
    }
    for (let count = 0; count < 70; count++) await loadAndDispose();
    await route.b.$push();
    await expectFreed(refs);
  });

  it('removed hooks, reactions and blockers', async () => {
    const {route, router} = await openShop('/a');
    const refs: WeakRef<object>[] = [];
    const callback = (): (() => false) => {
      const made = (): false => false;
      refs.push(new WeakRef(made));
      return made;
    };
    for (let count = 0; count < 50; count++) {
      route.a.$beforeEnter(callback())();
      route.a.$guard(callback())();
      route.a.$autorun(callback())();
      route.a.$block(callback()).dispose();
      router.$after(callback())();
      router.$onError(callback())();
    }
    await expectFreed(refs);
  });

  it('the navigations before the last', async () => {
    const {route, router} = await openShop('/a');
    const refs: WeakRef<object>[] = [];
    route.a.$guard(next => void refs.push(new WeakRef(next)));
    for (let count = 0; count < 200; count++) await router.$replace(`?q=${count}`);
    await expectFreed(refs);
  });
});

describe('the router makes on first use', () => {
  it('the object of each route, even of one that is matched', async () => {
    const {router, history} = createRouter();
    const made: string[] = [];
    // A route reads its metadata when it is made.
    const marked = (name: string) => ({
      get mark() {
        return made.push(name);
      },
    });
    const route = router.$route({
      a: {$metadata: marked('a'), $children: {b: {$metadata: marked('b')}}},
      c: {$metadata: marked('c')},
    });
    await history.push('/a/b');
    expect(made).to.eql([]);
    expect([route.a.$matched, made]).to.eql([true, ['a']]);
  });

  it("a navigation's AbortController", async () => {
    const {route, router} = await openShop('/a');
    const Original = AbortController;
    let made = 0;
    globalThis.AbortController = class extends Original {
      constructor() {
        super();
        made++;
      }
    };
    afterTest(() => (globalThis.AbortController = Original));
    logHooks([route.a, route.b]);
    router.$before(({to}) => to.ref !== '/orders');
    await Promise.all([route.c.$push(), route.b.$push()]);
    await route.orders.$push();
    await router.$back();
    expect(made).to.equal(0);

    route.b.$beforeEnter((_next, {signal}) => !signal.aborted);
    await route.b.$push();
    expect(made).to.equal(1);
  });
});
