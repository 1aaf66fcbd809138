// A view mounts one link per target, with the class "active" on an exact match, and nothing else.
import {createElement as h} from 'react';

export const schemaView = NavLink => async (lib, tree, links, url) => {
  const app = await lib.start(
    lib.define(tree, () => {}),
    url,
  );
  const items = links.map((link, key) => h(NavLink, {key, ...app.link(link), exact: true}, 'link'));
  return {app, element: h('nav', null, items)};
};
