import {addHook, type RouteHookContext} from '../navigation/hooks.js';
import type {Node} from '../schema/node.js';
import {matchOf} from '../url/resolve.js';

/** Keeps a reaction alive from after `afterEnter` until before `willLeave`. */
export function whileMatched(node: Node, create: () => () => void): () => void {
  const {navigator} = node.group;
  const {cleanups, store} = navigator;
  let dispose: (() => void) | undefined;

  const start = (): void => {
    if (cleanups.has(remove) && matchOf(store.resolved, node)) dispose ??= create();
  };
  const stop = (context?: RouteHookContext): void => {
    dispose?.();
    dispose = undefined;
    // A will hook may still fail, and then the route stays.
    context?.signal.addEventListener('abort', start);
  };
  const removals = [
    addHook(node, {phase: 'after', event: 'Enter', callback: start, rank: 2}),
    addHook(node, {phase: 'will', event: 'Leave', callback: stop, rank: -1}),
    // For one that was added too late for the will hooks.
    addHook(node, {phase: 'after', event: 'Leave', callback: () => stop(), rank: -1}),
  ];
  const remove = (): void => {
    for (const removal of removals) removal();
    cleanups.delete(remove);
    stop();
  };

  navigator.own(remove);
  start();
  return remove;
}
