// The heap after a full collection, before and after work that should leave nothing behind.
import {setImmediate} from 'node:timers/promises';
import {pathToFileURL} from 'node:url';
import {makeTargets, makeTree} from '../harness/tree.mjs';

const {lib, autorun, MemoryHistory, Router, intParam} = await import(
  pathToFileURL(process.argv[2])
);

async function heap() {
  await setImmediate();
  for (let i = 0; i < 3; i++) globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function measure(title, work) {
  const before = await heap();
  const kept = await work();
  const kilobytes = Math.round(((await heap()) - before) / 1000);
  console.log(`${title.padEnd(44)} ${String(kilobytes).padStart(6)} kB`);
  return kept;
}

/** A round of the same size comes first, so that compiled code is not counted. */
async function repeat(title, count, step) {
  const round = async () => {
    for (let i = 0; i < count; i++) await step(i);
  };
  await round();
  await measure(title, round);
}

/** A router with one of everything that holds on to something. */
async function openApp(history) {
  const router = new Router(history);
  const {orders} = router.$route({orders: {$children: {id: {$match: intParam()}}}});
  const order = orders.id.$load(next => next.$params.id);
  orders.id.$beforeEnterOrUpdate(() => {});
  orders.id.$block(() => false);
  orders.$service(() => ({}));
  orders.$autorun(() => order.value);
  await router.$settled();
  return {router, orders};
}

console.log('growth of the heap');
const shared = new MemoryHistory({initialRef: '/orders/1'});
await repeat('10,000 routers, each created and disposed', 10_000, async () =>
  (await openApp(shared)).router.$dispose(),
);

const {orders} = await openApp(shared);
autorun(() => orders.id.$isActive(orders.id.$params));
await repeat('100,000 replaces on one router', 100_000, id => orders.id.$replace({id}));

for (const routes of [1000, 10_000]) {
  const tree = makeTree(routes);
  const config = lib.define(tree, () => {});
  const app = await measure(`${routes.toLocaleString('en-US')} routes, started`, () =>
    lib.start(config, makeTargets(tree, 1)().url),
  );
  await measure('  and each of them used', () => tree.nodes.forEach(node => app.handle(node)));
}
