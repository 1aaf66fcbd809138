// Not a router: about the least that a MobX router could do. A trie walk, URLSearchParams, one
// action flipping the boxes of the routes left and entered (about 8), and one promise.
import {observable, runInAction} from 'mobx';

export const define = (tree, guard) => ({tree, guard});

const box = value => observable.box(value, {deep: false});

function grow(children, node) {
  const branch = {node, statics: new Map(), param: undefined, state: box('off')};
  for (const child of children) {
    if (child.isParam) branch.param = grow(child.children, child);
    else branch.statics.set(child.key, grow(child.children, child));
  }
  return branch;
}

export async function start({tree, guard}, url) {
  const root = grow(tree.roots);
  const current = box({chain: [], values: {}});
  const stack = [];

  async function navigate(url) {
    const mark = url.indexOf('?');
    const end = mark < 0 ? url.length : mark;
    const chain = [];
    const values = {};
    for (let branch = root, from = 1; from < end;) {
      let to = url.indexOf('/', from);
      if (to < 0 || to > end) to = end;
      const segment = url.slice(from, to);
      branch = branch.statics.get(segment) ?? branch.param;
      if (branch.node.isParam) values[branch.node.key] = segment;
      chain.push(branch);
      from = to + 1;
    }
    if (mark >= 0)
      for (const [key, value] of new URLSearchParams(url.slice(mark))) values[key] = value;
    guard();
    stack.push(url);
    runInAction(() => {
      for (const branch of current.get().chain) branch.state.set('off');
      for (const branch of chain) branch.state.set(branch === chain.at(-1) ? 'exact' : 'matched');
      current.set({chain, values});
    });
  }

  function href({node, params, query}) {
    let url = '';
    for (const step of node.chain)
      url += `/${step.isParam ? encodeURIComponent(params[step.key]) : step.key}`;
    let separator = '?';
    for (const key of node.queryKeys) {
      url += `${separator}${key}=${encodeURIComponent(query[key])}`;
      separator = '&';
    }
    return url;
  }

  await navigate(url);
  return {
    root,
    navigate,
    rewind: n => void (stack.length -= n),
    handle() {},
    read: () => ({name: current.get().chain.at(-1).node.name, values: {...current.get().values}}),
    link: target => target,
    href,
  };
}
