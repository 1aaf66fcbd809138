import {expect} from 'chai';
import fc from 'fast-check';
import {autorun, observable, runInAction} from 'mobx';
import {redirect, type LoadHandle, type Place} from 'snapback-router';
import {deferred, type Deferred} from '../setup.js';
import {errorsOf, openShop, type Shop} from '../shop.js';

const REFS = [
  '/orders',
  '/orders/1',
  '/orders/1/edit',
  '/orders/2',
  '/orders/2?page=2',
  '?page=3',
  '?_sidebar=/cart',
  '/b',
];

/** What a loader yields: the parameters that it loaded for, and when its oldest data was fetched. */
interface Loaded {
  key: string;
  fetchedAt: number;
}

/** A hook or a request that waits for the test. */
interface Question extends Deferred<boolean> {
  signal: AbortSignal;
}

/** An app in which everything waits to be answered, and which notes each rule that it sees broken. */
class Model {
  readonly faults: string[] = [];
  readonly dirty = observable.box(false);
  readonly blocker;
  readonly loaders: {handle: LoadHandle<Loaded>; keyNow(): string | false; oldest: number}[] = [];
  unsettled = 0;
  disposed = false;

  #questions: Question[] = [];
  #clock = 0;

  constructor(readonly shop: Shop) {
    const {router, route, sidebar} = shop;
    const {orders} = route;
    errorsOf(router);
    this.blocker = orders.id.$block(() => this.dirty.get());

    const admitted = new WeakSet<Place>();
    orders.$guard(async (next, {signal, transition}) => {
      // Most navigations pass at once, so that the loaders get their share of the steps.
      if (next.$exact && !(await this.#ask(signal))) return route.signIn;
      return void admitted.add(transition.to);
    });
    router.$after(transition => {
      if (orders.$matched && !admitted.has(transition.to)) this.faults.push('unguarded commit');
    });
    sidebar.cart.$beforeLeave(({signal}) => this.#ask(signal));
    orders.id.edit.$willEnter((_next, {signal}) => this.#ask(signal));

    let entered = false;
    const toggle = (now: boolean) => (): void => {
      if (entered === now) this.faults.push('unpaired after hook');
      entered = now;
    };
    orders.id.$afterEnter(toggle(true));
    orders.id.$afterLeave(toggle(false));

    const list = orders.$load((next, {signal}) => this.#fetch(`${next.$params.page}`, signal), {
      deps: ({page}) => page,
      cache: 60_000,
    });
    const order = orders.id.$load(
      async (next, {get, signal}) => {
        const [own, parent] = await Promise.all([this.#fetch('', signal), get(list)]);
        const fetchedAt = Math.min(own.fetchedAt, parent.fetchedAt);
        return {key: `${next.$params.id} of ${parent.key}`, fetchedAt};
      },
      {deps: ({id}) => id, cache: 60_000},
    );
    const notes = orders.id.$load((next, {signal}) => this.#fetch(`${next.$params.id}`, signal), {
      defer: true,
    });
    const {id} = orders;
    this.loaders.push(
      {handle: list, keyNow: () => orders.$matched && `${orders.$params.page}`, oldest: 0},
      {
        handle: order,
        keyNow: () => id.$matched && `${id.$params.id} of ${id.$params.page}`,
        oldest: 0,
      },
      {handle: notes, keyNow: () => id.$matched && `${id.$params.id}`, oldest: 0},
    );
  }

  check(): void {
    const {router, history} = this.shop;
    if (this.disposed) return;
    if (router.$location!.ref !== history.ref) this.faults.push('location differs from history');
    for (const {handle, keyNow, oldest} of this.loaders) {
      const {status, value} = handle;
      if ((status === 'idle') !== (keyNow() === false)) this.faults.push(`wrongly ${status}`);
      if (value && value.key !== keyNow()) this.faults.push(`${value.key} shown for ${keyNow()}`);
      if (value && value.fetchedAt < oldest) this.faults.push('value from before a reload');
    }
  }

  watch(promise: Promise<unknown>): void {
    this.unsettled++;
    promise.then(
      () => this.unsettled--,
      error => this.faults.push(`rejected with ${error}`),
    );
  }

  /** Once `reload` has settled, these loaders may show nothing that was fetched before now. */
  expectFresh(loaders: Model['loaders'], reload: () => Promise<void>): void {
    const now = ++this.#clock;
    this.watch(
      reload().then(() => {
        for (const loader of loaders) loader.oldest = Math.max(loader.oldest, now);
        this.check();
      }),
    );
  }

  /** Takes one of the newest questions. */
  take(pick: number): Question | undefined {
    return this.#questions.splice(-1 - (pick % 3), 1)[0];
  }

  /** Says yes to all that is still wanted. Nothing may depend on the rest. */
  agreeToAll(): void {
    for (const {signal, resolve} of this.#questions.splice(0)) if (!signal.aborted) resolve(true);
    this.blocker.proceed();
  }

  #ask(signal: AbortSignal): Promise<boolean> {
    const question = {...deferred<boolean>(), signal};
    this.#questions.push(question);
    return question.promise;
  }

  async #fetch(key: string, signal: AbortSignal): Promise<Loaded> {
    const fetchedAt = this.#clock;
    if (!(await this.#ask(signal))) throw redirect(this.shop.route.signIn);
    return {key, fetchedAt};
  }
}

type Move = (model: Model, pick: number) => unknown;

const refOf = (pick: number): string => REFS[pick % REFS.length]!;

/** Each move, and how often it is made. */
const MOVES: Record<string, [number, Move]> = {
  push: [12, (model, pick) => model.watch(model.shop.router.$push(refOf(pick)))],
  replace: [4, (model, pick) => model.watch(model.shop.router.$replace(refOf(pick)))],
  go: [5, (model, pick) => model.watch(model.shop.router.$go([-1, -1, 1, -2][pick % 4]!))],
  backTo: [1, model => model.watch(model.shop.route.orders.$backTo())],
  removeEntries: [
    1,
    model => {
      const {route} = model.shop;
      model.watch(route.orders.id.$removeEntries({id: 1}, {to: route.orders}));
    },
  ],
  revalidate: [2, model => model.watch(model.shop.router.$revalidate())],
  preload: [4, (model, pick) => model.watch(model.shop.router.$(refOf(pick)).$preload())],
  reload: [
    4,
    (model, pick) => {
      const [list, order, notes] = model.loaders;
      // The order builds on the list, and so is fetched again with it.
      const loaders = pick % 2 ? [list!, order!] : [notes!];
      model.expectFresh(loaders, loaders[0]!.handle.reload);
    },
  ],
  reloadAll: [2, model => model.expectFresh(model.loaders, () => model.shop.router.$reload())],
  agree: [10, (model, pick) => model.take(pick)?.resolve(true)],
  agreeToAll: [12, model => model.agreeToAll()],
  refuse: [3, (model, pick) => model.take(pick)?.resolve(false)],
  fail: [2, (model, pick) => model.take(pick)?.reject(new Error('offline'))],
  type: [3, model => runInAction(() => model.dirty.set(!model.dirty.get()))],
  stay: [2, model => model.blocker.stay()],
  disposeLoader: [
    1,
    model => {
      const notes = model.loaders[2]!;
      runInAction(() => {
        notes.keyNow = () => false;
        notes.handle.dispose();
      });
    },
  ],
  dispose: [
    1,
    (model, pick) => {
      model.disposed = pick < 8;
      if (model.disposed) model.shop.router.$dispose();
    },
  ],
};

/** A move, what it is made with, and how many microtasks pass before the next. */
const step = fc.tuple(
  fc.oneof(
    ...Object.entries(MOVES).map(([name, [weight]]) => ({weight, arbitrary: fc.constant(name)})),
  ),
  fc.nat(23),
  fc.constantFrom(0, 1, 3, 8, 40, 40),
);

async function pass(microtasks: number): Promise<void> {
  for (let count = 0; count < microtasks; count++) await Promise.resolve();
}

describe('under random navigations, answers, reloads, preloads and disposal', () => {
  it('every promise settles, the location is the history, and no value is stale', async () => {
    const property = fc.asyncProperty(fc.array(step, {maxLength: 40, size: 'max'}), async steps => {
      const model = new Model(await openShop());
      const {router} = model.shop;
      const stop = autorun(() => model.check());
      for (const [name, pick, microtasks] of steps) {
        if (model.disposed) break;
        MOVES[name]![1](model, pick);
        await pass(microtasks);
        model.check();
      }
      for (let round = 0; round < 12; round++) {
        await pass(40);
        model.agreeToAll();
      }
      stop();

      expect(model.faults).to.eql([]);
      expect([model.unsettled, router.$routing, model.blocker.blocked]).to.eql([
        0,
        false,
        undefined,
      ]);
      expect(model.loaders.map(({handle}) => handle.status)).not.to.include('pending');
      router.$dispose();
    });
    await fc.assert(property, {seed: 1, numRuns: 300});
  }).timeout(120_000);
});
