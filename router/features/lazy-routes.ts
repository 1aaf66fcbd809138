import type {LoadHandle} from '../contract.js';
import {isThenable} from '../../internal/thenable.js';
import type {Wait} from '../maybe-promise.js';
import {assertFunction, type ActiveNavigation} from '../navigation/hooks.js';
import {LazyAttempts} from '../navigation/lazy-attempts.js';
import {reloadForCode} from '../navigation/load-document.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import type {Resolved} from '../url/resolve.js';
import {addLoader} from './loaders/handle.js';

/** `route.$lazy()`. */
export function addLazyRoutes<T>(
  pipeline: RouterPipeline,
  node: RouteNode,
  load: (route: never) => T | PromiseLike<T>,
): LoadHandle<T> {
  const {state} = pipeline;
  assertFunction(load);
  state.assertAlive();
  let loading: Promise<T> | undefined;
  const attempts = new LazyAttempts();

  async function call(): Promise<T> {
    state.lazyAttempts.add(attempts);
    try {
      // Not as a part of whatever asks first, since others share the call.
      await Promise.resolve();
      const value = await load(state.routes.routeOf(node) as never);
      node.lazy!.delete(fetch);
      if (!node.lazy!.size) node.lazy = undefined;
      if (!state.disposed) pipeline.rematch();
      return value;
    } catch (error) {
      loading = undefined;
      attempts.fail();
      throw error;
    } finally {
      state.lazyAttempts.delete(attempts);
    }
  }
  const fetch = (): Promise<T> => (loading ??= call());

  (node.lazy ??= new Set()).add(fetch);
  if (!state.hooks.uses.match) {
    state.hooks.add({phase: 'match', run: navigation => fetchForNavigation(state, navigation)});
  }
  pipeline.rematch();
  return addLoader(state, node, fetch, {code: true, deps: () => null}) as LoadHandle<T>;
}

/** Fetches the lazy routes on the way to the URL that `resolve` matches, nested ones too. */
export function fetchLazyRoutes(resolve: () => Resolved): Wait {
  const fetches = resolve()
    .chains.flat()
    .flatMap(({node}) => [...(node.lazy ?? [])]);
  if (!fetches.length) return undefined;
  return Promise.all(fetches.map(fetch => fetch())).then(() => fetchLazyRoutes(resolve));
}

function fetchForNavigation(state: RouterState, navigation: ActiveNavigation): Wait {
  const wait = navigation.purpose === 'move' && fetchLazyRoutes(() => navigation.resolved);
  if (!isThenable(wait)) return undefined;
  return wait.then(undefined, (error: unknown) => {
    if (!reloadForCode(state, navigation, error)) throw error;
  });
}
