// router5 has no memory history, so unlike the others it keeps no stack here.
import {createRouter} from 'router5';

const fullName = node => node.chain.map(step => step.name).join('.');

const toRoute = node => ({
  name: node.name,
  path: `/${node.segment}${node.queryKeys.length ? `?${node.queryKeys.join('&')}` : ''}`,
  children: node.children.map(toRoute),
});

export const define = (tree, guard) => ({routes: tree.roots.map(toRoute), guard});

const settled = begin =>
  new Promise((resolve, reject) => begin(error => (error ? reject(error) : resolve())));

export async function start({routes, guard}, url) {
  const router = createRouter(routes);
  router.useMiddleware(() => () => (guard(), true));
  await settled(done => router.start(url, done));
  return {
    router,
    navigate(url) {
      const {name, params} = router.matchPath(url);
      return settled(done => router.navigate(name, params, done));
    },
    rewind() {},
    handle() {},
    read() {
      const {name, params} = router.getState();
      return {name: name.slice(name.lastIndexOf('.') + 1), values: {...params}};
    },
    link: ({node, params, query}) => ({
      routeName: fullName(node),
      routeParams: {...params, ...query},
    }),
    href: ({routeName, routeParams}) => router.buildPath(routeName, routeParams),
  };
}
