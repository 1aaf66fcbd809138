import {autorun, reaction} from 'mobx';
import {blockRoute, type Blocker} from '../features/blocker.js';
import {Loader, type LoadCallback, type LoadHandle, type LoadOptions} from '../features/loader.js';
import {restrictParallel, type RouteMatchParallelOptions} from '../features/parallel.js';
import {whileMatched} from '../features/reactions.js';
import {
  defineExtension,
  defineService,
  type IRouteService,
  type RouteServiceFactory,
} from '../features/service.js';
import {addHook, type Hook} from '../navigation/hooks.js';
import {REST, SEGMENT} from '../schema/segment.js';
import type {Node} from '../schema/node.js';
import type * as Callbacks from './callbacks.js';
import {viewOf, type NextRouteMatch} from './next-route-match.js';
import {RouteMatchShared, defineChildren} from './route-match-shared.js';
import type {GeneralParamDict, OptionalParams} from './types.js';

type Removal = Callbacks.RouteHookRemovalCallback;
type UpdateOptions = Callbacks.RouteUpdateOptions;

/**
 * A route of the schema, with its children as properties. Its state is observable. Every method
 * that adds a hook returns the function that removes it.
 */
export class RouteMatch<
  TParamDict extends GeneralParamDict = GeneralParamDict,
  TNextRouteMatch extends NextRouteMatch = NextRouteMatch<TParamDict>,
  TSpecificGroupName extends string | undefined = string | undefined,
  TGroupName extends string = string,
  TMetadata extends object = object,
  TInput = OptionalParams<TParamDict>,
> extends RouteMatchShared<TParamDict, TSpecificGroupName, TGroupName, TInput> {
  /** For `$match`: one segment, whatever it holds. */
  static readonly SEGMENT: RegExp = SEGMENT;
  /** For `$match`: everything up to the end of the path. */
  static readonly REST: RegExp = REST;
  /** The same as `SEGMENT`. */
  static readonly fragment: RegExp = SEGMENT;
  /** The same as `REST`. */
  static readonly rest: RegExp = REST;

  /** Without this, `instanceof` would narrow to a route whose every type argument is `any`. */
  declare static [Symbol.hasInstance]: (value: unknown) => value is RouteMatch;

  /** The route's `$metadata` over that of its ancestors. */
  readonly $metadata: TMetadata;

  /** @internal */
  constructor(node: Node) {
    super(node, node.group.navigator.store);
    this.$metadata = {...this.$parent?.$metadata, ...node.schema.$metadata} as TMetadata;
    defineExtension(this as RouteMatch);
    defineChildren(this, node);
  }

  /** The route above; `undefined` for a root. */
  override get $parent(): RouteMatch | undefined {
    return super.$parent as RouteMatch | undefined;
  }

  /** This route as the pending navigation would leave it, or as it is if there is none. */
  get $next(): TNextRouteMatch {
    return viewOf(this.$$node, this.$$node.group.navigator.next) as TNextRouteMatch;
  }

  /** Judges entering: `false` vetoes, and a route, a builder or `{redirect}` redirects. */
  $beforeEnter(callback: Callbacks.RouteBeforeEnterCallback<this>): Removal {
    return this.#hook('before', 'Enter', callback);
  }

  /** Judges a change of this route's or an ancestor's segment, or of its `$exact`. */
  $beforeUpdate(
    callback: Callbacks.RouteBeforeEnterCallback<this>,
    options?: UpdateOptions,
  ): Removal {
    return this.#hook('before', 'Update', callback, options);
  }

  /** `$beforeEnter` and `$beforeUpdate` in one. */
  $beforeEnterOrUpdate(
    callback: Callbacks.RouteBeforeEnterCallback<this>,
    options?: UpdateOptions,
  ): Removal {
    return this.#hook('before', 'EnterOrUpdate', callback, options);
  }

  /** Judges leaving, by Back too: `false` keeps the page and the history as they are. */
  $beforeLeave(callback: Callbacks.RouteBeforeLeaveCallback): Removal {
    return this.#hook('before', 'Leave', callback);
  }

  /** Runs, and is awaited, once entering is certain. */
  $willEnter(callback: Callbacks.RouteWillEnterCallback<this>): Removal {
    return this.#hook('will', 'Enter', callback);
  }

  /** Runs, and is awaited, once an update is certain. */
  $willUpdate(callback: Callbacks.RouteWillEnterCallback<this>, options?: UpdateOptions): Removal {
    return this.#hook('will', 'Update', callback, options);
  }

  /** `$willEnter` and `$willUpdate` in one. */
  $willEnterOrUpdate(
    callback: Callbacks.RouteWillEnterCallback<this>,
    options?: UpdateOptions,
  ): Removal {
    return this.#hook('will', 'EnterOrUpdate', callback, options);
  }

  /** Runs, and is awaited, once leaving is certain. */
  $willLeave(callback: Callbacks.RouteWillLeaveCallback): Removal {
    return this.#hook('will', 'Leave', callback);
  }

  /** Runs after the route has been entered. */
  $afterEnter(callback: Callbacks.RouteAfterEnterCallback): Removal {
    return this.#hook('after', 'Enter', callback);
  }

  /** Runs after the route has been updated. */
  $afterUpdate(callback: Callbacks.RouteAfterEnterCallback, options?: UpdateOptions): Removal {
    return this.#hook('after', 'Update', callback, options);
  }

  /** `$afterEnter` and `$afterUpdate` in one. */
  $afterEnterOrUpdate(
    callback: Callbacks.RouteAfterEnterCallback,
    options?: UpdateOptions,
  ): Removal {
    return this.#hook('after', 'EnterOrUpdate', callback, options);
  }

  /** Runs after the route has been left. */
  $afterLeave(callback: Callbacks.RouteAfterEnterCallback): Removal {
    return this.#hook('after', 'Leave', callback);
  }

  /** A MobX `autorun` that lives while the route is matched. */
  $autorun(view: Callbacks.RouteAutorunView, options?: Callbacks.RouteAutorunOptions): Removal {
    return whileMatched(this.$$node, () => autorun(view, options));
  }

  /** A MobX `reaction` that lives while the route is matched. */
  $reaction<T>(
    expression: Callbacks.RouteReactionExpression<T>,
    effect: Callbacks.RouteReactionEffect<T>,
    options?: Callbacks.RouteReactionOptions<T>,
  ): Removal {
    return whileMatched(this.$$node, () =>
      reaction(expression, (value, _previous, self) => effect(value, self), options),
    );
  }

  /**
   * Gives the route an object whose methods are hooks and whose fields fill its `$extension`. A
   * factory is called on first need, and may be async.
   */
  $service<TRoute extends this>(
    // Not the `this` type, which would keep a route with an `$extension` from being a `RouteMatch`.
    this: TRoute,
    service: NoInfer<RouteServiceFactory<TRoute> | IRouteService<TRoute>>,
  ): TRoute {
    defineService(this as RouteMatch, service);
    return this;
  }

  /** Lists what may be open beside this primary route and its descendants. */
  $parallel(options: RouteMatchParallelOptions<TGroupName>): void {
    restrictParallel(this.$$node, options);
  }

  /** Loads data when the route is entered and when its `$params` change. The navigation waits. */
  $load<T>(callback: LoadCallback<TNextRouteMatch, T>, options?: LoadOptions): LoadHandle<T> {
    return new Loader(this.$$node, callback as LoadCallback, options).handle as LoadHandle<T>;
  }

  /** While `test` is true, leaving the route or changing a path parameter waits for an answer. */
  $block(test: () => boolean): Blocker {
    return blockRoute(this.$$node, test);
  }

  /** @internal */
  override $$relative(node: Node): RouteMatch {
    return routeOf(node);
  }

  #hook(
    phase: Hook['phase'],
    event: NonNullable<Hook['event']>,
    callback: Hook['callback'],
    options?: UpdateOptions,
  ): Removal {
    const node = this.$$node;
    // As with an event listener, adding the same enter or leave hook again changes nothing.
    const twin =
      !event.endsWith('Update') &&
      node.hooks.find(
        hook => hook.callback === callback && hook.phase === phase && hook.event === event,
      );
    return addHook(
      node,
      twin || {phase, event, callback, traceDescendants: options?.traceDescendants},
    );
  }
}

/** @internal */
export function routeOf(node: Node): RouteMatch {
  return (node.route ??= new RouteMatch(node));
}
