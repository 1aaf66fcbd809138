// The public interfaces of the router. They refer to each other, so they stand in one file, below
// everything that implements them.

import type {IAutorunOptions, IReactionOptions, IReactionPublic} from 'mobx';
import type {HistoryAction, IHistory, Outcome} from '../history/index.js';
import type {
  ChildrenOf,
  GeneralParamDict,
  InferredInput,
  ChildKeys,
  NestedSchema,
  OptionalParams,
  InferredParams,
  WithMetadata,
  WithPath,
  WithQuery,
} from './schema/infer.js';
import type {
  CheckedSchema,
  FlatRootSchema,
  RootRouteSchema,
  RootShape,
  RouteSchema,
  RouteSchemaDict,
  SegmentMatcherCallback,
} from './schema/types.js';

// The router

/**
 * Turns a history into observable, typed routes. `TGroupName` names the parallel groups. Its
 * state is observable.
 */
export interface Router<TGroupName extends string = string> {
  /** The history that it was made with. */
  readonly $history: IHistory;
  /** Whether a navigation is under way. True from construction until the first one has ended. */
  readonly $routing: boolean;
  /** The committed place; `undefined` until the first navigation commits. */
  readonly $location: Place | undefined;
  /** The transition under way. */
  readonly $pending: Transition | undefined;
  /** The last committed transition. Its `from` is the previous place. */
  readonly $transition: Transition | undefined;
  /** The place of the entry behind, for a Back arrow that names its page. */
  readonly $previous: Place<MatchedRoute & {$metadata: {readonly title?: string}}> | undefined;
  /** Set while any blocker holds a navigation, so that one dialog can answer for all of them. */
  readonly $blocked: BlockedNavigation | undefined;
  /** The last failure, until the next navigation starts. */
  readonly $error: RouterFailure | undefined;
  /** 404 if no route matches or a loader found nothing; 500 if a loader or the navigation failed. */
  readonly $status: 200 | 404 | 500;
  /** The matched primary routes, from the root down; none if the page is not found. */
  readonly $matches: readonly MatchedRoute[];
  /** Whether `$back()` stays in the app. */
  readonly $canGoBack: boolean;
  /** Whether `$forward()` stays in the app. */
  readonly $canGoForward: boolean;
  /** A builder that starts from the committed URL. */
  readonly $current: RouteBuilder<TGroupName>;
  /** A builder that starts from the pending URL. */
  readonly $next: RouteBuilder<TGroupName>;
  /** The names of the parallel groups, open or not, in the order declared. */
  readonly $groups: TGroupName[];
  /** Declares the primary routes, once, and returns their root. `$mount` adds more. */
  $route<TSchema extends RootRouteSchema | FlatRootSchema>(
    schema: CheckedSchema<TSchema, NoInfer<RootShape<TSchema>>>,
  ): RootRouteMatchType<TSchema, undefined, TGroupName>;
  /** Declares a parallel group, matched beside the primary route: `/a?_sidebar=/b`. */
  $route<TSchema extends RootRouteSchema | FlatRootSchema, TSpecificGroupName extends TGroupName>(
    group: TSpecificGroupName,
    schema: CheckedSchema<TSchema, NoInfer<RootShape<TSchema>>>,
  ): RootRouteMatchType<TSchema, TSpecificGroupName, TGroupName>;
  /** The committed URL, as the open routes declare it. */
  $ref(options?: RouteRefOptions): string;
  /** `$ref` as an `<a href>` needs it. */
  $href(options?: RouteHrefOptions): string;
  /** A builder that goes to `route` and keeps the other groups open. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute & NeedsNoParams,
    params?: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  /** The same for a `$strict` route, whose path parameters are required. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute,
    params: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  /** A builder that goes to `ref` and keeps the groups that it does not name. */
  $(ref?: string): RouteBuilder<TGroupName>;
  /** A builder that starts with no group open. */
  $scratch(): RouteBuilder<TGroupName>;
  /** Goes to `ref`, adding an entry. A ref that starts with `?` or `#` changes only what it names. */
  $push(ref: string, options?: RouterNavigateOptions): Promise<Outcome>;
  /** Like `$push`, but overwrites the current entry. */
  $replace(ref: string, options?: RouterNavigateOptions): Promise<Outcome>;
  /** `$go(-1)`. */
  $back(): Promise<Outcome>;
  /** `$go(1)`. */
  $forward(): Promise<Outcome>;
  /** Moves `delta` entries, if the hooks allow it. */
  $go(delta: number): Promise<Outcome>;
  /**
   * The place that `ref` names, running no hook; `undefined` for anything that is not an in-app
   * ref. So `router.$resolve(returnTo)?.ref ?? '/'` is a safe return address.
   */
  $resolve(ref: unknown): Place | undefined;
  /**
   * Asks `$before` and the guards about the current page again, and drops cached and preloaded
   * results. A page that is refused goes: the router closes the parallel group that objected, or goes
   * to `/`, or else matches nothing.
   */
  $revalidate(): Promise<Outcome>;
  /**
   * Names the signed-in user, or with `undefined` says that the session has ended, and revalidates.
   * Another user than the last gets none of that one's loader results and entry state.
   */
  $setUser(id: string | null | undefined): Promise<Outcome>;
  /**
   * Asks whether to leave, and awaits `run`. Then it forgets the user and all that was theirs, removes
   * their entries, and goes to `to`. Never rejects.
   */
  $signOut(options?: SignOutOptions): Promise<Outcome>;
  /** Judges every navigation, ahead of the routes' hooks. May veto or redirect as they do. */
  $before(
    hook: (transition: Transition, context: RouteHookContext) => RouteBeforeResult,
  ): RouteHookRemovalCallback;
  /** Runs after every navigation that commits, behind the routes' hooks. */
  $after(
    hook: (transition: Transition, context: RouteHookContext) => unknown,
  ): RouteHookRemovalCallback;
  /** Hears the errors of hooks and navigations. With no listener, they go to `console.error`. */
  $onError(listener: RouterErrorListener): RouteHookRemovalCallback;
  /** Hears of every navigation that is vetoed, and of who vetoed it. */
  $onRefuse(listener: RouterRefusalListener): RouteHookRemovalCallback;
  /** Forgets `$error`. */
  $clearError(): void;
  /** While `test` is true, any change of page waits for an answer. */
  $block(test: BlockerTest, options?: BlockerOptions): Blocker;
  /** `reload()` for every loader: after a save that affects much. The promise never rejects. */
  $reload(): Promise<void>;
  /** Resolves once no navigation is pending, the first one included. */
  $settled(): Promise<void>;
  /** Removes every listener, reaction and loader, and aborts what is pending. */
  $dispose(): void;
}

/** Options of `Router`. */
export interface RouterOptions {
  /** Turns a route's key into its segment, in place of `userSettings` → `user-settings`. */
  segmentMatcher?: SegmentMatcherCallback;
}

/** Options of `$signOut`. */
export interface SignOutOptions {
  /** Ends the session, on the server too. If it throws, the sign-out fails and nothing changes. */
  run?: (() => unknown) | undefined;
  /** The private routes: every entry at or below them is removed. */
  remove?: RouteMatchShared | readonly RouteMatchShared[] | undefined;
  /** Where to go; `/` by default. The other entries of its route are removed too. */
  to?: RouteMatchShared | RouteBuilder | string | undefined;
}

/** Hears the error of a failed navigation, or of a hook that ran after the commit. */
export type RouterErrorListener = (error: unknown, transition: Transition) => void;

/** Hears of a navigation that was vetoed. */
export type RouterRefusalListener = (transition: Transition, refusal: Refusal) => void;

/** Who vetoed a navigation. If several did, the first. */
export interface Refusal {
  /** The route whose hook or blocker it was; `undefined` for the router's and the history's. */
  route: RouteMatch | undefined;
  /** The kind of hook. `'before'` is `router.$before`, and `'history'` a guard of the engine. */
  by: 'before' | 'guard' | 'beforeEnter' | 'beforeUpdate' | 'beforeLeave' | 'blocker' | 'history';
}

/** An item of `router.$matches`: any primary route, with whatever keys its `$metadata` has. */
export type MatchedRoute = RouteMatch<
  GeneralParamDict,
  NextRouteMatch,
  string | undefined,
  string,
  Readonly<Record<string, unknown>>
>;

/** A failed navigation. */
export interface RouterFailure {
  /** What was thrown. */
  error: unknown;
  /** The navigation that it ended. */
  transition: Transition;
}

/** One URL, understood. */
export interface Place<TRoute = RouteMatch> {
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
  route: TRoute | undefined;
  /** The `$params` of that route. */
  params: Record<string, unknown>;
}

/** A navigation from one place to another. */
export interface Transition {
  /** The kind of move: `'traverse'` is Back, Forward or a jump. */
  action: HistoryAction;
  /** -1 for Back, 1 for a push: lets a view animate by direction. */
  delta: number;
  /** There only for a switch to another tab of `createTabs`: its name. */
  tab?: string;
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

// Routes

/** What a route and its `$next` have in common: the state of one URL, and ways to go elsewhere. */
export interface RouteMatchShared<
  TParamDict extends GeneralParamDict = GeneralParamDict,
  TSpecificGroupName extends string | undefined = string | undefined,
  TGroupName extends string = string,
  TInput = OptionalParams<TParamDict>,
> {
  /** The route's own key in the schema; `''` for a root. */
  readonly $name: string;
  /** The name of its parallel group; `undefined` for a primary route. */
  readonly $group: TSpecificGroupName | undefined;
  /** The route above; `undefined` for a root. */
  readonly $parent: RouteMatchShared | undefined;
  /** The router that it belongs to. */
  readonly $router: Router<TGroupName>;
  /** Whether the URL names this route or one below it. Observable. */
  readonly $matched: boolean;
  /** Whether the URL names this very route. Observable. */
  readonly $exact: boolean;
  /** Whether its URL matches by itself, so that a link to it finds a page. */
  readonly $isPage: boolean;
  /** Path parameters and query values. Observable. It, and each value, is the same until it changes. */
  readonly $params: TParamDict;
  /** The deepest route that the URL names at or below this one; itself if unmatched. Observable. */
  readonly $rest: RouteMatchShared<TParamDict, TSpecificGroupName, TGroupName, TInput>;
  /** Whether the route is matched, comparing only the parameters given. Observable. */
  $isActive(params?: Partial<TParamDict>, options?: RouteActiveOptions): boolean;
  /** A builder that starts from this route alone, with no other group open. */
  $(params: TInput): RouteBuilder<TGroupName>;
  /** A builder that starts from this route and another, usually of a parallel group. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute & NeedsNoParams,
    params?: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  /** The same for a `$strict` route, whose path parameters are required. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute,
    params: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  /** The in-app address of this route, naming only its own group. Observable. */
  $ref(params: TInput, options?: RouteRefOptions): string;
  /** `$ref` as an `<a href>` needs it: with the prefix, or behind the `#`. Observable. */
  $href(params: TInput, options?: RouteHrefOptions): string;
  /** Goes to this route, keeping other groups open, and adds a history entry. Never rejects. */
  $push(params: TInput, options?: RouteMatchNavigateOptions<TGroupName>): Promise<Outcome>;
  /** Like `$push`, but overwrites the current history entry. */
  $replace(params: TInput, options?: RouteMatchNavigateOptions<TGroupName>): Promise<Outcome>;
  /** Runs the loaders that the guards are known to allow. A visit within 30 s uses their results, once. */
  $preload(params: TInput, options?: RouteRefOptions): Promise<void>;
}

/**
 * A route of the schema, with its children as properties. Its state is observable. Every method
 * that adds a hook returns the function that removes it.
 */
export interface RouteMatch<
  TParamDict extends GeneralParamDict = GeneralParamDict,
  TNextRouteMatch extends NextRouteMatch = NextRouteMatch<TParamDict>,
  TSpecificGroupName extends string | undefined = string | undefined,
  TGroupName extends string = string,
  TMetadata extends object = object,
  TInput = OptionalParams<TParamDict>,
> extends RouteMatchShared<TParamDict, TSpecificGroupName, TGroupName, TInput> {
  /** The route's `$metadata` over that of its ancestors. */
  readonly $metadata: TMetadata;
  /** The route above; `undefined` for a root. */
  readonly $parent: RouteMatch | undefined;
  /** The deepest route that the URL names at or below this one; itself if unmatched. Observable. */
  readonly $rest: RouteMatch<
    TParamDict,
    NextRouteMatch<TParamDict>,
    TSpecificGroupName,
    TGroupName,
    TMetadata,
    TInput
  >;
  /** This route as the pending navigation would leave it, or as it is if there is none. */
  readonly $next: TNextRouteMatch;
  /**
   * Judges every navigation that ends at or below this route, one that changes only the query too.
   * It runs ahead of the route's other before hooks, and judges the page on show when it is added.
   * It answers as they do, but a ref redirects too, and any falsy value but `undefined` refuses.
   */
  $guard(callback: RouteGuard<this>, options?: RouteGuardOptions): RouteHookRemovalCallback;
  /** Judges entering: `false` vetoes, and a route, a builder or `{redirect}` redirects. */
  $beforeEnter(callback: RouteBeforeEnterCallback<this>): RouteHookRemovalCallback;
  /** Judges a change of this route's or an ancestor's segment, or of its `$exact`. */
  $beforeUpdate(
    callback: RouteBeforeEnterCallback<this>,
    options?: RouteUpdateOptions,
  ): RouteHookRemovalCallback;
  /** `$beforeEnter` and `$beforeUpdate` in one. */
  $beforeEnterOrUpdate(
    callback: RouteBeforeEnterCallback<this>,
    options?: RouteUpdateOptions,
  ): RouteHookRemovalCallback;
  /** Judges leaving, by Back too: `false` keeps the page and the history as they are. */
  $beforeLeave(callback: RouteBeforeLeaveCallback): RouteHookRemovalCallback;
  /** Runs, and is awaited, once entering is certain. */
  $willEnter(callback: RouteWillEnterCallback<this>): RouteHookRemovalCallback;
  /** Runs, and is awaited, once an update is certain. */
  $willUpdate(
    callback: RouteWillEnterCallback<this>,
    options?: RouteUpdateOptions,
  ): RouteHookRemovalCallback;
  /** `$willEnter` and `$willUpdate` in one. */
  $willEnterOrUpdate(
    callback: RouteWillEnterCallback<this>,
    options?: RouteUpdateOptions,
  ): RouteHookRemovalCallback;
  /** Runs, and is awaited, once leaving is certain. */
  $willLeave(callback: RouteWillLeaveCallback): RouteHookRemovalCallback;
  /** Runs after the route has been entered. */
  $afterEnter(callback: RouteAfterEnterCallback): RouteHookRemovalCallback;
  /** Runs after the route has been updated. */
  $afterUpdate(
    callback: RouteAfterEnterCallback,
    options?: RouteUpdateOptions,
  ): RouteHookRemovalCallback;
  /** `$afterEnter` and `$afterUpdate` in one. */
  $afterEnterOrUpdate(
    callback: RouteAfterEnterCallback,
    options?: RouteUpdateOptions,
  ): RouteHookRemovalCallback;
  /** Runs after the route has been left. */
  $afterLeave(callback: RouteAfterEnterCallback): RouteHookRemovalCallback;
  /** A MobX `autorun` that lives while the route is matched. */
  $autorun(view: RouteAutorunView, options?: RouteAutorunOptions): RouteHookRemovalCallback;
  /** A MobX `reaction` that lives while the route is matched. */
  $reaction<T>(
    expression: RouteReactionExpression<T>,
    effect: RouteReactionEffect<T>,
    options?: RouteReactionOptions<T>,
  ): RouteHookRemovalCallback;
  /**
   * Gives the route an object whose methods are hooks and whose fields fill its `$extension`. A
   * factory is called on first need, and may be async.
   */
  $service<TRoute extends this>(
    // Not the `this` type, which would keep a route with an `$extension` from being a `RouteMatch`.
    this: TRoute,
    service: NoInfer<RouteServiceFactory<TRoute> | IRouteService<TRoute>>,
  ): TRoute;
  /** Lists what may be open beside this primary route and its descendants. */
  $parallel(options: RouteMatchParallelOptions<TGroupName>): void;
  /** Loads data when the route is entered and when its `$params` change. The navigation waits. */
  $load<T>(
    callback: LoadCallback<TNextRouteMatch, T>,
    options?: LoadOptions<TParamDict>,
  ): LoadHandle<T>;
  /** Adds children at any time, and returns this route, typed with them. The URL is matched again. */
  $mount<TRoute extends RouteMatchShared, TChildren extends RouteSchemaDict>(
    this: TRoute,
    children: CheckedSchema<TChildren, NoInfer<Record<keyof TChildren, RouteSchema | boolean>>>,
  ): TRoute &
    InferredChildren<
      TChildren,
      {},
      string extends keyof TParamDict ? {} : TParamDict,
      TMetadata,
      {group: TSpecificGroupName; groups: TGroupName; strict: false}
    >;
  /**
   * Awaits `load`, once, before a URL at or below this route is matched, so that it can `$mount` the
   * routes there. If it fails, so does the navigation, and the next one tries again.
   */
  $lazy<TRoute extends RouteMatchShared, T>(
    this: TRoute,
    load: (route: TRoute) => T | PromiseLike<T>,
  ): LoadHandle<T>;
  /**
   * Travels to the nearest earlier entry that shows this very route with the parameters given. With
   * none, it replaces the current entry with the route's URL. The parallel groups in `keeps` stay
   * as they are now, open or closed, and the others return to how that entry had them.
   */
  $backTo(
    params?: Partial<TParamDict>,
    options?: {keeps?: string | string[] | undefined},
  ): Promise<Outcome>;
  /**
   * Removes every entry at or below this route that has the parameters given, as one navigation.
   * Throws `invalid-argument` if none would be left.
   */
  $removeEntries(
    params?: Partial<TParamDict>,
    options?: RouteRemoveEntriesOptions,
  ): Promise<Outcome>;
  /** While `test` is true, leaving the route or changing a path parameter waits for an answer. */
  $block(test: BlockerTest, options?: BlockerOptions): Blocker;
}

/** A route as a navigation would leave it. URLs that it builds start from that navigation's. */
export interface NextRouteMatch<
  TParamDict extends GeneralParamDict = GeneralParamDict,
  TSpecificGroupName extends string | undefined = string | undefined,
  TGroupName extends string = string,
  TInput = OptionalParams<TParamDict>,
> extends RouteMatchShared<TParamDict, TSpecificGroupName, TGroupName, TInput> {}

/** Options of `$removeEntries`. */
export interface RouteRemoveEntriesOptions {
  /** A route or a builder to push in the same move. */
  to?: RouteMatchShared | RouteBuilder | undefined;
}

/** What may be open beside a primary route. */
export interface RouteMatchParallelOptions<TGroupName extends string = string> {
  /** Any route of these groups. */
  groups?: TGroupName[];
  /** These routes and their descendants. */
  matches?: RouteMatch[];
}

// Building URLs and navigating

/** A URL in the making. It is immutable, and reads the router's state each time it is used. */
export interface RouteBuilder<TGroupName extends string = string> {
  /** The router that it builds for. */
  readonly $router: Router<TGroupName>;
  /** The route of the first part, if that is a route. */
  readonly $route: RouteMatchShared | undefined;
  /** The routes of all its parts, in order. */
  readonly $routes: RouteMatchShared[];
  /** A builder that also goes to `route`, in place of any earlier part of the same group. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute & NeedsNoParams,
    params?: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  /** The same for a `$strict` route, whose path parameters are required. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute,
    params: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  /** A builder that also goes to `ref`. One that starts with `?` changes only what it names. */
  $(ref: string): RouteBuilder<TGroupName>;
  /** A builder that closes one or more parallel groups. */
  $leave(groups: TGroupName | TGroupName[]): RouteBuilder<TGroupName>;
  // With `void`, as a route's parameters have it, `RouteMatch | RouteBuilder` takes `$href()` too.
  /** The in-app address. Observable. */
  $ref(options?: RouteRefOptions | void): string;
  /** The address for an `<a href>`: with the prefix, or behind the `#`. Observable. */
  $href(options?: RouteHrefOptions | void): string;
  /** Navigates, adding a history entry. The promise never rejects. */
  $push(options?: RouterNavigateOptions | void): Promise<Outcome>;
  /** Navigates, overwriting the current history entry. The promise never rejects. */
  $replace(options?: RouterNavigateOptions | void): Promise<Outcome>;
  /** Whether the first part's route is matched, with that part's parameters. Observable. */
  $isActive(options?: RouteActiveOptions): boolean;
  /** Runs the destination's loaders, as far as the guards are known to allow, for an instant visit. */
  $preload(options?: RouteRefOptions | void): Promise<void>;
}

/** Options of `$ref` and `$href`. */
export interface RouteRefOptions {
  /** The fragment, without the `#`. */
  hash?: string | undefined;
  /** `false` inherits no query value from the current URL. Open groups stay. */
  keepQuery?: boolean | undefined;
}

/** Options of `$href`. */
export interface RouteHrefOptions extends RouteRefOptions {
  /**
   * What the address bar shows in place of the destination: a ref, a route or a builder. A replace
   * that changes more than the fragment drops the mask, unless it gives one.
   */
  mask?: string | RouteMatchShared | RouteBuilder | null | undefined;
}

/** Options of `$push` and `$replace`. */
export interface RouterNavigateOptions extends RouteHrefOptions {
  /** Has `restoreScroll` and `announceNavigation` leave scroll and focus alone for this move. */
  keepScroll?: boolean | undefined;
  /**
   * Stored with the history entry, as a copy. Read it from `router.$location.data`. A replace that
   * keeps the path keeps the data, unless it is given some or `null`.
   */
  data?: unknown;
  /** Called once, after the after hooks, if this navigation commits. */
  onComplete?: (() => void) | undefined;
}

/** Options of `$isActive`. */
export interface RouteActiveOptions {
  /** Whether a match of a descendant does not count. */
  exact?: boolean | undefined;
}

/** A route that can be reached without parameters: any but a `$strict` one with some in its path. */
export interface NeedsNoParams {
  /** Callable with no argument. */
  $ref: () => string;
}

/** Which parallel groups a route's `$push` or `$replace` closes. */
export interface RouteMatchBuildOptions<TGroupName extends string = string> {
  /** Closes this route's own group. */
  leave?: boolean | undefined;
  /** Closes these groups. */
  leaves?: TGroupName | TGroupName[] | undefined;
}

/** Options of a route's `$push` and `$replace`. */
export interface RouteMatchNavigateOptions<TGroupName extends string = string>
  extends RouteMatchBuildOptions<TGroupName>, RouterNavigateOptions {}

/** The `params` that a route's `$push`, `$href` and `<Link>` take. */
export type ParamsInput<TRoute extends RouteMatchShared> = Parameters<TRoute['$ref']>[0];

/** The type of a route's `$params`. */
export type RouteMatchSharedToParamDict<TRoute> = TRoute extends {$params: infer T} ? T : never;

// Hooks and reactions

/** What every hook is told about its navigation. */
export interface RouteHookContext {
  /** For an update: whether only something below the route changed. */
  readonly descendants: boolean;
  /** Aborts if the navigation ends uncommitted. */
  readonly signal: AbortSignal;
  /** Where the navigation comes from and leads. */
  readonly transition: Transition;
}

/** All that a hook's type needs to know of its route. */
export interface HasNext {
  /** The route as the pending navigation would leave it. */
  readonly $next: unknown;
}

/**
 * `false` vetoes. A route, a builder, `{redirect}` or `redirect()` redirects. `notFound()` matches no
 * route. Anything else allows.
 */
export type RouteVerdict =
  boolean | void | RouteMatchShared | RouteBuilder | {redirect: string} | Error | Outcome;

/** What a guard is told. */
export interface RouteGuardContext extends RouteHookContext {
  /** Whether it is asked about a preload, which it must not answer by navigating. */
  readonly preload: boolean;
}

/** Judges every navigation at or below a route. A string is a ref to redirect to, and `null` refuses. */
export type RouteGuard<TRoute extends HasNext = RouteMatch> = (
  next: TRoute['$next'],
  context: RouteGuardContext,
) => RouteVerdict | string | null | 0 | PromiseLike<RouteVerdict | string | null | 0>;

/** Options of `$guard`. */
export interface RouteGuardOptions {
  /** Has it asked about preloads. Without this, they pass it only if it has allowed the page on show. */
  preload?: boolean | undefined;
}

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

// Blockers

/** Whether to ask before `transition`. It is given none for a reload, or for closing the tab. */
export type BlockerTest = (transition?: Transition) => boolean;

/** Options of `$block`. */
export interface BlockerOptions {
  /** For state that a view has yet to render: `router.$blocked` waits for this, and then tests again. */
  catchUp?: (() => PromiseLike<void> | undefined) | undefined;
}

/** Holds navigations back until the app's own dialog has an answer. */
export interface Blocker {
  /** The navigation that waits, if one does. Observable. */
  readonly blocked: Transition | undefined;
  /** Lets it go on. */
  readonly proceed: () => void;
  /** Refuses it. */
  readonly stay: () => void;
  /** Stops blocking. A navigation that waits is refused. */
  readonly dispose: () => void;
}

/** A navigation that blockers hold. */
export interface BlockedNavigation {
  /** Where it comes from and leads. */
  readonly transition: Transition;
  /** Lets it go on, for every blocker that would ask. */
  readonly proceed: () => void;
  /** Refuses it. */
  readonly stay: () => void;
}

// Services

/** The keys of a route's `$extension`, which its service supplies. */
export type RouteServiceExtension<TRoute extends HasNext> = {
  [
    K in keyof TRoute as K extends `$${string}`
      ? never
      : TRoute[K] extends {$matched: boolean}
        ? never
        : K
  ]: TRoute[K];
};

/** A route's service. Its methods are hooks; the update ones always trace descendants. */
export type IRouteService<TRoute extends HasNext = RouteMatch> = {
  beforeEnter?: RouteBeforeEnterCallback<TRoute>;
  beforeUpdate?: RouteBeforeEnterCallback<TRoute>;
  beforeLeave?: RouteBeforeLeaveCallback;
  willEnter?: RouteWillEnterCallback<TRoute>;
  willUpdate?: RouteWillEnterCallback<TRoute>;
  willLeave?: RouteWillLeaveCallback;
  afterEnter?: RouteAfterEnterCallback;
  afterUpdate?: RouteAfterEnterCallback;
  afterLeave?: RouteAfterEnterCallback;
} & RouteServiceExtension<TRoute> &
  object;

/** Creates a route's service on first need. */
export type RouteServiceFactory<TRoute extends HasNext> = (
  route: TRoute,
) => IRouteService<TRoute> | PromiseLike<IRouteService<TRoute>>;

// Loaders

/** What a loader is told about its run. */
export interface LoadContext {
  /** Aborts once the result is no longer wanted. */
  readonly signal: AbortSignal;
  /**
   * The value of another loader, for the same navigation or preload. Its failure becomes this
   * one's, and this one runs again whenever that one does.
   */
  readonly get: <T>(handle: LoadHandle<T>) => Promise<T>;
  /** Whether a preload started this run. */
  readonly preload: boolean;
}

/** Fetches what a route shows. It may throw or return `redirect()` or `notFound()`. */
export type LoadCallback<TNext = NextRouteMatch, T = unknown> = (
  next: TNext,
  context: LoadContext,
) => T | PromiseLike<T>;

/** Options of `$load`. */
export interface LoadOptions<TParamDict = GeneralParamDict> {
  /** The navigation does not wait; the handle is `pending` meanwhile. */
  defer?: boolean | undefined;
  /** The loader runs again only when this value changes, compared by content. */
  deps?: ((params: TParamDict) => unknown) | undefined;
  /** For this many milliseconds after its page is left, a visit shows the result and refreshes it. */
  cache?: number | undefined;
  /** With `false`, `dehydrate` leaves the result out, and the browser runs the loader itself. */
  hydrate?: boolean | undefined;
  /**
   * It imports code, which is nobody's data: no guard keeps it from a preload, and it is not hydrated.
   * If it fails while the browser is online, the destination is loaded as a document, once.
   */
  code?: boolean | undefined;
}

/** The observable result of a loader. */
export interface LoadHandle<T = unknown> {
  /** `idle` while the route is not matched. */
  readonly status: 'idle' | 'pending' | 'ready' | 'failed';
  /** Always for the current parameters. It stays while `reload()` is pending. */
  readonly value: T | undefined;
  /** Whether `value` is a result of the loader, which may be `undefined` too. */
  readonly hasValue: boolean;
  /** What the loader threw. If that was the silent refresh of a cached value, the status stays `ready`. */
  readonly error: unknown;
  /** Runs the loader again, and drops what it has cached or preloaded. The promise never rejects. */
  readonly reload: () => Promise<void>;
  /** Aborts and removes the loader. */
  readonly dispose: () => void;
}

// The types of the routes of a schema

/** What all the routes of one tree share. */
export interface TreeOptions {
  /** The tree's own group, or `undefined` for the primary one. */
  group: string | undefined;
  /** The names of all the router's groups. */
  groups: string;
  /** Whether calls must give every path parameter. */
  strict: boolean;
}

/** A route with this schema, its children and its extension. */
export type InferredRoute<
  TSchema,
  TPath,
  TQuery,
  TMetadata,
  TTree extends TreeOptions,
> = RouteMatch<
  InferredParams<TPath, TQuery>,
  InferredNext<TSchema, TPath, TQuery, TTree>,
  TTree['group'],
  TTree['groups'],
  TMetadata & object,
  InferredInput<TPath, TQuery, TTree['strict']>
> &
  InferredChildren<ChildrenOf<TSchema>, TPath, TQuery, TMetadata, TTree> &
  (TSchema extends {$extension: infer TExtension} ? TExtension : unknown);

/** The children of a route, by key. */
export type InferredChildren<TChildren, TPath, TQuery, TMetadata, TTree extends TreeOptions> = {
  readonly [K in ChildKeys<TChildren>]: InferredRoute<
    TChildren[K],
    WithPath<TPath, K, TChildren[K]>,
    WithQuery<TQuery, TChildren[K]>,
    WithMetadata<TMetadata, TChildren[K]>,
    TTree
  >;
};

/** The `$next` view of a route with this schema. */
export type InferredNext<TSchema, TPath, TQuery, TTree extends TreeOptions> = NextRouteMatch<
  InferredParams<TPath, TQuery>,
  TTree['group'],
  TTree['groups'],
  InferredInput<TPath, TQuery, TTree['strict']>
> &
  InferredNextChildren<ChildrenOf<TSchema>, TPath, TQuery, TTree>;

/** The children of a `$next` view, by key. */
export type InferredNextChildren<TChildren, TPath, TQuery, TTree extends TreeOptions> = {
  readonly [K in ChildKeys<TChildren>]: InferredNext<
    TChildren[K],
    WithPath<TPath, K, TChildren[K]>,
    WithQuery<TQuery, TChildren[K]>,
    TTree
  >;
};

/** The type of the root route that `router.$route()` returns for a schema. */
export type RootRouteMatchType<
  TSchema,
  TSpecificGroupName extends string | undefined = undefined,
  TGroupName extends string = string,
  TMetadata extends object = {},
> = InferredRoute<
  NestedSchema<TSchema>,
  {},
  WithQuery<{}, TSchema>,
  WithMetadata<TMetadata, TSchema>,
  {
    group: TSpecificGroupName;
    groups: TGroupName;
    strict: TSchema extends {$strict: true} ? true : false;
  }
>;

/** The type of a route with this schema, below routes that declare the given keys as text. */
export type RouteMatchType<
  TSchema,
  TSegmentKey extends string,
  TQueryKey extends string,
  TSpecificGroupName extends string | undefined,
  TGroupName extends string,
  TMetadata extends object,
> = InferredRoute<
  TSchema,
  Record<TSegmentKey, string>,
  WithQuery<Record<TQueryKey, string | undefined>, TSchema>,
  WithMetadata<TMetadata, TSchema>,
  {group: TSpecificGroupName; groups: TGroupName; strict: false}
>;
