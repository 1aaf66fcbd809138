import {isThenable} from '../../internal/thenable.js';
import type {RouteGuardContext} from '../contract.js';
import {isGuard, type Hook} from '../navigation/hooks.js';
import {MAX_REPEATS} from '../navigation/limits.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import type {RouterState} from '../navigation/state.js';
import {compare, createTransition} from '../navigation/transition.js';
import {isVerdictError, readGuardAnswer} from '../navigation/verdicts.js';
import type {RouteNode} from '../schema/node.js';
import {haveSamePathParams, resolveRef, type Resolved} from '../url/resolve.js';
import {fixedSource} from '../url/source.js';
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
        if (guard.preload) isRefused ||= !(await allowsPreload(state, guard, resolved));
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

/** A refusal, a redirect or an error only ends the preload. */
async function allowsPreload(state: RouterState, guard: Hook, to: Resolved): Promise<boolean> {
  const {history, routes, store} = state;
  const node = guard.node!;
  const source = fixedSource(to, store);
  const change = {from: history.entry, to: history.entry, action: 'push', delta: 1} as const;
  const context: RouteGuardContext = {
    preload: true,
    descendants: false,
    signal: new AbortController().signal,
    transition: createTransition(routes, change, compare(store.resolved, to)),
  };
  try {
    const next = routes.viewOf(node, source);
    const answer = readGuardAnswer(await guard.preload!(next as never, context as never));
    if (!answer) return answer !== false;
    return !isVerdictError(answer) && routes.redirectOf(answer, node.group, source) === undefined;
  } catch {
    return false;
  }
}
