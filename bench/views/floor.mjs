// Each link watches its own route's box and nothing else. No click handling.
import {reaction} from 'mobx';
import {createElement as h, useCallback, useSyncExternalStore} from 'react';

function Link({state, href}) {
  const subscribe = useCallback(notify => reaction(() => state.get(), notify), [state]);
  const active = useSyncExternalStore(subscribe, () => state.get() === 'exact');
  return h('a', {href, className: active ? 'active' : undefined}, 'link');
}

export async function view(lib, tree, links, url) {
  const app = await lib.start(
    lib.define(tree, () => {}),
    url,
  );
  const down = (branch, step) => (step.isParam ? branch.param : branch.statics.get(step.key));
  const items = links.map((link, key) =>
    h(Link, {key, state: link.node.chain.reduce(down, app.root).state, href: link.url}),
  );
  return {app, element: h('nav', null, items)};
}
