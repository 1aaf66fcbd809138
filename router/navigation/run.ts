import {isThenable, type GuardRequest, type GuardVerdict} from '../../history/index.js';
import type {NextRouteMatch, RouteHookContext, Transition} from '../contract.js';
import {after, all, rejectOnThrow, type MaybePromise} from '../maybe-promise.js';
import type {Group, RouteNode} from '../schema/node.js';
import {resolveRef, type Resolved} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import {HookContext} from './hook-context.js';
import {appliesTo, type ActiveNavigation, type Hook, type Phase} from './hooks.js';
import {diffMatches, type RouteChange} from './route-changes.js';
import type {RouterState} from './state.js';
import {createTransition} from './transition.js';

type Wait = MaybePromise<unknown>;

/** What a navigation would do. */
interface Plan {
  readonly previous: Resolved;
  readonly resolved: Resolved;
  readonly changes: readonly RouteChange[];
  /** How many times routes had been declared when it was made. */
  readonly revision: number;
  transition: Transition | undefined;
}

/** Runs the hooks of one navigation. It is also the source of its `next` views. */
export class NavigationRun implements ActiveNavigation {
  stage: 'waiting' | 'judging' | 'allowed' | 'committed' = 'waiting';
  views: Source['views'];

  readonly #state: RouterState;
  /** The groups whose hooks vetoed or failed, and those whose hooks redirected. */
  readonly #refusing: Group[] = [];
  readonly #redirecting: Group[] = [];
  #plan: Plan | undefined;
  #agreed: Set<unknown> | undefined;
  #verdict: false | {redirect: string} | undefined;

  constructor(
    state: RouterState,
    readonly request: GuardRequest,
    continued?: NavigationRun,
  ) {
    this.#state = state;
    this.#agreed = continued && new Set(continued.#agreed);
  }

  get agreed(): Set<unknown> {
    return (this.#agreed ??= new Set());
  }

  /** The groups to blame if it does not commit. A veto beats a redirect. */
  get objectors(): readonly Group[] {
    return this.#refusing.length ? this.#refusing : this.#redirecting;
  }

  /** Until the first hook runs, the caller may still be declaring routes. */
  get plan(): Plan {
    const {groups, revision, store} = this.#state;
    if (!this.#plan || (this.stage === 'waiting' && this.#plan.revision !== revision)) {
      const {to} = this.request;
      const resolved = resolveRef(groups, to.ref, to);
      const previous = store.resolved;
      const changes = diffMatches(previous, resolved);
      this.#plan = {previous, resolved, changes, revision, transition: undefined};
    }
    return this.#plan;
  }

  get resolved(): Resolved {
    return this.plan.resolved;
  }

  get changes(): readonly RouteChange[] {
    return this.plan.changes;
  }

  get committed(): Source {
    return this.#state.store;
  }

  get transition(): Transition {
    const {plan, request} = this;
    const {previous, resolved, changes} = plan;
    return (plan.transition ??= createTransition(
      this.#state.routes,
      request,
      previous,
      resolved,
      changes,
    ));
  }

  get isLive(): boolean {
    const {pending, pendingOutcome} = this.#state.history;
    // Two traversals may share an entry, and a redirect shares its outcome.
    return pending?.to === this.request.to && pendingOutcome === this.request.outcome;
  }

  read(): Resolved {
    return this.resolved;
  }

  viewOf(node: RouteNode): NextRouteMatch {
    return this.#state.routes.viewOf(node, this);
  }

  contextFor(change?: RouteChange): RouteHookContext {
    return new HookContext(this, change?.descendants);
  }

  call<T>(work: () => MaybePromise<T>): MaybePromise<T | undefined> {
    return this.#state.disposed ? undefined : rejectOnThrow(() => this.request.asGuard(work));
  }

  answer(group: Group, result: unknown): void {
    if (!this.isLive) return;
    if (result === false) {
      this.#refusing.push(group);
      this.#verdict = false;
      return;
    }
    const redirect = this.#state.routes.redirectOf(result, group, this);
    if (redirect === undefined) return;
    this.#redirecting.push(group);
    this.#verdict ??= {redirect};
  }

  /** The before and load hooks. If none objects, the engine calls `prepare`. */
  judge(): MaybePromise<GuardVerdict> {
    const {changes} = this;
    const {groups, hooks} = this.#state;
    let wait: Wait;
    this.stage = 'judging';
    for (const hook of hooks.list('before')) {
      wait = after(wait, () => this.#ask(groups[0]!, () => [this.#callHook(hook)]));
    }
    wait = after(
      wait,
      () => this.#verdict ?? this.#eachGroup(changes, 'before', change => this.#askRoute(change)),
    );
    wait = after(wait, () => this.#verdict ?? all(hooks.list('load').map(hook => hook.run(this))));
    return after(wait, () => this.#verdict ?? this);
  }

  /** The will hooks. */
  prepare(): Wait {
    this.stage = 'allowed';
    return this.#eachGroup(
      this.changes,
      'will',
      change => this.isLive && this.#prepareRoute(change),
    );
  }

  /** A newer navigation may cut the wait for will hooks short. The rest start now, unawaited. */
  finishPreparing(): void {
    this.stage = 'committed';
    for (const change of this.changes) void this.#prepareRoute(change);
  }

  runAfterHooks(): void {
    for (const change of this.changes) {
      if (!this.#hasHooks(change, 'after')) continue;
      for (const result of this.#start('after', change)) this.#report(result);
    }
    for (const hook of this.#state.hooks.list('after')) this.#report(this.#callHook(hook));
  }

  #askRoute(change: RouteChange): Wait {
    return this.#ask(change.node.group, () => this.#start('before', change));
  }

  /** Starts some hooks of one group and hears their answers. */
  #ask(group: Group, start: () => Wait[]): Wait {
    const hasAnswered = this.#refusing.includes(group) || this.#redirecting.includes(group);
    if (hasAnswered || !this.isLive) return undefined;
    return after(this.#blaming(group, all(start())), results => {
      for (const result of results) this.answer(group, result);
    });
  }

  #prepareRoute(change: RouteChange): Wait {
    if (change.prepared || !this.#hasHooks(change, 'will')) return undefined;
    change.prepared = true;
    const wait = this.#blaming(change.node.group, all(this.#start('will', change)));
    return (
      isThenable(wait) &&
      wait.then(undefined, (error: unknown) => {
        // Once it has committed, it is too late to fail.
        if (this.stage !== 'committed') throw error;
        this.#state.report(error, this.transition);
      })
    );
  }

  /** Starts one route's hooks for one phase, all together. */
  #start(phase: Phase, change: RouteChange): Wait[] {
    const asksToLeave = phase === 'before' && change.event === 'Leave';
    const results: Wait[] = [];
    for (const hook of this.#state.hooks.list(phase, change.node)) {
      if (!appliesTo(hook, change)) continue;
      results.push(asksToLeave ? this.#askOnce(hook, change) : this.#callHook(hook, change));
    }
    return results;
  }

  /** A `beforeLeave` that redirects has answered; one that is still thinking has not. */
  #askOnce(hook: Hook, change: RouteChange): Wait {
    const {agreed} = this;
    if (agreed.has(hook) || !this.isLive) return undefined;
    agreed.add(hook);
    const answer = this.#callHook(hook, change);
    agreed.delete(hook);
    return after(answer, result => {
      if (result !== false) agreed.add(hook);
      return result;
    });
  }

  /** An earlier hook may have removed it. */
  #callHook(hook: Hook, change?: RouteChange): Wait {
    return this.#state.hooks.has(hook) ? this.call(() => hook.run(this, change)) : undefined;
  }

  #hasHooks(change: RouteChange, phase: Phase): boolean {
    for (const hook of this.#state.hooks.list(phase, change.node)) {
      if (appliesTo(hook, change)) return true;
    }
    return false;
  }

  /** Visits the changes that have hooks, in order. Each group waits for its own and for no other's. */
  #eachGroup(
    changes: readonly RouteChange[],
    phase: Phase,
    visit: (change: RouteChange) => Wait,
  ): Wait {
    let waits: Wait[] | undefined;
    for (const change of changes) {
      const {index} = change.node.group;
      const earlier = waits?.[index];
      const wait = earlier
        ? after(earlier, () => visit(change))
        : this.#hasHooks(change, phase) && visit(change);
      if (isThenable(wait)) (waits ??= [])[index] = wait;
    }
    return waits && Promise.all(waits);
  }

  #blaming<T extends Wait>(group: Group, result: T): T {
    if (isThenable(result)) result.then(undefined, () => this.#refusing.push(group));
    return result;
  }

  #report(result: Wait): void {
    if (isThenable(result)) {
      result.then(undefined, error => this.#state.report(error, this.transition));
    }
  }
}
