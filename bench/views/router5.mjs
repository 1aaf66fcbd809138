import {createElement as h} from 'react';
import {ConnectedLink, RouterProvider} from 'react-router5';

export async function view(lib, tree, links, url) {
  const app = await lib.start(
    lib.define(tree, () => {}),
    url,
  );
  const items = links.map((link, key) =>
    h(ConnectedLink, {key, ...app.link(link), activeStrict: true}, 'link'),
  );
  return {app, element: h(RouterProvider, {router: app.router}, h('nav', null, items))};
}
