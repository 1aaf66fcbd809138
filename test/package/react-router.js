// Runs in plain Node, in a folder where only the packed package and React Router are installed.
import assert from 'node:assert/strict';
import {MemoryHistory} from 'snapback-router/history';
import {createReactRouter} from 'snapback-router/react-router';

const history = new MemoryHistory();
const router = createReactRouter(history, [{path: '*'}]);
await router.navigate('/orders');
assert.equal(history.ref, '/orders');

await history.back();
assert.equal(router.state.location.pathname, '/');
