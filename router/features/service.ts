import {RouterError} from '../../history/index.js';
import {after, isThenable, type MaybePromise} from '../maybe-promise.js';
import {addHook, assertFunction, type HookContext} from '../navigation/hooks.js';
import type * as Callbacks from '../routes/callbacks.js';
import type {RouteMatch} from '../routes/route-match.js';
import {nameOf} from '../schema/node.js';

/** The keys of a route's `$extension`, which its service supplies. */
export type RouteServiceExtension<TRoute extends Callbacks.HasNext> = {
  [
    K in keyof TRoute as K extends `$${string}`
      ? never
      : TRoute[K] extends {$matched: boolean}
        ? never
        : K
  ]: TRoute[K];
};

/** A route's service. Its methods are hooks; the update ones always trace descendants. */
export type IRouteService<TRoute extends Callbacks.HasNext = RouteMatch> = {
  beforeEnter?: Callbacks.RouteBeforeEnterCallback<TRoute>;
  beforeUpdate?: Callbacks.RouteBeforeEnterCallback<TRoute>;
  beforeLeave?: Callbacks.RouteBeforeLeaveCallback;
  willEnter?: Callbacks.RouteWillEnterCallback<TRoute>;
  willUpdate?: Callbacks.RouteWillEnterCallback<TRoute>;
  willLeave?: Callbacks.RouteWillLeaveCallback;
  afterEnter?: Callbacks.RouteAfterEnterCallback;
  afterUpdate?: Callbacks.RouteAfterEnterCallback;
  afterLeave?: Callbacks.RouteAfterEnterCallback;
} & RouteServiceExtension<TRoute> &
  object;

/** Creates a route's service on first need. */
export type RouteServiceFactory<TRoute extends Callbacks.HasNext> = (
  route: TRoute,
) => IRouteService<TRoute> | PromiseLike<IRouteService<TRoute>>;

type Instance = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** @internal */
export class Service {
  readonly #route: RouteMatch;
  #defined = false;
  #instance: Instance | undefined;
  #creating: MaybePromise<unknown>;

  /** Puts the keys of `$extension` on the route. */
  constructor(route: RouteMatch) {
    const {schema, group, id} = route.$$node;
    const extension = (schema.$extension ?? {}) as Instance;
    this.#route = route;
    for (const key of Object.keys(extension)) {
      Object.defineProperty(route, key, {
        get: () =>
          group.navigator.store.derive(() => {
            group.navigator.store.observe(`service ${id}`);
            const instance = route.$matched && this.#instance;
            return (instance && key in instance ? instance : extension)[key];
          }),
      });
    }
  }

  define(given: unknown): void {
    const node = this.#route.$$node;
    if (this.#defined) {
      const message = `Service has already been defined for ${nameOf(node)}. Keep one.`;
      throw new RouterError('duplicate-service', message);
    }
    if (given && typeof given === 'object') this.#adopt(given);
    else assertFunction(given);
    this.#defined = true;

    for (const phase of ['before', 'will', 'after'] as const) {
      for (const event of ['Enter', 'Update', 'Leave'] as const) {
        const callback = (...args: unknown[]): unknown => {
          const call = (): unknown => this.#instance?.[phase + event]?.(...args);
          if (this.#instance || phase !== 'before') return call();
          const {navigation} = args.at(-1) as HookContext;
          return after(this.#create(given), () =>
            navigation.isLive ? navigation.call(call) : undefined,
          );
        };
        addHook(node, {phase, event, callback, traceDescendants: true, rank: 1});
      }
    }
  }

  /** Navigations share an attempt while it lasts. One that failed is made again. */
  #create(factory: unknown): MaybePromise<unknown> {
    if (this.#creating) return this.#creating;
    const created = after((factory as RouteServiceFactory<RouteMatch>)(this.#route), instance =>
      this.#adopt(instance),
    );
    if (isThenable(created)) {
      this.#creating = created;
      created.then(undefined, () => (this.#creating = undefined));
    }
    return created;
  }

  #adopt(instance: object | undefined): void {
    const {group, id} = this.#route.$$node;
    this.#instance = (instance ?? {}) as Instance;
    group.navigator.store.change(`service ${id}`);
  }
}
