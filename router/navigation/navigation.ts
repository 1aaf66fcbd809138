import {isSamePage, type GuardRequest, type GuardVerdict} from '../../history/index.js';
import {owesQuestion} from '../../internal/leaving.js';
import {isThenable} from '../../internal/thenable.js';
import type {NextRouteMatch, RouteHookContext, Transition} from '../contract.js';
import {all, rejectOnThrow, type MaybePromise, type Wait} from '../maybe-promise.js';
import type {Group, RouteNode} from '../schema/node.js';
import {resolveRef, type Resolved} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import {createContext} from './hook-context.js';
import {eachGroup} from './hook-queue.js';
import type {ActiveNavigation, Purpose} from './hooks.js';
import {Judgement} from './judgement.js';
import {LeaveQuestions} from './leave-questions.js';
import {MAX_REPEATS, loopError} from './limits.js';
import type {RouteChange} from './route-changes.js';
import type {RouterState} from './state.js';
import {compare, createTransition, type Comparison} from './transition.js';

/** Observe this to hear that a navigation within the page waits for its data or its will hooks. */
export const ACCEPTED = {};

/** Takes one of the engine's requests through its hooks. It is also the source of its `next` views. */
export class Navigation implements ActiveNavigation {
  stage: 'new' | 'matching' | 'judging' | 'loading' | 'allowed' | 'committed' = 'new';
  purpose: Purpose = 'move';
  views: Source['views'];
  /** The latest pass through its before hooks. */
  judgement: Judgement | undefined;
  /** How many times routes had been declared when its URL was matched. */
  revision = -1;
  /** The navigation that it has been redirected to. */
  redirect: Navigation | undefined;
  /** Stops holding the engine up, while it waits for a hook. */
  release: ((verdict: undefined) => void) | undefined;

  readonly #state: RouterState;
  #resolved!: Resolved;
  #comparison: Comparison | undefined;
  #transition: Transition | undefined;
  #context: RouteHookContext | undefined;
  #leaveQuestions: LeaveQuestions | undefined;
  #stopLoading: (() => void) | undefined;
  /** The latest to have passed its before hooks: this one, or one within the page that it took over from. */
  #passed: Navigation | undefined;
  #hasUnmatched = false;
  #judgements = 0;

  constructor(
    state: RouterState,
    readonly request: GuardRequest,
    displaced?: Navigation,
  ) {
    this.#state = state;
    if (!displaced) return;
    // Calls in one synchronous run, such as a hook's, count as one.
    if (request.redirected || displaced.stage === 'new') this.takeOverAnswers(displaced);
    if (request.redirected) displaced.redirect = this;
    else this.#passed = displaced.accepted;
  }

  /** Until its hooks are asked, routes may still be declared. */
  get resolved(): Resolved {
    const {groups, revision} = this.#state;
    if (this.revision !== revision && (this.stage === 'new' || this.stage === 'matching')) {
      this.revision = revision;
      this.#resolved = resolveRef(groups, this.request.to.ref, this.request.to);
    }
    return this.#resolved;
  }

  get changes(): readonly RouteChange[] {
    return this.#compare().changes;
  }

  get transition(): Transition {
    const comparison = this.#compare();
    return (this.#transition ??= createTransition(this.#state.routes, this.request, comparison));
  }

  get committed(): Source {
    return this.#state.store;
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

  /** For a push or replace within the page: the navigation that further calls within the page build on. */
  get accepted(): Navigation | undefined {
    const {action, to} = this.request;
    const {entry} = this.#state.store.resolved;
    const isWrite = action === 'push' || action === 'replace';
    return isWrite && entry && isSamePage(entry.ref, to.ref) ? this.#passed : undefined;
  }

  /** Whether the user has typed during its will hooks, into a form that has yet to let it go. */
  get #owesQuestion(): boolean {
    const hooks = this.#state.hooks.on(undefined);
    return hooks.some(({phase, blocker}) => phase === 'lastCall' && blocker!.isUnanswered(this));
  }

  /** The last of its redirects, or itself. */
  get last(): Navigation {
    return this.redirect?.last ?? this;
  }

  read(): Resolved {
    return this.resolved;
  }

  viewOf(node: RouteNode): NextRouteMatch {
    return this.#state.routes.viewOf(node, this);
  }

  contextFor(change?: RouteChange): RouteHookContext {
    if (change?.descendants) return createContext(this, true);
    if (change?.event === 'Leave' && this.stage !== 'allowed' && this.stage !== 'committed') {
      return createContext(this.leaveQuestions, false);
    }
    return (this.#context ??= createContext(this, false));
  }

  call<T>(work: () => MaybePromise<T>): MaybePromise<T | undefined> {
    const state = this.#state;
    if (state.disposed) return undefined;
    return rejectOnThrow(() => this.request.asGuard(() => state.asHook(work)));
  }

  /** Asks nobody whether to leave who has agreed to `earlier`. */
  takeOverAnswers(earlier: Navigation): void {
    if (earlier.#leaveQuestions) this.leaveQuestions.takeOver(earlier.#leaveQuestions);
  }

  /** Everything that may refuse it. If nothing does, the engine calls `prepare`. */
  judge(): MaybePromise<GuardVerdict> {
    const state = this.#state;
    if (++this.#judgements > MAX_REPEATS) throw loopError('hooks keep revalidating');
    const judgement = (this.judgement = new Judgement(state, this));
    this.stage = 'matching';
    if (this.#hasUnmatched) this.revision = -1;
    const matching = state.hooks.uses.match && judgement.queue.due('match')[0]!.run(this);
    if (isThenable(matching)) this.#startLoading();

    const wait = isThenable(matching)
      ? matching.then(() => judgement.isCurrent && this.#ask(judgement))
      : this.#ask(judgement);
    if (!isThenable(wait)) return this.#conclude(judgement);
    return this.#releasable(wait.then(() => this.#conclude(judgement)));
  }

  unmatch({index}: Group): void {
    const {chains, paths} = this.#resolved;
    this.#hasUnmatched = true;
    this.#resolved = {
      ...this.#resolved,
      chains: chains.map((chain, group) => (group === index ? [] : chain)),
      paths: paths.map((path, group) => (group === index ? undefined : path)),
      place: undefined,
    };
  }

  awaitVerdict(): void {
    this.stage = 'judging';
    this.#stopLoading?.();
    this.#state.onWait();
  }

  awaitData(wait: Wait): void {
    this.stage = 'loading';
    this.#passed = this;
    // Links need not hear of one that is about to commit.
    if (!isThenable(wait)) return;
    this.#startLoading();
    this.#state.onWait();
    if (this.accepted) this.#state.store.change(ACCEPTED);
  }

  /** The will hooks. Only a move waits for them: nothing may hold up a page that has to go. */
  prepare(): Wait {
    this.stage = 'allowed';
    if (!this.#state.hooks.uses.will || this.purpose !== 'move') return undefined;
    const prepareRoutes = (): Wait =>
      eachGroup(this.changes, change => this.isLive && this.#prepareRoute(change));
    const judgement = this.judgement!;
    const wait = judgement.queue.repeat(prepareRoutes);
    if (!isThenable(wait)) return undefined;
    const {hooks, store} = this.#state;
    if (this.accepted) store.change(ACCEPTED);
    owesQuestion.set(this.request.outcome, () => this.#owesQuestion);
    return this.#releasable(hooks.uses.lastCall ? wait.then(() => judgement.makeLastCall()) : wait);
  }

  /** A newer navigation may cut the wait for will hooks short. The rest start now, unawaited. */
  finishPreparing(): void {
    const {changes} = this;
    this.stage = 'committed';
    if (this.#state.hooks.uses.will) for (const change of changes) void this.#prepareRoute(change);
  }

  runCommitHooks(): void {
    if (!this.#state.hooks.uses.commit) return;
    for (const hook of this.judgement!.queue.due('commit')) hook.run(this);
  }

  /** Those of the routes, then those of the router. */
  runAfterHooks(): void {
    if (!this.#state.hooks.uses.after) return;
    const {queue} = this.judgement!;
    for (const change of [...this.changes, undefined]) {
      for (const hook of queue.due('after', change)) {
        const result = queue.call(hook, change);
        if (isThenable(result)) result.then(undefined, error => this.report(error));
      }
    }
  }

  /** Reports an error that comes too late to fail the navigation. */
  report(error: unknown): void {
    this.request.asCause(() => this.#state.report(error, this.transition));
  }

  /** With the page on show, which a replace may change while this navigation waits. */
  #compare(): Comparison {
    const {resolved} = this;
    const known = this.#comparison;
    const shown = this.stage === 'committed' ? known!.previous : this.#state.store.resolved;
    if (known?.previous === shown && known.resolved === resolved) return known;
    this.#transition = undefined;
    return (this.#comparison = compare(shown, resolved));
  }

  /** Within the page, a newer call takes over what this one asked for, and so may end it. */
  #startLoading(): void {
    const {request} = this;
    if (isSamePage(request.to.ref, this.#state.history.ref)) return;
    this.#stopLoading = request.startLoading();
  }

  #ask(judgement: Judgement): Wait {
    // From here on, the URL stays matched as it is.
    this.#resolved = this.resolved;
    this.stage = 'judging';
    if (this.purpose === 'unmatch') for (const group of this.#state.groups) this.unmatch(group);
    return judgement.run();
  }

  #conclude(judgement: Judgement): MaybePromise<GuardVerdict> {
    // The engine has ended it, or has asked again and listens only to that answer.
    if (!this.isLive || this.judgement !== judgement) return undefined;
    if (!judgement.isCurrent) return this.judge();
    if (this.#stopLoading) this.#startLoading();
    return judgement.objection ?? this;
  }

  #prepareRoute(change: RouteChange): Wait {
    const judgement = this.judgement!;
    const hooks = judgement.queue.due('will', change);
    if (!hooks.length) return undefined;
    const wait = all(hooks.map(hook => judgement.queue.call(hook, change)));
    if (!isThenable(wait)) return undefined;
    return judgement.blame(change.node.group, wait).then(undefined, (error: unknown) => {
      // Once it has committed, it is too late to fail.
      if (this.stage !== 'committed') throw error;
      this.report(error);
    });
  }

  #releasable<T>(wait: MaybePromise<T>): MaybePromise<T | undefined> {
    if (!isThenable(wait)) return wait;
    const state = this.#state;
    state.onWait();
    return new Promise((resolve, reject) => {
      this.release = resolve;
      if (state.disposed) resolve(undefined);
      wait.then(result => {
        if (this.release === resolve) this.release = undefined;
        state.onWait();
        resolve(result);
      }, reject);
    });
  }
}
