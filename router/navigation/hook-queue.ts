import {isThenable} from '../../internal/thenable.js';
import {after, type Wait} from '../maybe-promise.js';
import type {Hook, HookRegistry, Phase} from './hooks.js';
import type {RouteChange} from './route-changes.js';

/** A hook that puts a new one in its own place each time would otherwise run for ever. */
const MAX_REPEATS = 20;

/** The hooks that one navigation has yet to call, those that are added meanwhile included. */
export class HookQueue {
  readonly #hooks: HookRegistry;
  #taken: Set<Hook> | undefined;
  #repeats = 0;

  constructor(hooks: HookRegistry) {
    this.#hooks = hooks;
  }

  /** Those for what happens to one route, or without a `change`, those of the router. */
  due(phase: Phase, change?: RouteChange): readonly Hook[] {
    const hooks = this.#hooks.on(change?.node);
    if (!hooks.length) return hooks;
    return hooks.filter(
      hook =>
        hook.phase === phase && (!change || appliesTo(hook, change)) && !this.#taken?.has(hook),
    );
  }

  /** Whether to call a hook now. An earlier one may have removed it, or forced its call. */
  take(hook: Hook): boolean {
    const taken = (this.#taken ??= new Set());
    if (taken.has(hook) || !this.#hooks.has(hook)) return false;
    taken.add(hook);
    return true;
  }

  /** Does `work`, and does it again for as long as hooks were added meanwhile. */
  repeat(work: () => Wait): Wait {
    const {revision} = this.#hooks;
    const wait = work();
    if (!isThenable(wait) && this.#hooks.revision === revision) return undefined;
    return after(wait, () =>
      this.#hooks.revision !== revision && this.#repeats++ < MAX_REPEATS
        ? this.repeat(work)
        : undefined,
    );
  }
}

/** Visits the changes in order. Each group waits for its own visits, and for no other's. */
export function eachGroup(
  changes: readonly RouteChange[],
  visit: (change: RouteChange) => Wait,
): Wait {
  let waits: Wait[] | undefined;
  for (const change of changes) {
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
