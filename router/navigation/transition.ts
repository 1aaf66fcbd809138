import type {HistoryAction, HistoryChange} from '../../history/index.js';
import {routeOf, type RouteMatch} from '../routes/route-match.js';
import {matchOf, paramsOf, type Resolved} from '../url/resolve.js';
import type {Step} from './steps.js';

/** One URL, understood. */
export interface Place {
  /** The in-app address. It and its three parts are as in `location`, less the prefix. */
  ref: string;
  pathname: string;
  search: string;
  hash: string;
  /** The history entry's data. */
  data: unknown;
  /** The deepest primary match; `undefined` means not found. */
  route: RouteMatch | undefined;
  /** The `$params` of that route. */
  params: Record<string, unknown>;
}

/** A navigation from one place to another. */
export interface Transition {
  action: HistoryAction;
  /** -1 for Back, 1 for a push: lets a view animate by direction. */
  delta: number;
  /** `undefined` until the first navigation has committed. */
  from: Place | undefined;
  to: Place;
  /** In hook order, as are `updating` and `leaving`. */
  entering: RouteMatch[];
  /** The routes whose own or inherited segment, or whose `$exact`, changes. */
  updating: RouteMatch[];
  leaving: RouteMatch[];
  /** The deepest primary route that is matched on both sides. */
  common: RouteMatch | undefined;
}

export function createPlace(resolved: Resolved, data?: unknown): Place {
  const {ref, pathname, search, hash} = resolved;
  const node = resolved.chains[0]!.at(-1)?.node;
  const params = node ? paramsOf(resolved, node) : {};
  return {ref, pathname, search, hash, data, route: node && routeOf(node), params};
}

export function createTransition(
  {action, delta, to: entry}: HistoryChange,
  from: Place | undefined,
  previous: Resolved,
  next: Resolved,
  steps: readonly Step[],
): Transition {
  const routes: Record<Step['event'], RouteMatch[]> = {Enter: [], Update: [], Leave: []};
  for (const {node, event, descendants} of steps) {
    if (!descendants) routes[event].push(routeOf(node));
  }
  let common = next.chains[0]!.at(-1)?.node;
  while (common && !matchOf(previous, common)) common = common.parent;
  return {
    action,
    delta,
    from,
    to: createPlace(next, entry.data),
    entering: routes.Enter,
    updating: routes.Update,
    leaving: routes.Leave,
    common: common && routeOf(common),
  };
}
