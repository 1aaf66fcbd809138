import {when} from 'mobx';
import {RouterError, normalizeRef, type IHistory, type Outcome} from '../history/index.js';
import {blockRouter, type Blocker} from './features/blocker.js';
import {addHook, type RouteHookContext} from './navigation/hooks.js';
import type {RouterFailure} from './navigation/attempts.js';
import {Navigator} from './navigation/navigator.js';
import {placeOf, type Place, type Transition} from './navigation/transition.js';
import type {RouteBeforeResult, RouteHookRemovalCallback} from './routes/callbacks.js';
import {
  RouteBuilder,
  type NeedsNoParams,
  type RouteRefOptions,
  type RouterNavigateOptions,
} from './routes/route-builder.js';
import type {RouteMatchShared} from './routes/route-match-shared.js';
import {routeOf} from './routes/route-match.js';
import type {ParamsInput, RootRouteMatchType} from './routes/types.js';
import {compileSchema} from './schema/compile.js';
import {hyphenate} from './schema/segment.js';
import type {
  Checked,
  FlatRootSchema,
  RootRouteSchema,
  RootShape,
  SegmentMatcherCallback,
} from './schema/types.js';
import {resolveRef} from './url/resolve.js';

/** Hears the error of a failed navigation, or of a hook that ran after the commit. */
export type RouterErrorListener = (error: unknown, transition: Transition) => void;

/** Options of `Router`. */
export interface RouterOptions {
  /** Turns a route's key into its segment, in place of `userSettings` → `user-settings`. */
  segmentMatcher?: SegmentMatcherCallback;
}

/**
 * Turns a history into observable, typed routes. `TGroupName` names the parallel groups. Its
 * state is observable.
 */
export class Router<TGroupName extends string = string> {
  readonly #navigator: Navigator;

  constructor(history: IHistory, {segmentMatcher = hyphenate}: RouterOptions = {}) {
    if (!history?.guard) {
      throw new RouterError('invalid-argument', 'Pass a history, such as new BrowserHistory().');
    }
    const navigator = (this.#navigator = new Navigator(this, history));
    navigator.groups.push({name: undefined, index: 0, navigator, toSegment: segmentMatcher});
    navigator.rematch();
  }

  /** Whether a navigation is under way. True from construction until the first one has ended. */
  get $routing(): boolean {
    return this.#read(({attempts}) => attempts.unsettled > 0);
  }

  /** The committed place; `undefined` until the first navigation commits. */
  get $location(): Place | undefined {
    return this.#read(({committed}) => committed && placeOf(committed.read()));
  }

  /** The transition under way. */
  get $pending(): Transition | undefined {
    return this.#read(({pending}) => pending?.transition);
  }

  /** The last committed transition. Its `from` is the previous place. */
  get $transition(): Transition | undefined {
    return this.#read(({committed}) => committed?.transition);
  }

  /** The last failure, until the next navigation starts. */
  get $error(): RouterFailure | undefined {
    return this.#read(({attempts}) => attempts.failure);
  }

  /** Whether `$back()` stays in the app. */
  get $canGoBack(): boolean {
    return this.#read(({history}) => history.canGoBack);
  }

  /** Whether `$forward()` stays in the app. */
  get $canGoForward(): boolean {
    return this.#read(({history}) => history.canGoForward);
  }

  /** A builder that starts from the committed URL. */
  get $current(): RouteBuilder<TGroupName> {
    return new RouteBuilder(this.#navigator, this.#navigator.store, {parts: [], keepsOpen: true});
  }

  /** A builder that starts from the pending URL. */
  get $next(): RouteBuilder<TGroupName> {
    return new RouteBuilder(this.#navigator, this.#navigator.next, {parts: [], keepsOpen: true});
  }

  /** The names of the parallel groups, open or not, in the order declared. */
  get $groups(): TGroupName[] {
    return this.#navigator.groups.slice(1).map(group => group.name as TGroupName);
  }

  /** Declares the primary routes, and returns their root. */
  $route<TSchema extends RootRouteSchema | FlatRootSchema>(
    schema: Checked<TSchema, NoInfer<RootShape<TSchema>>>,
  ): RootRouteMatchType<TSchema, undefined, TGroupName>;
  /** Declares a parallel group, matched beside the primary route: `/a?_sidebar=/b`. */
  $route<TSchema extends RootRouteSchema | FlatRootSchema, TSpecificGroupName extends TGroupName>(
    group: TSpecificGroupName,
    schema: Checked<TSchema, NoInfer<RootShape<TSchema>>>,
  ): RootRouteMatchType<TSchema, TSpecificGroupName, TGroupName>;
  $route(first: unknown, second?: unknown): unknown {
    const navigator = this.#navigator;
    const {groups} = navigator;
    const name = typeof first === 'string' ? first : undefined;
    const group = groups.find(known => known.name === name) ?? {
      ...groups[0]!,
      name,
      index: groups.length,
    };
    navigator.assertAlive();
    group.root = compileSchema(name === undefined ? first : second, group);
    groups[group.index] = group;
    navigator.rematch();
    return routeOf(group.root);
  }

  /** The committed URL, as the open routes declare it. */
  $ref(options?: RouteRefOptions): string {
    return this.$current.$ref(options);
  }

  /** `$ref` as an `<a href>` needs it. */
  $href(options?: RouteRefOptions): string {
    return this.$current.$href(options);
  }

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
  $(...args: unknown[]): RouteBuilder<TGroupName> {
    return args.length ? this.$current.$(...(args as [string])) : this.$current;
  }

  /** A builder that starts with no group open. */
  $scratch(): RouteBuilder<TGroupName> {
    return new RouteBuilder(this.#navigator, this.#navigator.store, {parts: []});
  }

  /** Goes to `ref`, adding an entry. A ref that starts with `?` or `#` changes only what it names. */
  $push(ref: string, options?: RouterNavigateOptions): Promise<Outcome> {
    return this.#to(ref).$push(options);
  }

  /** Like `$push`, but overwrites the current entry. */
  $replace(ref: string, options?: RouterNavigateOptions): Promise<Outcome> {
    return this.#to(ref).$replace(options);
  }

  /** `$go(-1)`. */
  $back(): Promise<Outcome> {
    return this.$go(-1);
  }

  /** `$go(1)`. */
  $forward(): Promise<Outcome> {
    return this.$go(1);
  }

  /** Moves `delta` entries, if the hooks allow it. */
  $go(delta: number): Promise<Outcome> {
    return this.#navigator.run(() => this.#navigator.history.go(delta));
  }

  /**
   * The place that `ref` names, running no hook; `undefined` for anything that is not an in-app
   * ref. So `router.$resolve(returnTo)?.ref ?? '/'` is a safe return address.
   */
  $resolve(ref: unknown): Place | undefined {
    let normalized: string;
    try {
      const text = ref as string;
      normalized = normalizeRef(text[0] === '/' ? text : this.#to(text).$ref());
    } catch {
      return undefined;
    }
    return ref ? placeOf(resolveRef(this.#navigator.groups, normalized)) : undefined;
  }

  /** Judges every navigation, ahead of the routes' hooks. May veto or redirect as they do. */
  $before(
    hook: (transition: Transition, context: RouteHookContext) => RouteBeforeResult,
  ): RouteHookRemovalCallback {
    return addHook(this.#navigator, {phase: 'before', callback: hook});
  }

  /** Runs after every navigation that commits, behind the routes' hooks. */
  $after(
    hook: (transition: Transition, context: RouteHookContext) => unknown,
  ): RouteHookRemovalCallback {
    return addHook(this.#navigator, {phase: 'after', callback: hook});
  }

  /** Hears the errors of hooks and navigations. With no listener, they go to `console.error`. */
  $onError(listener: RouterErrorListener): RouteHookRemovalCallback {
    return addHook(this.#navigator, {phase: 'error', callback: listener});
  }

  /** Forgets `$error`. */
  $clearError(): void {
    this.#navigator.attempts.failure = undefined;
    this.#navigator.changed();
  }

  /** While `test` is true, any change of path waits for an answer. */
  $block(test: () => boolean): Blocker {
    return blockRouter(this.#navigator, test);
  }

  /** Resolves once no navigation is pending, the first one included. */
  $settled(): Promise<void> {
    return when(() => !this.$routing);
  }

  /** Removes every listener, reaction and loader, and aborts what is pending. */
  $dispose(): void {
    this.#navigator.dispose();
  }

  #to(ref: string): RouteBuilder<TGroupName> {
    // Throws `invalid-ref`, where a builder would take the value for a route.
    if (typeof ref !== 'string') normalizeRef(ref);
    return new RouteBuilder(this.#navigator, this.#navigator.store, {
      parts: [ref],
      keepsOpen: true,
    });
  }

  #read<T>(select: (navigator: Navigator) => T): T {
    const {store} = this.#navigator;
    return store.derive(() => select(store.observe(this.#navigator)));
  }
}
