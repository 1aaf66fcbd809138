import {eraseEntryState} from '../../history/index.js';
import type {RouteNode} from '../schema/node.js';
import {matchOf, resolveRef, type Resolved} from '../url/resolve.js';
import type {Navigation} from './navigation.js';
import type {RouterState} from './state.js';

/**
 * A revalidation does not reach every guard: the page on show may be a public one, or a click may
 * take its place. A guard's first answer after it counts the same, whichever navigation asks.
 */
export class DoubtedRoutes {
  readonly #state: RouterState;
  /** The routes that have been allowed since the last revalidation. */
  readonly #cleared = new Set<RouteNode>();
  #watched: Navigation[] = [];

  constructor(state: RouterState) {
    this.#state = state;
  }

  doubtAll(): void {
    this.#cleared.clear();
  }

  watch(navigation: Navigation): void {
    const {revalidations, user} = this.#state;
    if (!revalidations || user !== undefined) return;
    // A redirect loads afresh what it shares with the refused page, so that both change together.
    const refusers = this.#watched.flatMap(earlier => refusersOf(earlier));
    if (refusers.some(node => this.#isShutOut(node, navigation.resolved))) this.#dropResults(false);
    this.#watched.push(navigation);
  }

  /**
   * Acts on the navigations that are over. Call just before one commits, and when none is under way.
   * With `pageStays`, the page on show is not in doubt.
   */
  settle(committing?: Navigation, pageStays = false): void {
    if (!this.#watched.length) return;
    const {revalidations, store} = this.#state;
    const resolved = committing?.resolved ?? store.resolved;
    const over = this.#watched.filter(({isLive}) => !isLive);
    this.#watched = this.#watched.filter(({isLive}) => isLive);

    for (const node of over.flatMap(navigation => refusersOf(navigation, committing))) {
      if (!this.#isShutOut(node, resolved)) continue;
      eraseStateBelow(this.#state, node);
      this.#dropResults(pageStays);
    }
    if (committing?.judgement!.revalidations !== revalidations) return;
    for (const {node} of resolved.chains.flat()) this.#cleared.add(node);
  }

  /** A guard may also refuse one value of a parameter, or lead elsewhere within its route. */
  #isShutOut(node: RouteNode, resolved: Resolved): boolean {
    const isRouteRefused = !!matchOf(this.#state.store.resolved, node) || !node.parameters.length;
    return isRouteRefused && !matchOf(resolved, node) && !this.#cleared.has(node);
  }

  /** A route that stays matched, such as the root, may show the last user's result. */
  #dropResults(pageStays: boolean): void {
    if (!this.#state.namesUsers) this.#state.onRefusal?.(pageStays);
  }
}

/** The routes whose guards have refused a navigation, once it has had that answer. */
export function refusersOf(navigation: Navigation, committing?: Navigation): RouteNode[] {
  const {judgement, redirect} = navigation;
  const isAnswered = navigation === committing || redirect || judgement?.objectors.length;
  return (isAnswered && judgement?.unconvinced.filter(node => !!node)) || [];
}

/** With no user named, a guard's refusal is the only sign that the next may be someone else. */
export function eraseStateBelow({groups, history}: RouterState, node: RouteNode): void {
  eraseEntryState(history, ({ref}) => !!matchOf(resolveRef(groups, ref), node));
}
