import {RouterError, quote} from '../../history/index.js';
import type {Navigation} from './navigation.js';
import type {Step} from './steps.js';
import type {Transition} from './transition.js';

export type Phase = 'before' | 'will' | 'after';

/** A callback on a route, or without an `event`, on the router. */
export interface Hook {
  readonly phase: Phase | 'error';
  readonly callback: (...args: never[]) => unknown;
  readonly event?: Step['event'] | 'EnterOrUpdate';
  readonly traceDescendants?: boolean | undefined;
  /** Hooks run by rank, then in the order added. The app's own have none, which counts as 0. */
  readonly rank?: number;
}

/** What every hook is told about its navigation. */
export interface RouteHookContext {
  /** For an update: whether only something below the route changed. */
  readonly descendants: boolean;
  /** Aborts if the navigation ends uncommitted. */
  readonly signal: AbortSignal;
  /** Where the navigation comes from and leads. */
  readonly transition: Transition;
}

/** Most hooks read neither the signal nor the transition, so both are made on demand. */
export class HookContext implements RouteHookContext {
  readonly #navigation: Navigation;

  constructor(
    navigation: Navigation,
    readonly descendants = false,
  ) {
    this.#navigation = navigation;
  }

  get navigation(): Navigation {
    return this.#navigation;
  }

  get signal(): AbortSignal {
    return this.#navigation.request.signal;
  }

  get transition(): Transition {
    return this.#navigation.transition;
  }
}

export function addHook(owner: {hooks: readonly Hook[]}, hook: Hook): () => void {
  assertFunction(hook.callback);
  owner.hooks = [...new Set([...owner.hooks, hook])].sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  return () => void (owner.hooks = owner.hooks.filter(other => other !== hook));
}

export function callHook({callback}: Hook, ...args: unknown[]): unknown {
  return callback(...(args as never[]));
}

export function applies(hook: Hook, phase: Phase, {event, descendants}: Step): boolean {
  return (
    hook.phase === phase && hook.event!.includes(event) && (!descendants || !!hook.traceDescendants)
  );
}

export function hasHooks(step: Step, phase: Phase): boolean {
  for (const hook of step.node.hooks) if (applies(hook, phase, step)) return true;
  return false;
}

/** Fails where the mistake is made, not in some later navigation. */
export function assertFunction(callback: unknown): void {
  if (typeof callback !== 'function') {
    throw new RouterError('invalid-argument', `Pass a function, not ${quote(callback)}.`);
  }
}
