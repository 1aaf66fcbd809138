import type {RouteGuardOptions} from '../contract.js';
import {after} from '../maybe-promise.js';
import {createContext} from '../navigation/hook-context.js';
import {assertFunction, type AppCallback, type Hook} from '../navigation/hooks.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import {readGuardAnswer} from '../navigation/verdicts.js';
import type {RouteNode} from '../schema/node.js';

/** A guard is asked whatever happens to its route, but for being left. */
export function addGuard(
  {state, page}: RouterPipeline,
  node: RouteNode,
  callback: AppCallback,
  options?: RouteGuardOptions,
): () => void {
  assertFunction(callback);
  const guard: Hook = {
    node,
    phase: 'guard',
    events: ['Enter', 'Update', 'Stay'],
    traceDescendants: true,
    callback,
    preload: options?.preload,
    run(navigation, change) {
      const context = createContext(navigation, change!.descendants, true);
      const next = navigation.viewOf(node);
      const answer = callback(next as never, context as never);
      return after(answer, readGuardAnswer);
    },
  };
  const remove = state.hooks.add(guard);
  if (!state.disposed) page.addGuard(guard);
  return remove;
}
