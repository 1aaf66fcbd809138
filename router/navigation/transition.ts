import type {HistoryAction, HistoryChange} from '../../history/index.js';
import {routeOf, type RouteMatch} from '../routes/route-match.js';
import {deepestOf, matchOf, paramsOf, type Resolved} from '../url/resolve.js';
import type {Step} from './steps.js';

/** One URL, understood. */
export interface Place {
  /** The in-app address, as in `location` but less the prefix. */
  ref: string;
  /** The path, still encoded. */
  pathname: string;
  /** The query with its `?`, or `''`. */
  search: string;
  /** The fragment with its `#`, or `''`. */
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
  /** The kind of move: `'traverse'` is Back, Forward or a jump. */
  action: HistoryAction;
  /** -1 for Back, 1 for a push: lets a view animate by direction. */
  delta: number;
  /** `undefined` until the first navigation has committed. */
  from: Place | undefined;
  /** Where it leads. */
  to: Place;
  /** In hook order, as are `updating` and `leaving`. */
  entering: RouteMatch[];
  /** The routes whose own or inherited segment, or whose `$exact`, changes. */
  updating: RouteMatch[];
  /** The routes that stop matching, deepest first. */
  leaving: RouteMatch[];
  /** The deepest primary route that is matched on both sides. */
  common: RouteMatch | undefined;
}

export function placeOf(resolved: Resolved): Place {
  const {ref, pathname, search, hash, entry} = resolved;
  const node = deepestOf(resolved, 0);
  return (resolved.place ??= {
    ref,
    pathname,
    search,
    hash,
    data: entry?.data,
    route: node && routeOf(node),
    params: node ? paramsOf(resolved, node) : {},
  });
}

export function createTransition(
  {action, delta}: HistoryChange,
  previous: Resolved,
  next: Resolved,
  steps: readonly Step[],
): Transition {
  const routes = (event: Step['event']): RouteMatch[] =>
    steps.filter(step => step.event === event && !step.descendants).map(step => routeOf(step.node));
  let common = deepestOf(next, 0);
  while (common && !matchOf(previous, common)) common = common.parent;
  return {
    action,
    delta,
    from: previous.entry && placeOf(previous),
    to: placeOf(next),
    entering: routes('Enter'),
    updating: routes('Update'),
    leaving: routes('Leave'),
    common: common && routeOf(common),
  };
}
