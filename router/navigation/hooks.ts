import {RouterError, quote} from '../../history/index.js';
import type {Node} from '../schema/node.js';
import type {Navigation} from './navigation.js';
import type {Navigator} from './navigator.js';
import type {Step} from './steps.js';
import type {Transition} from './transition.js';

export type Phase = 'before' | 'will' | 'after';

/** A callback on a route. */
export interface Hook {
  readonly phase: Phase;
  readonly event: Step['event'] | 'EnterOrUpdate';
  readonly callback: (...args: never[]) => unknown;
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
  readonly transition: Transition;
}

export class HookContext implements RouteHookContext {
  readonly transition: Transition;
  readonly #navigation: Navigation;

  constructor(
    navigation: Navigation,
    readonly descendants = false,
  ) {
    this.#navigation = navigation;
    this.transition = navigation.plan.transition;
  }

  get signal(): AbortSignal {
    return this.#navigation.request.signal;
  }

  get navigation(): Navigation {
    return this.#navigation;
  }
}

export function addHook(node: Node, hook: Hook): () => void {
  assertFunction(hook.callback);
  node.hooks = [...node.hooks, hook].sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  return () => void (node.hooks = node.hooks.filter(other => other !== hook));
}

export function applies(hook: Hook, phase: Phase, {event, descendants}: Step): boolean {
  return (
    hook.phase === phase && hook.event.includes(event) && (!descendants || !!hook.traceDescendants)
  );
}

/** Adds to one of the navigator's lists, and returns the removal function. */
export function addGlobalHook<TList extends 'beforeHooks' | 'afterHooks' | 'errorListeners'>(
  navigator: Navigator,
  list: TList,
  callback: Navigator[TList][number],
): () => void {
  assertFunction(callback);
  // A wrapper of its own lets the same function be added, and removed, twice.
  const added = callback.bind(undefined);
  const lists = navigator as Record<TList, readonly unknown[]>;
  lists[list] = [...lists[list], added];
  return () => void (lists[list] = lists[list].filter(other => other !== added));
}

/** Fails where the mistake is made, not in some later navigation. */
export function assertFunction(callback: unknown): void {
  if (typeof callback !== 'function') {
    throw new RouterError('invalid-argument', `Pass a function, not ${quote(callback)}.`);
  }
}
