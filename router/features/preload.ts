import {isThenable} from '../../internal/thenable.js';
import {askAside} from '../navigation/ask-aside.js';
import {isGuard} from '../navigation/hooks.js';
import {MAX_REPEATS} from '../navigation/limits.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import type {RouteNode} from '../schema/node.js';
import {haveSamePathParams, resolveRef, type Resolved} from '../url/resolve.js';
import {fetchLazyRoutes} from './lazy-routes.js';
import {schedulerOf} from './loaders/scheduler.js';

/** `$preload()`: fetches the code of a URL, and as much of its data as the guards are known to allow. */
export async function preload({state, page}: RouterPipeline, ref: string): Promise<void> {
  const {groups, hooks, store, revalidations} = state;
  const resolve = (): Resolved => resolveRef(groups, ref);
  const fetching = hooks.uses.match && fetchLazyRoutes(resolve);
  try {
    if (isThenable(fetching)) await fetching;
  } catch {
    // The visit tries again, and shows the error.
    return;
  }

  const resolved = resolve();
  const scheduler = schedulerOf(state);
  const allowed = new Set<RouteNode>();
  const code = scheduler.preload(resolved, ({options}) => options.code);
  let isRefused = false;
  for (const chain of resolved.chains) {
    nodes: for (const {node} of chain) {
      // A guard that is asked may fetch code that adds another.
      const guards = new Set(hooks.on(node).filter(isGuard));
      for (const guard of guards) {
        if (guard.preload) isRefused ||= !(await askAside(state, guard, resolved));
        else if (!page.isAllowedBy(guard) || !haveSamePathParams(store.resolved, resolved, node)) {
          break nodes;
        }
        if (guards.size > MAX_REPEATS) break nodes;
        for (const added of hooks.on(node).filter(isGuard)) guards.add(added);
      }
      allowed.add(node);
    }
  }
  if (!isRefused && revalidations === state.revalidations) {
    await scheduler.preload(resolved, ({node, options}) => options.code || allowed.has(node));
  }
  await code;
}
