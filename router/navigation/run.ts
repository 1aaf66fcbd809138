import {isSamePage, splitRef, type GuardRequest, type GuardVerdict} from '../../history/index.js';
import {isThenable} from '../../internal/thenable.js';
import type {NextRouteMatch, RouteHookContext, Transition} from '../contract.js';
import {after, all, rejectOnThrow, type MaybePromise, type Wait} from '../maybe-promise.js';
import type {Group, RouteNode} from '../schema/node.js';
import {resolveRef, type Resolved} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import {HookContext} from './hook-context.js';
import {HookQueue, eachGroup} from './hook-queue.js';
import type {ActiveNavigation, Hook} from './hooks.js';
import {LeaveQuestions} from './leave-questions.js';
import {diffMatches, type RouteChange} from './route-changes.js';
import type {RouterState} from './state.js';
import {createTransition, type Comparison} from './transition.js';
import {Verdicts, type Objection} from './verdicts.js';

/** Observe this to hear that a navigation within the page waits for its data or its will hooks. */
export const ACCEPTED = {};

/** What a navigation would do. */
interface Plan extends Comparison {
  /** How many times routes had been declared when it was made. */
  readonly revision: number;
  transition: Transition | undefined;
}

/** Takes one navigation through its hooks. It is also the source of its `next` views. */
export class NavigationRun implements ActiveNavigation {
  stage: 'waiting' | 'judging' | 'allowed' | 'committed' = 'waiting';
  views: Source['views'];
  readonly verdicts = new Verdicts();
  /**
   * For a push or replace within the page: the latest such that has passed its before hooks, be it
   * this one or one that it took over from. Further calls within the page build on that.
   */
  accepted: NavigationRun | undefined;
  /** Stops holding the engine up, while it waits for a hook. */
  release: ((verdict: undefined) => void) | undefined;

  readonly #state: RouterState;
  readonly #queue: HookQueue;
  #plan: Plan | undefined;
  #context: RouteHookContext | undefined;
  #leaveQuestions: LeaveQuestions | undefined;

  constructor(
    state: RouterState,
    readonly request: GuardRequest,
    displaced?: NavigationRun,
  ) {
    this.#state = state;
    this.#queue = new HookQueue(state.hooks);
    if (!displaced) return;
    // Calls in one synchronous run, such as a hook's, count as one.
    const continues = request.redirected || displaced.stage === 'waiting';
    if (continues) this.#leaveQuestions = displaced.#leaveQuestions?.passTo(this);
    if (!request.redirected && this.#keepsPage(splitRef(request.to.ref).pathname)) {
      this.accepted = displaced.accepted;
    }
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
    return (plan.transition ??= createTransition(this.#state.routes, request, plan));
  }

  get signal(): AbortSignal {
    return this.request.signal;
  }

  get isLive(): boolean {
    return this.request.isPending && !this.#state.disposed;
  }

  get leaveQuestions(): LeaveQuestions {
    return (this.#leaveQuestions ??= new LeaveQuestions(this.#state, this));
  }

  read(): Resolved {
    return this.resolved;
  }

  viewOf(node: RouteNode): NextRouteMatch {
    return this.#state.routes.viewOf(node, this);
  }

  contextFor(change?: RouteChange): RouteHookContext {
    if (change?.descendants) return new HookContext(this, true);
    if (change?.event === 'Leave' && this.stage === 'judging') {
      return new HookContext(this.leaveQuestions, false);
    }
    return (this.#context ??= new HookContext(this, false));
  }

  call<T>(work: () => MaybePromise<T>): MaybePromise<T | undefined> {
    const state = this.#state;
    if (state.disposed) return undefined;
    return rejectOnThrow(() => this.request.asGuard(() => state.asHook(work)));
  }

  answer(group: Group, result: unknown, hook?: Hook, change?: RouteChange): void {
    const {routes} = this.#state;
    if (!this.isLive) return;
    if (result === false) return this.verdicts.veto(group, hook, change);
    const ref = result
      ? this.#state.asHook(() => routes.redirectOf(result, group, this))
      : undefined;
    if (ref !== undefined) this.verdicts.redirect(group, ref, this.request);
  }

  /** Everything that may refuse it. If nothing does, the engine calls `prepare`. */
  judge(): MaybePromise<GuardVerdict> {
    const {revision} = this.#state.hooks;
    // From here on, the plan stays as it is.
    this.#plan = this.plan;
    this.stage = 'judging';
    let wait = this.#then(this.#askBeforeHooks(), () => this.#load());
    // While it waited, lazy code may have added hooks, and the page may have changed.
    if (isThenable(wait) || this.#state.hooks.revision !== revision) {
      wait = this.#then(wait, () => this.#askBeforeHooks());
      wait = this.#then(wait, () => this.#askRouter('recheck'));
    }
    return this.#releasable(this.#then(wait, () => this));
  }

  /** The will hooks. */
  prepare(): Wait {
    this.stage = 'allowed';
    if (!this.#state.hooks.uses.will) return undefined;
    const prepareRoutes = (): Wait =>
      eachGroup(this.changes, change => this.isLive && this.#prepareRoute(change));
    const wait = this.#queue.repeat(prepareRoutes);
    if (this.accepted && isThenable(wait)) this.#state.store.change(ACCEPTED);
    return this.#releasable(wait);
  }

  /** A newer navigation may cut the wait for will hooks short. The rest start now, unawaited. */
  finishPreparing(): void {
    this.stage = 'committed';
    if (!this.#state.hooks.uses.will) return;
    for (const change of this.changes) void this.#prepareRoute(change);
  }

  runCommitHooks(): void {
    for (const hook of this.#queue.due('commit')) hook.run(this);
  }

  /** Those of the routes, then those of the router. */
  runAfterHooks(): void {
    if (!this.#state.hooks.uses.after) return;
    for (const change of [...this.changes, undefined]) {
      for (const hook of this.#queue.due('after', change)) {
        const result = this.#callHook(hook, change);
        if (isThenable(result)) result.then(undefined, error => this.report(error));
      }
    }
  }

  /** Reports an error that comes too late to fail the navigation. */
  report(error: unknown): void {
    this.request.asCause(() => this.#state.report(error, this.transition));
  }

  #keepsPage(path: string): boolean {
    const {action} = this.request;
    const {entry, pathname} = this.#state.store.resolved;
    return (action === 'push' || action === 'replace') && !!entry && isSamePage(pathname, path);
  }

  /** Takes the next step once `wait` is over, unless something has objected by then. */
  #then<T>(wait: Wait, step: () => MaybePromise<T>): MaybePromise<T | Objection> {
    if (!isThenable(wait)) return this.verdicts.verdict ?? step();
    return Promise.resolve(wait).then(() => this.#then(undefined, step));
  }

  #askBeforeHooks(): Wait {
    return this.#queue.repeat(() => this.#then(this.#askRouter('before'), () => this.#askRoutes()));
  }

  /** The router's own hooks are asked one after the other. */
  #askRouter(phase: 'before' | 'recheck'): Wait {
    let wait: Wait;
    for (const hook of this.#queue.due(phase)) {
      wait = after(wait, () => this.#ask(this.#state.groups[0]!, [hook]));
    }
    return wait;
  }

  #askRoutes(): Wait {
    const {hooks} = this.#state;
    const {previous, resolved, changes} = this.plan;
    const isGuarded = (node: RouteNode): boolean =>
      hooks.on(node).some(hook => hook.phase === 'guard');
    return eachGroup(
      hooks.uses.guard ? diffMatches(previous, resolved, isGuarded) : changes,
      change => (hooks.on(change.node).length ? this.#askRoute(change) : undefined),
    );
  }

  /** A route's guards, those that they add included, come ahead of its other hooks. */
  #askRoute(change: RouteChange): Wait {
    const queue = this.#queue;
    const {group} = change.node;
    return queue.repeat(() => {
      const guarding =
        this.#state.hooks.uses.guard &&
        queue.repeat(() => this.#ask(group, queue.due('guard', change), change));
      return after(guarding, () => this.#ask(group, queue.due('before', change), change));
    });
  }

  /** Starts some hooks of one group together, and hears their answers. */
  #ask(group: Group, hooks: readonly Hook[], change?: RouteChange): Wait {
    if (!hooks.length || this.verdicts.hasAnswered(group) || !this.isLive) return undefined;
    const answers = hooks.map(hook =>
      change?.event === 'Leave'
        ? this.leaveQuestions.ask(hook, () => this.#callHook(hook, change))
        : this.#callHook(hook, change),
    );
    // Most hooks have nothing to say.
    if (answers.every(answer => answer === undefined)) return undefined;
    return after(this.verdicts.blame(group, all(answers)), results =>
      results.forEach((result, index) => this.answer(group, result, hooks[index], change)),
    );
  }

  #load(): Wait {
    const {uses} = this.#state.hooks;
    if (!this.isLive) return undefined;
    const wait = uses.load && all(this.#queue.due('load').map(hook => hook.run(this)));
    if (this.#keepsPage(this.resolved.pathname) && this.verdicts.verdict === undefined) {
      this.accepted = this;
      // Links need not hear of one that is about to commit.
      if (isThenable(wait)) this.#state.store.change(ACCEPTED);
    }
    return wait;
  }

  #prepareRoute(change: RouteChange): Wait {
    const hooks = this.#queue.due('will', change);
    if (!hooks.length) return undefined;
    const wait = all(hooks.map(hook => this.#callHook(hook, change)));
    if (!isThenable(wait)) return undefined;
    return this.verdicts.blame(change.node.group, wait).then(undefined, (error: unknown) => {
      // Once it has committed, it is too late to fail.
      if (this.stage !== 'committed') throw error;
      this.report(error);
    });
  }

  #callHook(hook: Hook, change?: RouteChange): Wait {
    return this.#queue.take(hook) ? this.call(() => hook.run(this, change)) : undefined;
  }

  #releasable<T>(wait: MaybePromise<T>): MaybePromise<T | undefined> {
    if (!isThenable(wait)) return wait;
    return new Promise((resolve, reject) => {
      this.release = resolve;
      if (this.#state.disposed) resolve(undefined);
      wait.then(resolve, reject);
    });
  }
}
