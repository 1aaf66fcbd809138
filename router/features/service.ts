import {RouterError, isThenable} from '../../history/index.js';
import type {RouteMatch, RouteServiceFactory} from '../contract.js';
import {after, type MaybePromise} from '../maybe-promise.js';
import {
  assertFunction,
  callApp,
  type ActiveNavigation,
  type AppCallback,
} from '../navigation/hooks.js';
import type {RouteChange} from '../navigation/route-changes.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import {isMatched} from '../url/active.js';

type Instance = Record<string, AppCallback | undefined>;

/** The state of a route's `$service`. */
interface Service {
  instance?: Instance;
  /** The work of an async factory. Navigations share it while it lasts. */
  creating?: MaybePromise<unknown>;
}

const services = new WeakMap<RouteNode, Service>();

/** Puts the keys of `$extension` on a route. */
export function defineExtension({store}: RouterState, node: RouteNode, route: object): void {
  const extension = (node.schema.$extension ?? {}) as Instance;
  for (const key of Object.keys(extension)) {
    const read = (): unknown => {
      const instance = isMatched(store, node) && services.get(store.observe(node))?.instance;
      return (instance && key in instance ? instance : extension)[key];
    };
    Object.defineProperty(route, key, {get: () => store.derive(read)});
  }
}

export function defineService(state: RouterState, node: RouteNode, given: unknown): void {
  const service: Service = {};
  const adopt = (instance: object | undefined): void => {
    service.instance = (instance ?? {}) as Instance;
    state.store.change(node);
  };
  const create = (): MaybePromise<unknown> => {
    const factory = given as RouteServiceFactory<RouteMatch>;
    const creating = after(factory(state.routes.routeOf(node)), adopt);
    // A factory that failed is tried again.
    if (isThenable(creating)) creating.then(undefined, () => (service.creating = undefined));
    return creating;
  };

  if (services.has(node)) {
    const message = `Service has already been defined for ${node.name}. Keep one.`;
    throw new RouterError('duplicate-service', message);
  }
  const isInstance = !!given && typeof given === 'object';
  if (!isInstance) assertFunction(given);
  services.set(node, service);
  if (isInstance) adopt(given);

  for (const phase of ['before', 'will', 'after'] as const) {
    const run = (navigation: ActiveNavigation, change: RouteChange): unknown => {
      const call = (): unknown => {
        const method = service.instance?.[phase + change.event];
        return method && callApp(method.bind(service.instance), phase, navigation, change);
      };
      if (service.instance || phase !== 'before') return call();
      service.creating ??= create();
      if (service.instance) return call();
      return after(service.creating, () => (navigation.isLive ? navigation.call(call) : undefined));
    };
    const events = ['Enter', 'Update', 'Leave'] as const;
    state.hooks.add({node, phase, events, run, traceDescendants: true, rank: 1});
  }
}
