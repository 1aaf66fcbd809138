import type {ActiveNavigation} from '../navigation/hooks.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import {matchOf} from '../url/resolve.js';

/** Keeps a reaction alive from after `afterEnter` until before `willLeave`. */
export function whileMatched(
  state: RouterState,
  node: RouteNode,
  create: () => () => void,
): () => void {
  const {cleanups, hooks, store} = state;
  let dispose: (() => void) | undefined;

  const start = (): void => {
    if (cleanups.has(remove) && matchOf(store.resolved, node)) dispose ??= create();
  };
  const stop = (): void => {
    dispose?.();
    dispose = undefined;
  };
  const pause = ({request}: ActiveNavigation): void => {
    stop();
    // A will hook may still fail, and then the route stays.
    request.signal.addEventListener('abort', start);
  };
  const removals = [
    hooks.add({node, phase: 'after', events: ['Enter'], run: start, rank: 2}),
    hooks.add({node, phase: 'will', events: ['Leave'], run: pause, rank: -1}),
    // For one that was added too late for the will hooks.
    hooks.add({node, phase: 'after', events: ['Leave'], run: stop, rank: -1}),
  ];
  const remove = (): void => {
    for (const removal of removals) removal();
    cleanups.delete(remove);
    stop();
  };

  state.own(remove);
  start();
  return remove;
}
