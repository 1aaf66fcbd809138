import {isThenable, type GuardRequest, type GuardVerdict} from '../../history/index.js';
import type {Loader} from '../features/loader.js';
import {after, all, attempt, type MaybePromise} from '../maybe-promise.js';
import {viewOf} from '../routes/next-route-match.js';
import type {Group} from '../schema/node.js';
import {resolveRef, type Resolved} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import {HookContext, applies, callHook, hasHooks, type Hook, type Phase} from './hooks.js';
import type {Navigator} from './navigator.js';
import {redirectOf} from './redirect.js';
import {diffMatches, type Step} from './steps.js';
import {createTransition, type Transition} from './transition.js';

type Wait = MaybePromise<unknown>;

/** What a navigation would do. */
interface Plan {
  readonly previous: Resolved;
  readonly resolved: Resolved;
  readonly steps: readonly Step[];
  /** How many times routes had been declared when it was made. */
  readonly revision: number;
  transition: Transition | undefined;
}

/** Runs the hooks and loaders of one navigation. It is also the source of its `next` views. */
export class Navigation implements Source {
  stage: 'waiting' | 'judging' | 'allowed' | 'committed' = 'waiting';
  views: Source['views'];

  readonly #navigator: Navigator;
  /** The groups whose hooks vetoed or failed, and those whose hooks redirected. */
  readonly #refusing: Group[] = [];
  readonly #redirecting: Group[] = [];
  #plan: Plan | undefined;
  #agreed: Set<unknown> | undefined;
  #verdict: false | {redirect: string} | undefined;

  constructor(
    navigator: Navigator,
    readonly request: GuardRequest,
    continued?: Navigation,
  ) {
    this.#navigator = navigator;
    this.#agreed = continued && new Set(continued.#agreed);
  }

  /** The hooks and blockers that have agreed to leave. A redirect does not ask them again. */
  get agreed(): Set<unknown> {
    return (this.#agreed ??= new Set());
  }

  /** The groups to blame if it does not commit. A veto beats a redirect. */
  get objectors(): readonly Group[] {
    return this.#refusing.length ? this.#refusing : this.#redirecting;
  }

  /** Until the first hook runs, the caller may still be declaring routes. */
  get plan(): Plan {
    const {groups, revision, store} = this.#navigator;
    if (!this.#plan || (this.stage === 'waiting' && this.#plan.revision !== revision)) {
      const {to} = this.request;
      const resolved = resolveRef(groups, to.ref, to);
      const previous = store.resolved;
      const steps = diffMatches(previous, resolved);
      this.#plan = {previous, resolved, steps, revision, transition: undefined};
    }
    return this.#plan;
  }

  get transition(): Transition {
    const {plan} = this;
    return (plan.transition ??= createTransition(
      this.request,
      plan.previous,
      plan.resolved,
      plan.steps,
    ));
  }

  /** Whether it is still the engine's pending navigation. */
  get isLive(): boolean {
    const {pending, pendingOutcome} = this.#navigator.history;
    // Two traversals may share an entry, and a redirect shares its outcome.
    return pending?.to === this.request.to && pendingOutcome === this.request.outcome;
  }

  read(): Resolved {
    return this.plan.resolved;
  }

  /** `$before` hooks → before hooks → loaders. If none objects, the engine calls `prepare`. */
  judge(): MaybePromise<GuardVerdict> {
    const {steps} = this.plan;
    const {groups, hooks} = this.#navigator;
    let wait: Wait;
    this.stage = 'judging';
    for (const hook of hooks) {
      if (hook.phase !== 'before') continue;
      wait = after(wait, () => this.#ask(groups[0]!, () => [this.#callGlobal(hook)]));
    }
    wait = after(
      wait,
      () => this.#verdict ?? inLanes(steps, 'before', step => this.#askRoute(step)),
    );
    wait = after(wait, () => this.#verdict ?? this.#load());
    return after(wait, () => this.#verdict ?? this);
  }

  /** The will hooks. */
  prepare(): Wait {
    this.stage = 'allowed';
    return inLanes(this.plan.steps, 'will', step => this.isLive && this.#prepareRoute(step));
  }

  /** A newer navigation may cut the wait for will hooks short. The rest start now, unawaited. */
  finishPreparing(): void {
    this.stage = 'committed';
    for (const step of this.plan.steps) void this.#prepareRoute(step);
  }

  runAfterHooks(): void {
    for (const step of this.plan.steps) {
      if (!hasHooks(step, 'after')) continue;
      for (const result of this.#start('after', step)) this.#report(result);
    }
    for (const hook of this.#navigator.hooks) {
      if (hook.phase === 'after') this.#report(this.#callGlobal(hook));
    }
  }

  eachLoader(visit: (loader: Loader) => unknown): void {
    for (const chain of this.read().chains) {
      for (const {node} of chain) for (const loader of node.loaders) visit(loader);
    }
  }

  /** Calls the app's code. A navigation that it starts before its first `await` is a redirect. */
  call<T>(work: () => MaybePromise<T>): MaybePromise<T | undefined> {
    return this.#navigator.disposed ? undefined : attempt(() => this.request.asGuard(work));
  }

  #askRoute(step: Step): Wait {
    return this.#ask(step.node.group, () => this.#start('before', step));
  }

  /** Starts some hooks of one group and hears their answers. A veto beats a redirect. */
  #ask(group: Group, start: () => Wait[]): Wait {
    const hasAnswered = this.#refusing.includes(group) || this.#redirecting.includes(group);
    if (hasAnswered || !this.isLive) return undefined;
    return after(this.#blaming(group, all(start())), results => {
      for (const result of results) {
        if (!this.isLive) return;
        const verdict = result === false ? result : redirectOf(result, group, this);
        if (verdict === undefined) continue;
        (verdict ? this.#redirecting : this.#refusing).push(group);
        this.#verdict = verdict && (this.#verdict ?? verdict);
      }
    });
  }

  #load(): Wait {
    const waits: Wait[] = [];
    this.eachLoader(loader => this.isLive && waits.push(loader.prepare(this)));
    return all(waits);
  }

  #prepareRoute(step: Step): Wait {
    if (step.prepared || !hasHooks(step, 'will')) return undefined;
    step.prepared = true;
    const wait = this.#blaming(step.node.group, all(this.#start('will', step)));
    return (
      isThenable(wait) &&
      wait.then(undefined, (error: unknown) => {
        // Once it has committed, it is too late to fail.
        if (this.stage !== 'committed') throw error;
        this.#navigator.report(error, this.transition);
      })
    );
  }

  /** Starts one route's hooks for one phase, all together. */
  #start(phase: Phase, step: Step): Wait[] {
    const {node, event, descendants} = step;
    const results: Wait[] = [];
    for (const hook of node.hooks) {
      if (!applies(hook, phase, step) || !node.hooks.includes(hook)) continue;
      const context = new HookContext(this, descendants);
      const withNext = phase !== 'after' && event !== 'Leave';
      const call = (): Wait =>
        this.call(() =>
          withNext ? callHook(hook, viewOf(node, this), context) : callHook(hook, context),
        );
      results.push(phase === 'before' && event === 'Leave' ? this.#askOnce(hook, call) : call());
    }
    return results;
  }

  /** A `beforeLeave` that redirects has answered; one that is still thinking has not. */
  #askOnce(hook: Hook, ask: () => Wait): Wait {
    const {agreed} = this;
    if (agreed.has(hook) || !this.isLive) return undefined;
    agreed.add(hook);
    const answer = ask();
    agreed.delete(hook);
    return after(answer, result => {
      if (result !== false) agreed.add(hook);
      return result;
    });
  }

  #callGlobal(hook: Hook): Wait {
    if (!this.#navigator.hooks.includes(hook)) return undefined;
    return this.call(() => callHook(hook, this.transition, new HookContext(this)));
  }

  #blaming<T extends Wait>(group: Group, result: T): T {
    if (isThenable(result)) result.then(undefined, () => this.#refusing.push(group));
    return result;
  }

  #report(result: Wait): void {
    if (isThenable(result))
      result.then(undefined, error => this.#navigator.report(error, this.transition));
  }
}

/** Visits the steps that have hooks, in order. Each group waits for its own and for no other's. */
function inLanes(steps: readonly Step[], phase: Phase, visit: (step: Step) => Wait): Wait {
  let lanes: Wait[] | undefined;
  for (const step of steps) {
    const {group} = step.node;
    const lane = lanes?.[group.index];
    const wait = lane ? after(lane, () => visit(step)) : hasHooks(step, phase) && visit(step);
    if (isThenable(wait)) (lanes ??= [])[group.index] = wait;
  }
  return lanes && Promise.all(lanes);
}
