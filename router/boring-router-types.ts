// Types under the names that apps written for Boring Router import.

import type {IHistory} from '../history/index.js';
import type {
  RouteAfterEnterCallback,
  RouteBeforeEnterCallback,
  RouteUpdateOptions,
  RouteWillEnterCallback,
  RouteMatch,
} from './contract.js';

/** Judges an update of a route. */
export type RouteBeforeUpdateCallback<TRoute extends RouteMatch = RouteMatch> =
  RouteBeforeEnterCallback<TRoute>;
/** Judges entering or updating a route. */
export type RouteBeforeEnterOrUpdateCallback<TRoute extends RouteMatch = RouteMatch> =
  RouteBeforeEnterCallback<TRoute>;
/** Prepares for an update of a route. */
export type RouteWillUpdateCallback<TRoute extends RouteMatch = RouteMatch> =
  RouteWillEnterCallback<TRoute>;
/** Prepares for entering or updating a route. */
export type RouteWillEnterOrUpdateCallback<TRoute extends RouteMatch = RouteMatch> =
  RouteWillEnterCallback<TRoute>;
/** Runs after a route has been updated. */
export type RouteAfterUpdateCallback = RouteAfterEnterCallback;
/** Runs after a route has been entered or updated. */
export type RouteAfterEnterOrUpdateCallback = RouteAfterEnterCallback;
/** Runs after a route has been left. */
export type RouteAfterLeaveCallback = RouteAfterEnterCallback;

/** Options of `$beforeUpdate`. */
export type RouteBeforeUpdateOptions = RouteUpdateOptions;
/** Options of `$willUpdate`. */
export type RouteWillUpdateOptions = RouteUpdateOptions;
/** Options of `$afterUpdate`. */
export type RouteAfterUpdateOptions = RouteUpdateOptions;

/** The part of a hook's context that says what kind of update it is. */
export interface RouteUpdateCallbackData {
  /** Whether only something below the route changed. */
  descendants: boolean;
}

/** The history that a router takes. */
export type RouterHistory = IHistory;
/** The `onComplete` option. */
export type RouterOnNavigateComplete = () => void;
