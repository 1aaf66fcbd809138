import {
  RouterError,
  backTo,
  removeEntries,
  type HistoryEntry,
  type Outcome,
} from '../../history/index.js';
import {quote} from '../../internal/quote.js';
import type {RouterState} from '../navigation/state.js';
import type {Group, RouteNode} from '../schema/node.js';
import {isActive} from '../url/active.js';
import type {Params} from '../url/build-path.js';
import {buildRef, requireQueryKey} from '../url/build.js';
import type {Target} from '../url/recipe.js';
import {deepestOf} from '../url/resolve.js';

/** The fallback is built only if it is needed, since it may lack a parameter that an entry has. */
export function backToRoute(
  state: RouterState,
  node: RouteNode,
  params: Params | undefined,
  keeps: readonly string[],
  buildFallback: () => string,
): Promise<Outcome> {
  const {history} = state;
  const test = shows(state, node, params, true);
  const isBehind = history.snapshot.entries.slice(0, history.index).some(test);
  const kept = keeps.map(name => requireGroup(state, name));
  const rewrite = (ref: string): string => withGroupsOnShow(state, ref, kept);
  return backTo(history, test, isBehind ? undefined : buildFallback(), {rewrite});
}

function requireGroup({groups}: RouterState, name: string): Group {
  const group = groups.find(group => !group.isPrimary && group.name === name);
  if (group) return group;
  throw new RouterError('invalid-argument', `There is no parallel group ${quote(name)} to keep.`);
}

/** `ref`, with some groups as the page on show has them. */
function withGroupsOnShow(state: RouterState, ref: string, kept: readonly Group[]): string {
  const source = state.sourceAt(ref);
  const shown = state.sourceAt(state.history.ref).read('ref');
  const parts: Target[] = [];
  const leaves: (string | undefined)[] = [];
  for (const group of kept) {
    const path = shown.paths[group.index];
    const node = deepestOf(shown, group.index);
    const query = new Map([...(shown.query ?? [])].filter(([key]) => node?.findQueryKey(key)));
    if (path === source.read('ref').paths[group.index] && !query.size) continue;
    if (path) parts.push({group, path, query});
    else leaves.push(group.name);
  }
  if (!parts.length && !leaves.length) return ref;
  return buildRef(state.groups, source, {parts, leaves, keepsOpen: true});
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
