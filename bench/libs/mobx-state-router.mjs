import {createMemoryHistory} from 'history4';
import {reaction} from 'mobx';
import {HistoryAdapter, RouterStore, createRouterState, generateUrl} from 'mobx-state-router';
import {tick} from './tick.mjs';

export const define = (tree, guard) =>
  tree.nodes.map(({name, pattern}) => ({name, pattern, beforeEnter: guard}));

export async function start(routes, url) {
  const store = new RouterStore(routes, createRouterState('notFound'));
  const history = createMemoryHistory({initialEntries: [url]});
  let settle;
  const settled = () => new Promise(resolve => (settle = resolve));
  reaction(
    () => store.routerState,
    () => settle(),
  );
  const first = settled();
  // observeRouterStateChanges() is left off: it only serves navigation by name, and would slow this peer.
  new HistoryAdapter(store, history);
  await first;
  return {
    store,
    navigate(url) {
      const done = settled();
      history.push(url);
      return done;
    },
    rewind: n => tick(history.go(-n)),
    handle() {},
    read() {
      const {routeName, params, queryParams} = store.routerState;
      return {name: routeName, values: {...params, ...queryParams}};
    },
    link: ({node, params, query}) => ({pattern: node.pattern, params, query}),
    href: ({pattern, params, query}) => generateUrl(pattern, params, query),
  };
}
