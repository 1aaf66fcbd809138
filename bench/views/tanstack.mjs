import {Link, RouterProvider} from '@tanstack/react-router';
import {createElement as h} from 'react';

const activeOptions = {exact: true, includeSearch: false};

export async function view(lib, tree, links, url) {
  const app = await lib.start(
    lib.define(
      tree,
      () => {},
      () => nav,
    ),
    url,
  );
  const nav = h(
    'nav',
    null,
    links.map((link, key) => h(Link, {key, ...app.link(link), activeOptions}, 'link')),
  );
  return {app, element: h(RouterProvider, {router: app.router})};
}
