import type {RouteHookContext, Transition} from '../contract.js';
import type {ActiveNavigation} from './hooks.js';

/** Most hooks read neither the signal nor the transition, so both are made on demand. */
export class HookContext implements RouteHookContext {
  readonly #navigation: ActiveNavigation;

  constructor(
    navigation: ActiveNavigation,
    readonly descendants = false,
  ) {
    this.#navigation = navigation;
  }

  get signal(): AbortSignal {
    return this.#navigation.request.signal;
  }

  get transition(): Transition {
    return this.#navigation.transition;
  }
}
