import type {RouteHookContext, Transition} from '../contract.js';

type Origin = Pick<RouteHookContext, 'signal' | 'transition'>;

/**
 * Most hooks read neither the signal nor the transition, so both are made on demand. The getters
 * are own properties, which a spread copies.
 */
export class HookContext implements RouteHookContext {
  static readonly #getters = {
    signal: {
      enumerable: true,
      get(this: HookContext): AbortSignal {
        return this.#origin.signal;
      },
    },
    transition: {
      enumerable: true,
      get(this: HookContext): Transition {
        return this.#origin.transition;
      },
    },
  };

  declare readonly signal: AbortSignal;
  declare readonly transition: Transition;
  readonly #origin: Origin;

  constructor(
    origin: Origin,
    readonly descendants: boolean,
  ) {
    this.#origin = origin;
    Object.defineProperty(this, 'signal', HookContext.#getters.signal);
    Object.defineProperty(this, 'transition', HookContext.#getters.transition);
  }
}
