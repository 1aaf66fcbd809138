import {createMemoryRouter, href} from 'react-router';
import {tick} from './tick.mjs';

const toRoute = node => ({
  id: node.name,
  path: node.segment,
  element: null,
  children: node.children.map(toRoute),
});

export function define(tree, guard, Component) {
  return [{path: '/', middleware: [guard], Component, children: tree.roots.map(toRoute)}];
}

export async function start(routes, url) {
  const router = createMemoryRouter(routes, {initialEntries: [url]});
  if (!router.state.initialized) {
    await new Promise(resolve => {
      const stop = router.subscribe(state => state.initialized && resolve(stop));
    }).then(stop => stop());
  }
  return {
    router,
    navigate: url => router.navigate(url),
    rewind: n => router.navigate(-n).then(tick),
    handle() {},
    read() {
      const {matches, location} = router.state;
      const {route, params} = matches.at(-1);
      const query = location.search && Object.fromEntries(new URLSearchParams(location.search));
      return {name: route.id, values: {...params, ...query}};
    },
    link: ({node, params, query, hasQuery}) => ({
      pattern: node.pattern,
      params,
      query: hasQuery && query,
    }),
    href: ({pattern, params, query}) =>
      query ? `${href(pattern, params)}?${new URLSearchParams(query)}` : href(pattern, params),
  };
}
