// Runs in plain Node, in a folder where the packed package is all that is installed.
import assert from 'node:assert/strict';
import {MemoryHistory} from 'snapback-router/history';

const history = new MemoryHistory();
await history.push('/orders');
await history.push('/orders/7');
const {snapshot} = history;

const removeGuard = history.guard(async () => false);
assert.equal((await history.back()).status, 'vetoed');
assert.equal(history.snapshot, snapshot);

removeGuard();
assert.equal((await history.back()).status, 'done');
assert.equal(history.ref, '/orders');
