import type {LoadCallback, LoadHandle, LoadOptions} from '../contract.js';
import {all} from '../maybe-promise.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import type {Resolved} from '../url/resolve.js';
import {Loader} from './loader.js';

type LoadersByNode = Map<RouteNode, Set<Loader>>;

const registries = new WeakMap<RouterState, LoadersByNode>();

export function addLoader(
  state: RouterState,
  node: RouteNode,
  callback: LoadCallback,
  options?: LoadOptions,
): LoadHandle {
  const byNode = registries.get(state) ?? attach(state);
  const siblings = byNode.get(node) ?? new Set();
  byNode.set(node, siblings);
  return new Loader(state, node, siblings, callback, options).handle;
}

export function preload(state: RouterState, resolved: Resolved): Promise<void> {
  const runs: unknown[] = [];
  eachLoader(state, resolved, loader => runs.push(loader.preload(resolved)));
  return Promise.all(runs).then(() => {});
}

/** Joins the router's navigations. A router without loaders never does. */
function attach(state: RouterState): LoadersByNode {
  const byNode: LoadersByNode = new Map();
  registries.set(state, byNode);
  state.hooks.add({
    phase: 'load',
    run(navigation) {
      const waits: unknown[] = [];
      eachLoader(
        state,
        navigation.resolved,
        loader => navigation.isLive && waits.push(loader.load(navigation)),
      );
      return all(waits);
    },
  });
  state.hooks.add({
    phase: 'commit',
    run(navigation) {
      for (const {node, event} of navigation.changes) {
        if (event === 'Leave') byNode.get(node)?.forEach(loader => loader.reset());
      }
      eachLoader(state, navigation.resolved, loader => loader.commit(navigation));
    },
  });
  return byNode;
}

function eachLoader(
  state: RouterState,
  {chains}: Resolved,
  visit: (loader: Loader) => unknown,
): void {
  const byNode = registries.get(state);
  for (const chain of chains) {
    for (const {node} of chain) {
      const loaders = byNode?.get(node);
      // A loader may add another.
      if (loaders) for (const loader of Array.from(loaders)) visit(loader);
    }
  }
}
