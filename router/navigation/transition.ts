import type {HistoryChange} from '../../history/index.js';
import type {Place, RouteMatch, Transition} from '../contract.js';
import {deepestOf, matchOf, paramsOf, type Resolved} from '../url/resolve.js';
import {diffMatches, type RouteChange, type RouteEvent} from './route-changes.js';
import type {RouteObjects} from './state.js';

/** Two URLs, and what going from one to the other does to the routes. */
export interface Comparison {
  readonly previous: Resolved;
  readonly resolved: Resolved;
  readonly changes: readonly RouteChange[];
}

export function compare(previous: Resolved, resolved: Resolved): Comparison {
  return {previous, resolved, changes: diffMatches(previous, resolved)};
}

export function placeOf(routes: RouteObjects, resolved: Resolved): Place {
  const {ref, pathname, search, hash, entry} = resolved;
  const node = deepestOf(resolved, 0);
  return (resolved.place ??= {
    ref,
    pathname,
    search,
    hash,
    data: entry?.data,
    route: node && routes.routeOf(node),
    params: node ? paramsOf(resolved, node) : {},
  });
}

export function createTransition(
  routes: RouteObjects,
  {action, delta, tab}: HistoryChange,
  {previous, resolved: next, changes}: Comparison,
): Transition {
  const routesWith = (event: RouteEvent): RouteMatch[] =>
    changes
      .filter(change => change.event === event && !change.descendants)
      .map(change => routes.routeOf(change.node));
  let common = deepestOf(next, 0);
  while (common && !matchOf(previous, common)) common = common.parent;
  const transition: Transition = {
    action,
    delta,
    from: previous.entry && placeOf(routes, previous),
    to: placeOf(routes, next),
    entering: routesWith('Enter'),
    updating: routesWith('Update'),
    leaving: routesWith('Leave'),
    common: common && routes.routeOf(common),
  };
  if (tab !== undefined) transition.tab = tab;
  return transition;
}
