// Runs in plain Node, in a folder where the packed package is all that is installed.
import assert from 'node:assert/strict';
import {mountDevtools} from 'snapback-router/devtools';
import {MemoryHistory} from 'snapback-router/history';

const history = new MemoryHistory();
const unmount = mountDevtools(history);
assert.equal((await history.push('/orders')).status, 'done');
unmount();
