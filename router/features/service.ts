import {RouterError, isThenable} from '../../history/index.js';
import {after, type MaybePromise} from '../maybe-promise.js';
import {addHook, assertFunction, type HookContext} from '../navigation/hooks.js';
import type * as Callbacks from '../routes/callbacks.js';
import type {RouteMatch} from '../routes/route-match.js';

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

/** The state of a route's `$service`. */
export interface Service {
  instance?: Instance;
  /** An async factory's attempt. Navigations share it while it lasts. */
  creating?: MaybePromise<unknown>;
}

/**
 * Puts the keys of `$extension` on a route.
 * @internal
 */
export function defineExtension(route: RouteMatch): void {
  const node = route.$$node;
  const {store} = node.group.navigator;
  const extension = (node.schema.$extension ?? {}) as Instance;
  for (const key of Object.keys(extension)) {
    const read = (): unknown => {
      const instance = route.$matched && store.observe(node).service?.instance;
      return (instance && key in instance ? instance : extension)[key];
    };
    Object.defineProperty(route, key, {get: () => store.derive(read)});
  }
}

/** @internal */
export function defineService(route: RouteMatch, given: unknown): void {
  const node = route.$$node;
  const service: Service = {};
  const adopt = (instance: object | undefined): void => {
    service.instance = (instance ?? {}) as Instance;
    node.group.navigator.store.change(node);
  };
  const create = (): MaybePromise<unknown> => {
    const attempt = after((given as RouteServiceFactory<RouteMatch>)(route), adopt);
    // A factory that failed is tried again.
    if (isThenable(attempt)) attempt.then(undefined, () => (service.creating = undefined));
    return attempt;
  };

  if (node.service) {
    const message = `Service has already been defined for ${node.name}. Keep one.`;
    throw new RouterError('duplicate-service', message);
  }
  const isInstance = !!given && typeof given === 'object';
  if (!isInstance) assertFunction(given);
  node.service = service;
  if (isInstance) adopt(given);

  for (const phase of ['before', 'will', 'after'] as const) {
    for (const event of ['Enter', 'Update', 'Leave'] as const) {
      const callback = (...args: unknown[]): unknown => {
        const call = (): unknown => service.instance?.[phase + event]?.(...args);
        if (service.instance || phase !== 'before') return call();
        const {navigation} = args.at(-1) as HookContext;
        service.creating ??= create();
        if (service.instance) return call();
        return after(service.creating, () =>
          navigation.isLive ? navigation.call(call) : undefined,
        );
      };
      addHook(node, {phase, event, callback, traceDescendants: true, rank: 1});
    }
  }
}
