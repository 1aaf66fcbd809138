import {createElement as h} from 'react';
import {NavLink} from 'react-router';
import {RouterProvider} from 'react-router/dom';

export async function view(lib, tree, links, url) {
  const nav = h(
    'nav',
    null,
    links.map((link, key) => h(NavLink, {key, to: link.url, end: true}, 'link')),
  );
  const app = await lib.start(
    lib.define(
      tree,
      () => {},
      () => nav,
    ),
    url,
  );
  return {app, element: h(RouterProvider, {router: app.router})};
}
