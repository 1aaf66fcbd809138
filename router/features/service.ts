import {runInAction} from 'mobx';
import {RouterError} from '../../history/index.js';
import {isThenable} from '../../internal/thenable.js';
import type {RouteMatch} from '../contract.js';
import {after, rejectOnThrow, type Wait} from '../maybe-promise.js';
import {
  assertFunction,
  callApp,
  type ActiveNavigation,
  type AppCallback,
} from '../navigation/hooks.js';
import type {RouteChange} from '../navigation/route-changes.js';
import type {RouterState} from '../navigation/state.js';
import {copyData} from '../schema/copy.js';
import type {RouteNode} from '../schema/node.js';
import {isMatched} from '../url/active.js';
import {matchOf} from '../url/resolve.js';

type Instance = Record<string, AppCallback | undefined>;

/** The instance of each route's service, and `undefined` until its factory has made it. */
const services = new WeakMap<RouteNode, Instance | undefined>();

/** Removes the service that lazy code gave a route before it failed, for its next try. */
const leftovers = new WeakMap<RouteNode, () => void>();

/** Puts the keys of `$extension` on a route. A server's requests share a schema, so each gets a copy. */
export function defineExtension({store}: RouterState, node: RouteNode, route: object): void {
  const extension = copyData(node.schema.$extension ?? {}) as Instance;
  for (const key of Object.keys(extension)) {
    const read = (): unknown => {
      const instance = isMatched(store, node) && services.get(store.observe(node));
      return (instance && key in instance ? instance : extension)[key];
    };
    Object.defineProperty(route, key, {get: () => store.derive(read)});
  }
}

export function defineService(state: RouterState, node: RouteNode, given: unknown): void {
  leftovers.get(node)?.();
  if (services.has(node)) {
    const message = `Service has already been defined for ${node.name}. Keep one.`;
    throw new RouterError('duplicate-service', message);
  }
  const isInstance = !!given && typeof given === 'object';
  if (!isInstance) assertFunction(given);
  services.set(node, undefined);

  const {hooks, store} = state;
  const factory = new ServiceFactory(state, node, isInstance ? () => given : (given as Create));
  if (isInstance || (matchOf(store.resolved, node) && !state.disposed)) factory.createUnasked();

  const shown = store.resolved;
  const removals = (['before', 'will', 'after'] as const).map(phase => {
    const run = (navigation: ActiveNavigation, change: RouteChange): unknown => {
      // It has come too late for the after hooks of the page on show.
      if (!isInstance && navigation.resolved === shown) return undefined;
      const call = (): unknown => {
        const instance = services.get(node);
        const method = instance?.[phase + change.event];
        return method && callApp(method.bind(instance), phase, navigation, change);
      };
      const creating = services.get(node) ? undefined : factory.createForNavigation();
      if (!isThenable(creating)) return call();
      return creating.then(() => (navigation.isLive ? navigation.call(call) : undefined));
    };
    const events = ['Enter', 'Update', 'Leave'] as const;
    return hooks.add({node, phase, events, run, traceDescendants: true, rank: 1});
  });
  state.declareLate(() =>
    leftovers.set(node, () => {
      for (const remove of removals) remove();
      services.delete(node);
      leftovers.delete(node);
    }),
  );
}

type Create = (route: RouteMatch) => unknown;

/** Calls the app's factory. Navigations share a call while it lasts; one that failed is made again. */
class ServiceFactory {
  readonly #state: RouterState;
  readonly #node: RouteNode;
  readonly #create: Create;
  #creating: Wait;
  #isAwaited = false;

  constructor(state: RouterState, node: RouteNode, create: Create) {
    this.#state = state;
    this.#node = node;
    this.#create = create;
  }

  /** For a route that is on show already. */
  createUnasked(): void {
    const state = this.#state;
    const creating = runInAction(() => this.#start());
    if (!isThenable(creating)) return;
    creating.then(undefined, (error: unknown) => {
      if (!this.#isAwaited) state.report(error, state.router.$transition!);
    });
  }

  createForNavigation(): Wait {
    this.#isAwaited = true;
    return this.#creating ?? this.#start();
  }

  #start(): Wait {
    const {hooks, routes, store} = this.#state;
    const node = this.#node;
    const creating = after(
      rejectOnThrow(() => this.#create(routes.routeOf(node))),
      instance => {
        services.set(node, services.get(node) ?? ((instance ?? {}) as Instance));
        store.change(node);
      },
    );
    if (!isThenable(creating)) return undefined;

    const forget = (): void => {
      removeHook();
      if (this.#creating === creating) this.#creating = undefined;
    };
    // It may hang. Once the user has turned elsewhere, the next navigation does not wait for it.
    const removeHook = hooks.add({
      phase: 'before',
      run: ({resolved}) => {
        if (this.#isAwaited && !matchOf(resolved, node)) forget();
      },
    });
    creating.then(forget, forget);
    return (this.#creating = creating);
  }
}
