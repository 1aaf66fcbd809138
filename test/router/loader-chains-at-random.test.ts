import {expect} from 'chai';
import fc from 'fast-check';
import {autorun} from 'mobx';
import {notFound, redirect, type LoadContext, type LoadHandle} from 'snapback-router';
import {offline} from './loading.js';
import {deferred, type Deferred} from './setup.js';
import {openShop} from './shop.js';

const REFS = ['/orders', '/orders/1', '/orders/1/edit', '/orders/2', '/orders/1?page=2', '/b'];
const NAVIGATIONS = ['push', 'push', 'replace', 'back', 'forward'] as const;
const ANSWERS = ['answer', 'answer', 'answer all', 'fail', 'not found', 'redirect'] as const;
const MOVES = [...NAVIGATIONS, ...ANSWERS, 'preload', 'reload', '$reload'] as const;

/** A move, which ref, loader or request it is for, and how many microtasks pass before the next. */
const step = fc.tuple(fc.constantFrom(...MOVES), fc.nat(59), fc.constantFrom(0, 1, 3, 60, 60));
const loaderOptions = fc.record({
  defer: fc.boolean(),
  cache: fc.constantFrom(0, 60_000),
  getsLate: fc.boolean(),
});
const scenario = fc.record({
  options: fc.tuple(loaderOptions, loaderOptions, loaderOptions),
  slowHooks: fc.boolean(),
  steps: fc.array(step, {maxLength: 40, size: 'max'}),
});

interface Value {
  /** The parameter that it was loaded for. */
  key: unknown;
  /** How many reloads had been asked for when its run started. */
  time: number;
  source: Value | undefined;
}

async function pass(microtasks: number): Promise<void> {
  for (let count = 0; count < microtasks; count++) await Promise.resolve();
}

/** The list depends on the page, the order on its id and the list, and the title on the order. */
async function play({
  options,
  slowHooks,
  steps,
}: typeof scenario extends fc.Arbitrary<infer T> ? T : never) {
  const {router, route, history} = await openShop();
  const {orders} = route;
  const requests: (Deferred<void> & {context?: LoadContext})[] = [];
  const ask = (context?: LoadContext): Promise<void> => {
    requests.push({...deferred(), ...(context && {context})});
    return requests.at(-1)!.promise;
  };
  const faults: string[] = [];
  let time = 0;
  /** By loader: the time of the latest reload that has settled. */
  const floors = [0, 0, 0];
  let unsettled = 0;
  const watch = (promise: Promise<unknown>): void => {
    unsettled++;
    void promise.then(() => unsettled--);
  };

  const keys = ['page', 'id', 'none'];
  const handles: LoadHandle<Value>[] = [];
  for (const [index, {getsLate, ...rest}] of options.entries()) {
    const keyOf = (params: Record<string, unknown>) => params[keys[index]!];
    const load = async ({$params}: {$params: Record<string, unknown>}, context: LoadContext) => {
      const value = {key: keyOf($params), time};
      const answer = ask(context);
      const source = async () => (index ? context.get(handles[index - 1]!) : undefined);
      const [found] = await Promise.all([getsLate ? answer.then(source) : source(), answer]);
      return {...value, source: found};
    };
    handles.push((index ? orders.id : orders).$load(load, {...rest, deps: keyOf}));
  }
  if (slowHooks) orders.id.$willEnterOrUpdate(() => ask());

  function check(): void {
    const params: Record<string, unknown> = orders.id.$params;
    for (const [index, handle] of handles.entries()) {
      if ((index ? orders.id : orders).$matched === (handle.status === 'idle')) faults.push('idle');
      const {message} = (handle.error ?? offline) as Error;
      if (!/offline|Not found|redirect\(\)/.test(message)) faults.push(message);
      for (let value = handle.value, at = index; value; value = value.source, at--) {
        if (value.key !== params[keys[at]!]) faults.push(`${index} is for other parameters`);
        if (value.time < floors[at]!) faults.push(`${index} is from before a reload`);
      }
    }
  }
  const stop = autorun(check);

  function reload(indexes: number[], call: () => Promise<void>): void {
    const asked = ++time;
    const settle = () => {
      for (const index of indexes) floors[index] = Math.max(floors[index]!, asked);
      check();
    };
    watch(call().then(settle));
  }
  // Aborted requests are never answered, and nothing may depend on them.
  const answerAll = () => {
    for (const {context, resolve} of requests) if (!context?.signal.aborted) resolve();
  };

  for (const [move, pick, microtasks] of steps) {
    const ref = REFS[pick % REFS.length]!;
    const request = requests.at(-1 - (pick % 4));
    if (move === 'push' || move === 'replace') watch(router[`$${move}`](ref));
    else if (move === 'back' || move === 'forward') watch(router[`$${move}`]());
    else if (move === 'preload') watch(router.$(ref).$preload());
    else if (move === 'reload') reload([pick % 3], handles[pick % 3]!.reload);
    else if (move === '$reload') reload([0, 1, 2], () => router.$reload());
    else if (move === 'answer all') answerAll();
    else if (move === 'answer' || !request?.context) request?.resolve();
    else request.reject({fail: offline, 'not found': notFound(), redirect: redirect(ref)}[move]);
    await pass(microtasks);
  }
  for (let round = 0; round < 12; round++) {
    answerAll();
    await pass(60);
  }
  stop();

  expect({faults, unsettled}).to.eql({faults: [], unsettled: 0});
  expect([router.$routing, router.$location?.ref]).to.eql([false, history.ref]);
  for (const [index, {status, value}] of handles.entries()) {
    expect(status).not.to.equal('pending');
    if (value?.source)
      expect(value.source, `source of ${index}`).to.equal(handles[index - 1]!.value);
  }
  router.$dispose();
  expect(requests.filter(({context}) => context?.signal.aborted === false)).to.eql([]);
}

describe('loaders that build on each other, under random moves', () => {
  it('are never stale and never stuck, whatever they cache, defer, preload or throw', async () => {
    await fc.assert(fc.asyncProperty(scenario, play), {seed: 1, numRuns: 150});
  }).timeout(60_000);
});
