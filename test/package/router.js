// Runs in plain Node, in a folder where only the packed package and MobX are installed.
import assert from 'node:assert/strict';
import {MemoryHistory, RouteMatch, Router} from 'snapback-router';

const history = new MemoryHistory();
const router = new Router(history);
const route = router.$route({
  $children: {orders: {$exact: true, $children: {id: {$match: RouteMatch.SEGMENT}}}},
});
await router.$settled();

await route.orders.$push();
await route.orders.id.$push({id: '7'});
assert.equal(history.ref, '/orders/7');
const {snapshot} = history;

route.orders.id.$beforeLeave(async () => false);
assert.equal((await router.$back()).status, 'vetoed');
assert.equal(route.orders.id.$params.id, '7');
assert.equal(history.snapshot, snapshot);
