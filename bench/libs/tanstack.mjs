import {
  createMemoryHistory,
  createRootRoute,
  createRoute,
  createRouter,
} from '@tanstack/react-router';
import {tick} from './tick.mjs';

const dollars = text => text.replaceAll(':', '$');

function toSpec(node) {
  const options = {path: dollars(node.segment), staticData: {name: node.name}};
  if (node.queryKeys.length) {
    options.validateSearch = search =>
      Object.fromEntries(node.queryKeys.map(key => [key, search[key]]));
  }
  return {options, children: node.children.map(toSpec)};
}

export const define = (tree, guard, component) => ({
  specs: tree.roots.map(toSpec),
  guard,
  component,
});

function attach(parent, specs) {
  if (!specs.length) return parent;
  const getParentRoute = () => parent;
  return parent.addChildren(
    specs.map(spec => attach(createRoute({getParentRoute, ...spec.options}), spec.children)),
  );
}

export async function start({specs, guard, component}, url) {
  const routeTree = attach(createRootRoute({beforeLoad: guard, component}), specs);
  const history = createMemoryHistory({initialEntries: [url]});
  const router = createRouter({routeTree, history, origin: 'http://localhost'});
  if (router.isServer !== false) throw new Error('took its server path');
  await router.load();
  return {
    router,
    navigate: href => router.navigate({href}),
    async rewind(n) {
      history.go(-n);
      await router.load().then(tick);
    },
    handle() {},
    read() {
      const {staticData, params, search} = router.state.matches.at(-1);
      return {name: staticData.name, values: {...params, ...search}};
    },
    link: ({node, params, query, hasQuery}) => ({
      to: dollars(node.pattern),
      params,
      ...(hasQuery && {search: query}),
    }),
    href: options => router.buildLocation(options).href,
  };
}
