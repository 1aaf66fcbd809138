// The part that boring-router and `ours` have in common. It also shows what an adapter provides:
//   define(tree, guard)  the route config, as far as it is plain data
//   start(config, url)   builds the router, settles on url and returns:
//     navigate(url)      pushes url; resolves once settled
//     rewind(n)          goes n entries back
//     handle(node)       what app code would hold for a route; read(handle) gives {name, values} of the match
//     link(target)       the arguments app code would write; href(link) gives the URL
import {tick} from './tick.mjs';

export function schemaRouter({Router, RouteMatch, MemoryHistory, push}) {
  function children(nodes) {
    return Object.fromEntries(nodes.map(node => [node.key, schema(node)]));
  }

  function schema(node) {
    const options = {};
    if (node.isParam) options.$match = RouteMatch.SEGMENT;
    if (node.queryKeys.length)
      options.$query = Object.fromEntries(node.queryKeys.map(key => [key, true]));
    if (node.children.length)
      Object.assign(options, {$exact: true, $children: children(node.children)});
    return Object.keys(options).length ? options : true;
  }

  const define = (tree, guard) => ({root: {$children: children(tree.roots)}, guard});

  async function start({root, guard}, url) {
    const history = new MemoryHistory();
    const router = new Router(history);
    const route = router.$route(root);
    route.$beforeEnterOrUpdate(guard, {traceDescendants: true});
    await push(router, url);
    const find = node => node.chain.reduce((parent, step) => parent[step.key], route);
    return {
      navigate: url => push(router, url),
      async rewind(n) {
        for (let i = 0; i < n; i++) await history.back();
        do await tick();
        while (router.$routing);
      },
      handle: node => ({match: find(node), name: node.name}),
      read: ({match, name}) => ({
        name: match.$matched && match.$exact ? name : null,
        values: {...match.$params},
      }),
      link: ({node, params, query}) => ({to: find(node), params: {...params, ...query}}),
      href: ({to, params}) => to.$href(params),
    };
  }

  return {define, start};
}
