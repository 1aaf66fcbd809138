import {backTo, removeEntries, type HistoryEntry, type Outcome} from '../../history/index.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import {isActive} from '../url/active.js';
import type {Params} from '../url/build-path.js';
import {requireQueryKey} from '../url/build.js';

/** The fallback is built only if it is needed, since it may lack a parameter that an entry has. */
export function backToRoute(
  state: RouterState,
  node: RouteNode,
  params: Params | undefined,
  buildFallback: () => string,
): Promise<Outcome> {
  const {history} = state;
  const test = shows(state, node, params, true);
  const isBehind = history.snapshot.entries.slice(0, history.index).some(test);
  return backTo(history, test, isBehind ? undefined : buildFallback());
}

export function removeRouteEntries(
  state: RouterState,
  node: RouteNode,
  params: Params | undefined,
  to: string | undefined,
): Promise<Outcome> {
  return removeEntries(state.history, shows(state, node, params, false), {to});
}

function shows(
  state: RouterState,
  node: RouteNode,
  params: Params | undefined,
  exact: boolean,
): (entry: HistoryEntry) => boolean {
  // A misspelt key would match no entry, and nobody would notice.
  for (const key in params) if (!node.findParameter(key)) requireQueryKey(node, key);
  return ({ref}) => isActive(state.sourceAt(ref), node, params, exact);
}
