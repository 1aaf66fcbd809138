import {assertFunction, callApp, type AppCallback} from '../navigation/hooks.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';

/** A guard is asked whatever happens to its route, but for being left. */
export function addGuard({hooks}: RouterState, node: RouteNode, callback: AppCallback): () => void {
  assertFunction(callback);
  return hooks.add({
    node,
    phase: 'guard',
    events: ['Enter', 'Update', 'Stay'],
    traceDescendants: true,
    run: (navigation, change) => callApp(callback, 'guard', navigation, change),
  });
}
