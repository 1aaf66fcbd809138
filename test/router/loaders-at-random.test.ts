import {expect} from 'chai';
import fc from 'fast-check';
import {autorun} from 'mobx';
import {manualLoader, openShop} from './shop.js';

const REFS = ['/orders/1', '/orders/1/edit', '/orders/2', '/orders/2?page=2', '/b'];
const MOVES = [
  'push',
  'replace',
  'back',
  'forward',
  'preload',
  'reload',
  'answer',
  'fail',
] as const;

/** A move, which ref or request it is for, and how many microtasks pass before the next. */
const step = fc.tuple(fc.constantFrom(...MOVES), fc.nat(19), fc.constantFrom(0, 1, 3, 30));

const keyOf = ({id, page}: Record<string, unknown>): string => JSON.stringify([id, page]);

async function pass(microtasks: number): Promise<void> {
  for (let count = 0; count < microtasks; count++) await Promise.resolve();
}

describe('under random navigations, preloads, reloads and answers', () => {
  for (const defer of [false, true]) {
    it(`a ${defer ? 'deferred' : 'plain'} loader is never stale and never stuck`, async () => {
      const property = fc.asyncProperty(
        fc.array(step, {maxLength: 30, size: 'max'}),
        async steps => {
          const {router, route} = await openShop();
          const order = route.orders.id;
          const {handle, requests} = manualLoader(order, {defer});
          const faults: string[] = [];
          const stop = autorun(() => {
            const result = handle.value ?? handle.error;
            if (order.$matched === (handle.status === 'idle')) faults.push(handle.status);
            if (result !== undefined && result !== keyOf(order.$params)) faults.push('stale');
          });

          for (const [move, pick, microtasks] of steps) {
            const ref = REFS[pick % REFS.length]!;
            const request = requests.at(-1 - (pick % 3));
            if (move === 'push' || move === 'replace') router[`$${move}`](ref);
            else if (move === 'back' || move === 'forward') router[`$${move}`]();
            else if (move === 'preload') router.$(ref).$preload();
            else if (move === 'reload') handle.reload();
            else request?.[move === 'fail' ? 'reject' : 'resolve'](keyOf(request.params));
            await pass(microtasks);
          }
          await pass(30);

          // Aborted requests are never answered, and nothing may depend on them.
          for (const {signal, params, resolve} of requests)
            if (!signal.aborted) resolve(keyOf(params));
          await router.$settled();
          await pass(30);
          stop();
          expect(faults).to.eql([]);
          expect(handle.status).not.to.equal('pending');
        },
      );
      await fc.assert(property, {seed: 1, numRuns: 300});
    });
  }
});
