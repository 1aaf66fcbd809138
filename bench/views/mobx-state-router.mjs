import {RouterContext, RouterLink} from 'mobx-state-router';
import {createElement as h} from 'react';

export async function view(lib, tree, links, url) {
  const app = await lib.start(
    lib.define(tree, () => {}),
    url,
  );
  const items = links.map(({node, params}, key) =>
    h(RouterLink, {key, routeName: node.name, params, activeClassName: 'active'}, 'link'),
  );
  return {app, element: h(RouterContext.Provider, {value: app.store}, h('nav', null, items))};
}
