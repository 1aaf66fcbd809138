import type {GuardRequest, GuardVerdict} from '../../history/index.js';
import type {Loader} from '../features/loader.js';
import {after, all, attempt, isThenable, type MaybePromise} from '../maybe-promise.js';
import {viewOf} from '../routes/next-route-match.js';
import type {Group} from '../schema/node.js';
import {resolveRef, type Resolved} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import {HookContext, applies, type Phase} from './hooks.js';
import type {Navigator} from './navigator.js';
import {redirectOf} from './redirect.js';
import {diffMatches, type Step} from './steps.js';
import {createTransition, type Transition} from './transition.js';

/** What a navigation would do. */
interface Plan {
  readonly resolved: Resolved;
  readonly steps: readonly Step[];
  readonly transition: Transition;
}

/** Runs the hooks and loaders of one navigation. It is also the source of its `next` views. */
export class Navigation implements Source {
  stage: 'waiting' | 'judging' | 'allowed' | 'committed' = 'waiting';
  /** Whether a navigation that starts now redirects this one. */
  redirecting = false;
  /** The groups whose hooks vetoed or failed. */
  readonly objectors: Group[] = [];

  readonly #navigator: Navigator;
  readonly #previous: Resolved;
  readonly #from: Transition['from'];
  #plan: Plan | undefined;
  #verdict: false | {redirect: string} | undefined;
  /** The steps whose will hooks have yet to start. */
  #unprepared: readonly Step[] = [];

  constructor(
    navigator: Navigator,
    readonly request: GuardRequest,
    /** Those who have agreed to leave. A redirect does not ask them again. */
    readonly agreed: unknown[],
  ) {
    this.#navigator = navigator;
    this.#previous = navigator.store.resolved;
    this.#from = navigator.transition?.to;
  }

  /** Stands for a navigation that failed before the router was asked, and so went nowhere. */
  static standstill(navigator: Navigator): Navigation {
    const to = {id: 0, ref: navigator.history.ref, data: undefined};
    return new Navigation(navigator, {to, action: 'replace', delta: 0} as GuardRequest, []);
  }

  /** Made late, since the caller may still be declaring routes. */
  get plan(): Plan {
    if (this.#plan) return this.#plan;
    const resolved = resolveRef(this.#navigator.groups, this.request.to.ref);
    const steps = diffMatches(this.#previous, resolved);
    const transition = createTransition(this.request, this.#from, this.#previous, resolved, steps);
    return (this.#plan = {resolved, steps, transition});
  }

  replan(): void {
    this.#plan = undefined;
  }

  read(): Resolved {
    return this.plan.resolved;
  }

  /** `$before` hooks → before hooks → loaders. The will hooks are the verdict's `prepare`. */
  judge(): MaybePromise<GuardVerdict> {
    if (!this.isLive) return undefined;
    this.stage = 'judging';
    const {groups, beforeHooks} = this.#navigator;
    let wait: MaybePromise<unknown>;
    for (const hook of beforeHooks) {
      const {transition} = this.plan;
      const call = (): unknown => hook(transition, new HookContext(this));
      wait = after(wait, () => this.#verdict ?? this.#ask(groups[0]!, () => [this.call(call)]));
    }
    wait = after(wait, () => this.#verdict ?? this.#inLanes(step => this.#askBefore(step)));
    wait = after(wait, () => this.#verdict ?? this.#load());
    return after(wait, () => this.#verdict ?? {prepare: () => this.#prepare()});
  }

  /** Calls the app's code. A navigation that it starts before its first `await` is a redirect. */
  call<T>(work: () => MaybePromise<T>): MaybePromise<T> {
    const {redirecting} = this;
    this.redirecting = true;
    const result = attempt(() => this.request.asGuard(work));
    this.redirecting = redirecting;
    return result;
  }

  /** A newer navigation may cut the wait for will hooks short. The rest start now, unawaited. */
  finishPreparing(): void {
    for (const step of this.#unprepared) this.#report(this.#will(step));
  }

  eachLoader(visit: (loader: Loader) => unknown): void {
    for (const chain of this.read().chains) for (const {node} of chain) node.loaders.forEach(visit);
  }

  runAfterHooks(): void {
    const {steps, transition} = this.plan;
    for (const step of steps) this.#start('after', step).forEach(result => this.#report(result));
    for (const hook of this.#navigator.afterHooks) {
      this.#report(attempt(() => hook(transition, new HookContext(this))));
    }
  }

  /** Whether it is still the engine's pending navigation. */
  get isLive(): boolean {
    return this.#navigator.history.pending?.to === this.request.to && !this.#navigator.disposed;
  }

  /** Visits the steps in order. Each group waits for its own hooks and for no other's. */
  #inLanes(visit: (step: Step) => MaybePromise<unknown>): MaybePromise<unknown> {
    const lanes: MaybePromise<unknown>[] = [];
    for (const step of this.plan.steps) {
      const {index} = step.node.group;
      lanes[index] = after(lanes[index], () => visit(step));
    }
    return all(lanes);
  }

  #askBefore(step: Step): MaybePromise<unknown> {
    const {node, event} = step;
    const {agreed, objectors} = this;
    if (!node.hooks.length) return undefined;
    if (event !== 'Leave') return this.#ask(node.group, () => this.#start('before', step));
    if (agreed.includes(node) || objectors.includes(node.group)) return undefined;

    // A hook that redirects has answered; one that is still thinking has not.
    const mark = agreed.push(node) - 1;
    const answer = this.#ask(node.group, () => this.#start('before', step));
    agreed[mark] = undefined;
    return after(answer, () => this.#verdict !== false && (agreed[mark] = node));
  }

  /** Starts some hooks of one group and hears their answers. A veto beats a redirect. */
  #ask(group: Group, start: () => MaybePromise<unknown>[]): MaybePromise<unknown> {
    if (!this.isLive || this.objectors.includes(group)) return undefined;
    const answers = this.#blaming(group, all(start()));
    return after(answers, results => {
      for (const result of this.isLive ? results : []) {
        const verdict = result !== false && redirectOf(result, group, this);
        if (verdict === undefined) continue;
        this.objectors.push(group);
        if (!verdict || this.#verdict === undefined) this.#verdict = verdict;
        this.redirecting = !!this.#verdict;
      }
    });
  }

  #load(): MaybePromise<unknown> {
    const waits: MaybePromise<unknown>[] = [];
    this.eachLoader(loader => this.isLive && waits.push(loader.prepare(this)));
    return all(waits);
  }

  #prepare(): MaybePromise<unknown> {
    this.stage = 'allowed';
    this.#unprepared = this.plan.steps.filter(step => step.node.hooks.length);
    return this.#inLanes(step => {
      const result = this.isLive && this.#will(step);
      if (!isThenable(result)) return undefined;
      return this.#blaming(step.node.group, result).then(undefined, (error: unknown) => {
        if (this.stage !== 'committed') throw error;
        this.#navigator.report(error, this.plan.transition);
      });
    });
  }

  #will(step: Step): MaybePromise<unknown> {
    if (!this.#unprepared.includes(step)) return undefined;
    this.#unprepared = this.#unprepared.filter(other => other !== step);
    return all(this.#start('will', step));
  }

  /** Starts one route's hooks for one phase, all together. */
  #start(phase: Phase, step: Step): MaybePromise<unknown>[] {
    const {node, event, descendants} = step;
    const results: MaybePromise<unknown>[] = [];
    for (const hook of node.hooks) {
      if (!applies(hook, phase, step) || !node.hooks.includes(hook)) continue;
      const callback = hook.callback as (...args: unknown[]) => unknown;
      const context = new HookContext(this, descendants);
      const args =
        phase === 'after' || event === 'Leave' ? [context] : [viewOf(node, this), context];
      results.push(this.call(() => callback(...args)));
    }
    return results;
  }

  #blaming<T extends MaybePromise<unknown>>(group: Group, result: T): T {
    if (isThenable(result)) result.then(undefined, () => this.objectors.push(group));
    return result;
  }

  #report(result: MaybePromise<unknown>): void {
    if (!isThenable(result)) return;
    result.then(undefined, error => this.#navigator.report(error, this.plan.transition));
  }
}
