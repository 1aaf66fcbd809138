import type {RouteHookContext} from '../contract.js';

type Origin = Pick<RouteHookContext, 'signal' | 'transition'>;

const ON_DEMAND = ['signal', 'transition'] as const;

/** Most hooks read neither the signal nor the transition, so both are made on demand. */
class HookContext {
  /**
   * A spread copies only own properties. In V8, defining two getters on each context would take a
   * twentieth of a whole navigation, and putting this in front of it next to nothing.
   */
  static readonly asOwn: ProxyHandler<HookContext> = {
    get: (context, key) => (isOnDemand(key) ? context.#origin[key] : Reflect.get(context, key)),
    has: (context, key) => isOnDemand(key) || key in context,
    ownKeys: context => [...Reflect.ownKeys(context), ...ON_DEMAND],
    getOwnPropertyDescriptor: (context, key) =>
      isOnDemand(key)
        ? {value: context.#origin[key], enumerable: true, configurable: true}
        : Reflect.getOwnPropertyDescriptor(context, key),
  };

  declare readonly preload?: false;
  readonly #origin: Origin;

  constructor(
    origin: Origin,
    readonly descendants: boolean,
    isForGuard: boolean,
  ) {
    this.#origin = origin;
    if (isForGuard) this.preload = false;
  }
}

export function createContext(
  origin: Origin,
  descendants: boolean,
  isForGuard = false,
): RouteHookContext {
  const context = new HookContext(origin, descendants, isForGuard);
  return new Proxy(context, HookContext.asOwn) as HookContext & Origin;
}

function isOnDemand(key: PropertyKey): key is keyof Origin {
  return ON_DEMAND.includes(key as keyof Origin);
}
