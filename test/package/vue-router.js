// Runs in plain Node, in a folder where only the packed package and vue-router are installed.
import assert from 'node:assert/strict';
import {MemoryHistory} from 'snapback-router/history';
import {createVueRouter} from 'snapback-router/vue-router';

const history = new MemoryHistory();
const router = createVueRouter(history, {routes: [{path: '/:page?', component: {}}]});
await router.push('/');
await router.push('/orders');
assert.equal(history.ref, '/orders');

await history.back();
assert.equal(router.currentRoute.value.path, '/');
