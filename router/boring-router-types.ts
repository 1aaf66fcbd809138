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

// No call here takes or returns the types below. They are declared so that imports still compile.

/** @deprecated Unused. Path parameters as text. */
export type GeneralSegmentDict = Record<string, string | undefined>;
/** @deprecated Unused. Query values as text. */
export type GeneralQueryDict = Record<string, string | undefined>;
/** @deprecated Unused. What a builder starts from. */
export type RouteBuilderSourceType = 'current' | 'next' | 'none';
/** @deprecated Unused. The `data` of a router's history entries, which is the app's to choose. */
export type RouterHistoryEntryData = unknown;
/** @deprecated Unused. A callback that is given the path being left. */
export type RouterOnLeave = (path: string) => void;

/** @deprecated Unused. A `$beforeUpdate` hook with its options. */
export interface RouteBeforeUpdateEntry<TRoute extends RouteMatch = RouteMatch> {
  callback: RouteBeforeUpdateCallback<TRoute>;
  options?: RouteUpdateOptions;
}
/** @deprecated Unused. A `$willUpdate` hook with its options. */
export interface RouteWillUpdateEntry<TRoute extends RouteMatch = RouteMatch> {
  callback: RouteWillUpdateCallback<TRoute>;
  options?: RouteUpdateOptions;
}
/** @deprecated Unused. An `$afterUpdate` hook with its options. */
export interface RouteAfterUpdateEntry {
  callback: RouteAfterUpdateCallback;
  options?: RouteUpdateOptions;
}
/** @deprecated Unused. One route's share of a path. */
export interface RouteMatchEntry {
  match: RouteMatch;
  exact: boolean;
  segment: string;
  rest: string;
}
/** @deprecated Unused. A query value, and the id that its key is declared with. */
export interface RouteSourceQuery {
  id: string | symbol | true;
  value: string;
}
/** @deprecated Unused. A matched URL, by group. */
export interface RouteSource {
  groupToMatchToMatchEntryMapMap: Map<string | undefined, Map<RouteMatch, RouteMatchEntry>>;
  queryMap: Map<string, RouteSourceQuery>;
  pathMap: Map<string | undefined, string>;
}
/** @deprecated Unused. What a schema says of both a route and its `$next`. */
export interface RouteMatchSharedOptions {
  match: string | RegExp;
  query: Map<string, RouteSourceQuery['id']>;
  group: string | undefined;
}
/** @deprecated Unused. What a schema says of a route. */
export interface RouteMatchOptions extends RouteMatchSharedOptions {
  exact: boolean | string;
  metadata: object | undefined;
}
