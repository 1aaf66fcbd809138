// Runs in plain Node, in a folder where only the packed package and the peers of /react are installed.
import assert from 'node:assert/strict';
import {createElement} from 'react';
import {renderToString} from 'react-dom/server';
import {MemoryHistory, Router} from 'snapback-router';
import {Link} from 'snapback-router/react';

const router = new Router(new MemoryHistory());
const route = router.$route({$children: {orders: true}});
await router.$settled();

assert.equal(
  renderToString(createElement(Link, {to: route.orders}, 'All')),
  '<a href="/orders">All</a>',
);
