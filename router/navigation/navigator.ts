import {runInAction} from 'mobx';
import {
  RouterError,
  type GuardRequest,
  type GuardVerdict,
  type HistoryChange,
  type IHistory,
  type Outcome,
} from '../../history/index.js';
import type {Router} from '../router.js';
import type {RouterNavigateOptions} from '../routes/route-builder.js';
import type {Group} from '../schema/node.js';
import {buildRef, staysOnPage, type Recipe} from '../url/build.js';
import {resolveRef} from '../url/resolve.js';
import {fixedSource, type Source} from '../url/source.js';
import {callHook, type Hook} from './hooks.js';
import {Navigation} from './navigation.js';
import {Opening} from './opening.js';
import {plainCopy} from './plain-copy.js';
import {Store} from './store.js';
import type {Transition} from './transition.js';

/** A failed navigation. */
export interface RouterFailure {
  error: unknown;
  transition: Transition;
}

/** One outcome that the router waits for. A redirect that a hook returns stays the same attempt. */
export interface Attempt {
  readonly outcome: Promise<Outcome>;
  /** What it set out to do, for a failure that comes before the router is asked. */
  readonly change: HistoryChange | undefined;
  navigation: Navigation | undefined;
  onComplete: (() => void) | undefined;
  result: Outcome | undefined;
}

/** The router as the engine sees it: one guard and one listener. Observe it through its store. */
export class Navigator {
  readonly groups: Group[] = [];
  readonly store = new Store();
  /** The pending URL, or the committed one while nothing is pending. */
  readonly next: Source = {
    read: () => this.store.observe(this).pending?.read() ?? this.store.resolved,
  };
  /** What `dispose` has to stop. */
  readonly cleanups = new Set<() => void>();
  hooks: readonly Hook[] = [];
  /** How many times routes have been declared. */
  revision = 0;
  lastNodeId = 0;
  /** By a child's position among its siblings: the getter that every parent has for it. */
  readonly childGetters: (() => unknown)[] = [];

  pending: Navigation | undefined;
  committed: Navigation | undefined;
  failure: RouterFailure | undefined;
  /** How many attempts have yet to end. */
  unsettled = 0;
  disposed = false;

  readonly #opening = new Opening(this);
  #latest: Attempt | undefined;
  /** What the current synchronous run has asked for. Its next call builds on that. */
  #draft: HistoryChange | undefined;
  /** The callers along a redirect share one outcome, which is reported once. */
  #reported: Outcome | undefined;

  constructor(
    readonly router: Router,
    readonly history: IHistory,
  ) {
    this.cleanups.add(history.guard(request => this.#guard(request)));
    this.cleanups.add(
      history.listen((_snapshot, {to}) => {
        const {pending} = this;
        if (pending?.stage === 'allowed' && pending.request.to === to) this.#commit(pending);
      }),
    );
  }

  /** Matches the current URL against new routes: now, or when what is under way has ended. */
  rematch(): void {
    this.revision++;
    runInAction(() => {
      if (!this.unsettled) this.#carryOn();
      this.store.change(this);
    });
  }

  /** Before the first commit nothing is matched, but what names no page stays on the opened one. */
  build(source: Source, recipe: Recipe, hash?: string): string {
    if (!this.committed && source === this.store && staysOnPage(recipe)) {
      source.read('ref');
      source = this.#sourceOf(this.history.ref);
    }
    return buildRef(this.groups, source, recipe, hash);
  }

  navigate(
    method: 'push' | 'replace',
    source: Source,
    recipe: Recipe,
    options?: RouterNavigateOptions,
  ): Promise<Outcome> {
    const {history} = this;
    return this.run(() => {
      const base = source === this.store ? this.#base() : source;
      const ref = this.build(base, recipe, options?.hash);
      const displaced = history.pending;
      const outcome = history[method](ref, options?.data && plainCopy(options.data));
      if (history.pending !== displaced) this.#draft = history.pending;
      return outcome;
    }, options?.onComplete);
  }

  /** Makes a call on the history, and watches it even if it ends before our guard is asked. */
  run(call: () => Promise<Outcome>, onComplete?: () => void): Promise<Outcome> {
    this.assertAlive();
    return runInAction(() => {
      const attempt = this.watch(call());
      attempt.onComplete = onComplete;
      if (!attempt.navigation) void Promise.resolve().then(() => (this.#draft = undefined));
      return attempt.outcome;
    });
  }

  /** Keeps `$routing` true until the outcome is known, and then acts on it. */
  watch(outcome: Promise<Outcome>): Attempt {
    if (this.#latest?.outcome === outcome) return this.#latest;
    const attempt: Attempt = {
      outcome,
      change: this.history.pending,
      navigation: undefined,
      onComplete: undefined,
      result: undefined,
    };
    void outcome.then(result => this.#end(attempt, result));
    this.#latest = attempt;
    this.unsettled++;
    this.store.change(this);
    return attempt;
  }

  report(error: unknown, transition: Transition): void {
    const listeners = this.hooks.filter(hook => hook.phase === 'error');
    if (!listeners.length) console.error(error);
    for (const listener of listeners) {
      try {
        callHook(listener, error, transition);
      } catch (thrown) {
        console.error(thrown);
      }
    }
  }

  assertAlive(): void {
    if (this.disposed) throw new RouterError('disposed', 'The router is disposed. Make a new one.');
  }

  dispose(): void {
    this.disposed = true;
    runInAction(() => {
      for (const cleanup of this.cleanups) cleanup();
      this.cleanups.clear();
      this.pending?.request.cancel();
      this.pending = undefined;
      this.store.change(this);
    });
  }

  /** The URL that a call builds on. */
  #base(): Source {
    const {history, pending, store} = this;
    const change = history.pending;
    // Past its before hooks, a navigation commits before the next one starts.
    const ahead =
      change && (change === this.#draft || (pending?.stage === 'allowed' && pending.isLive));
    if (ahead) return this.#sourceOf(change.to.ref);
    // The history is ahead while a commit is being announced.
    return this.committed && history.ref !== store.resolved.ref
      ? this.#sourceOf(history.ref)
      : store;
  }

  #sourceOf(ref: string): Source {
    return fixedSource(resolveRef(this.groups, ref));
  }

  #guard(request: GuardRequest): Promise<GuardVerdict> {
    const opening = this.#opening;
    const displaced = request.redirected ? this.pending : undefined;
    const navigation = new Navigation(this, request, displaced ? [...displaced.agreed] : []);
    const reopens = displaced && displaced === opening.attempt?.navigation;
    this.pending = navigation;
    if (!opening.recovering) this.failure = undefined;
    const attempt = this.watch(request.outcome);
    attempt.navigation = navigation;
    if (reopens) opening.attempt = attempt;
    this.store.change(this);
    // The first hook runs after the caller's synchronous code.
    return Promise.resolve().then(() => {
      if (!navigation.isLive) return undefined;
      this.#draft = undefined;
      return navigation.judge();
    });
  }

  #commit(navigation: Navigation): void {
    const {resolved, steps} = navigation.plan;
    // After a reload, an entry's data may be known only once the tab is on it.
    if (resolved.place) resolved.place.data = navigation.request.to.data;
    runInAction(() => {
      navigation.finishPreparing();
      if (this.pending === navigation) this.pending = undefined;
      this.committed = navigation;
      this.store.commit(resolved);
      this.store.change(this);
      for (const {node, event} of steps) {
        if (event === 'Leave') for (const loader of node.loaders) loader.reset();
      }
      navigation.eachLoader(loader => loader.commit(navigation));
    });
    navigation.runAfterHooks();
  }

  #end(attempt: Attempt, result: Outcome): void {
    attempt.result = result;
    if (this.pending === attempt.navigation) this.pending = undefined;
    if (!this.disposed) {
      if (result.status === 'done') this.#complete(attempt);
      if (result.status === 'failed' && result !== this.#reported) this.#fail(attempt, result);
    }
    if (this.unsettled === 1 && !this.disposed) {
      try {
        this.#carryOn();
      } catch {
        // The history was disposed.
      }
    }
    this.unsettled--;
    this.store.change(this);
  }

  #complete({onComplete}: Attempt): void {
    try {
      onComplete?.();
    } catch (error) {
      this.report(error, this.committed!.transition);
    }
  }

  #fail({navigation, change}: Attempt, result: Outcome & {status: 'failed'}): void {
    const request = change ?? {to: {ref: this.history.ref}, action: 'replace', delta: 0};
    const {transition} = navigation ?? new Navigation(this, request as GuardRequest, []);
    this.#reported = result;
    if (!this.history.pending) this.failure = {error: result.error, transition};
    this.report(result.error, transition);
  }

  /** The router's own attempts are over, but another guard may be judging someone else's. */
  #carryOn(): void {
    const outcome = this.history.pendingOutcome;
    if (outcome) this.watch(outcome);
    else this.#opening.proceed();
  }
}
