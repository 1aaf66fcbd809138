import type {IAutorunOptions, IReactionDisposer, IReactionOptions, IReactionPublic} from 'mobx';
import type {Outcome} from '../../history/index.js';
import type {RouteHookContext} from '../navigation/hooks.js';
import type {RouteBuilder} from './route-builder.js';
import type {RouteMatchShared} from './route-match-shared.js';
import type {RouteMatch} from './route-match.js';

/** All that a hook's type needs to know of its route. */
export interface HasNext {
  /** The route as the pending navigation would leave it. */
  readonly $next: unknown;
}

/** `false` vetoes. A route, a builder or `{redirect}` redirects. Anything else allows. */
export type RouteVerdict =
  boolean | void | RouteMatchShared | RouteBuilder | {redirect: string} | Outcome;

/** What a before hook returns. */
export type RouteBeforeResult = RouteVerdict | PromiseLike<RouteVerdict>;

/** Undoes the call that returned it. */
export type RouteHookRemovalCallback = () => void;

/** Options of an update hook. */
export interface RouteUpdateOptions {
  /** Also runs the hook when only something below the route changes. */
  traceDescendants?: boolean;
}

/** Judges entering a route. */
export type RouteBeforeEnterCallback<TRoute extends HasNext = RouteMatch> = (
  next: TRoute['$next'],
  context: RouteHookContext,
) => RouteBeforeResult;

/** Judges leaving a route. */
export type RouteBeforeLeaveCallback = (context: RouteHookContext) => RouteBeforeResult;

/** Prepares for entering a route. A promise is awaited. */
export type RouteWillEnterCallback<TRoute extends HasNext = RouteMatch> = (
  next: TRoute['$next'],
  context: RouteHookContext,
) => unknown;

/** Prepares for leaving a route. A promise is awaited. */
export type RouteWillLeaveCallback = (context: RouteHookContext) => unknown;

/** Runs after the commit. A promise is not awaited. */
export type RouteAfterEnterCallback = (context: RouteHookContext) => unknown;

/** The function of `$autorun`. */
export type RouteAutorunView = (reaction: IReactionPublic) => void;
/** MobX's options of `autorun`. */
export type RouteAutorunOptions = IAutorunOptions;
/** What `$reaction` watches. */
export type RouteReactionExpression<T> = (reaction: IReactionPublic) => T;
/** What `$reaction` does with each new value. */
export type RouteReactionEffect<T> = (value: T, reaction: IReactionPublic) => void;
/** MobX's options of `reaction`. */
export type RouteReactionOptions<T = unknown> = IReactionOptions<T, boolean> | undefined;
/** Stops a MobX reaction. */
export type RouteReactiveDisposer = IReactionDisposer;
