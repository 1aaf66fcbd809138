// Runs in plain Node, beside React Router 6.
import assert from 'node:assert/strict';
import {createElement as h} from 'react';
import {renderToStaticMarkup} from 'react-dom/server';
// @ts-expect-error Only the folder that this runs in has React Router 6.
import {Link, Route, Routes, unstable_HistoryRouter} from 'react-router-dom';
import {MemoryHistory, toHistoryV5} from 'snapback-router/history';
import {createReactRouter} from 'snapback-router/react-router';

const history = new MemoryHistory({initialRef: '/orders'});
const historyV5 = toHistoryV5(history);

function render() {
  const list = h(Route, {path: '/orders', element: h(Link, {to: '7?tab=items'}, 'Open')});
  const order = h(Route, {path: '/orders/:id', element: 'One order'});
  const routes = h(Routes, null, list, order);
  return renderToStaticMarkup(h(unstable_HistoryRouter, {history: historyV5}, routes));
}

// React Router's layout effects warn on a server.
console.error = () => {};

assert.equal(render(), '<a href="/orders/7?tab=items">Open</a>');
await historyV5.push({pathname: '/orders/7', search: '?tab=items'});
assert.equal(render(), 'One order');
await historyV5.go(-1);
assert.match(render(), /Open/);

assert.throws(() => createReactRouter(history, []), /With 6, use toHistoryV5/);
