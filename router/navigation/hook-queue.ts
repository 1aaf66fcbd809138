import {isThenable} from '../../internal/thenable.js';
import {after, type Wait} from '../maybe-promise.js';
import type {ActiveNavigation, Hook, HookRegistry, Phase} from './hooks.js';
import {MAX_REPEATS, loopError} from './limits.js';
import type {RouteChange} from './route-changes.js';

/** The hooks that one navigation has yet to call, those that are added meanwhile included. */
export class HookQueue {
  readonly #hooks: HookRegistry;
  readonly #navigation: ActiveNavigation;
  #called: Set<Hook> | undefined;

  constructor(hooks: HookRegistry, navigation: ActiveNavigation) {
    this.#hooks = hooks;
    this.#navigation = navigation;
  }

  /** Those for what happens to one route, or without a `change`, those of the router. */
  due(phase: Phase, change?: RouteChange): readonly Hook[] {
    const hooks = this.#hooks.on(change?.node);
    if (!hooks.length) return hooks;
    return hooks.filter(
      hook => hook.phase === phase && (!change || appliesTo(hook, change)) && !this.hasCalled(hook),
    );
  }

  hasCalled(hook: Hook): boolean {
    return !!this.#called?.has(hook);
  }

  /** Calls a hook, unless an earlier one has removed it or forced its call. */
  call(hook: Hook, change?: RouteChange): Wait {
    if (this.hasCalled(hook) || !this.#hooks.has(hook)) return undefined;
    (this.#called ??= new Set()).add(hook);
    return this.#navigation.call(() => hook.run(this.#navigation, change));
  }

  /** Does `work`, and does it again for as long as hooks were added meanwhile. */
  repeat(work: () => Wait, repeats = 0): Wait {
    if (repeats > MAX_REPEATS) throw loopError('hooks keep adding hooks');
    const {revision} = this.#hooks;
    const wait = work();
    if (!isThenable(wait) && this.#hooks.revision === revision) return undefined;
    return after(wait, () => this.#hooks.revision !== revision && this.repeat(work, repeats + 1));
  }
}

/** Visits the changes of the routes that have hooks, in order. Each group waits for its own visits, and for no other's. */
export function eachGroup(
  changes: readonly RouteChange[],
  visit: (change: RouteChange) => Wait,
): Wait {
  let waits: Wait[] | undefined;
  for (const change of changes) {
    if (!change.node.hasHooks) continue;
    const {index} = change.node.group;
    const earlier = waits?.[index];
    const wait = earlier ? after(earlier, () => visit(change)) : visit(change);
    if (isThenable(wait)) (waits ??= [])[index] = wait;
  }
  return waits && Promise.all(waits);
}

function appliesTo(hook: Hook, {event, descendants}: RouteChange): boolean {
  return hook.events!.includes(event) && (!descendants || !!hook.traceDescendants);
}
