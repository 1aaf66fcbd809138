// Runs in plain Node, in a folder where only the packed package and TanStack Router are installed.
import assert from 'node:assert/strict';
import {createRootRoute, createRouter} from '@tanstack/react-router';
import {MemoryHistory} from 'snapback-router/history';
import {toTanStackHistory} from 'snapback-router/tanstack';

const history = new MemoryHistory({initialRef: '/orders'});
const router = createRouter({routeTree: createRootRoute(), history: toTanStackHistory(history)});
assert.equal(router.latestLocation.pathname, '/orders');

await history.push('/orders/7');
assert.equal(router.history.location.pathname, '/orders/7');
