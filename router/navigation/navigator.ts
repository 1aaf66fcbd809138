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
import {buildRef, type Recipe} from '../url/build.js';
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

  pending: Navigation | undefined;
  committed: Navigation | undefined;
  failure: RouterFailure | undefined;
  /** How many outcomes are still to come. */
  unsettled = 0;

  readonly #opening = new Opening();
  /** What the current synchronous run has asked for. Its next call builds on that. */
  #draft: HistoryChange | undefined;
  /** The callers along a redirect share one outcome, which is reported once. */
  #reported: Outcome | undefined;
  #disposed = false;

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
    if (this.unsettled) this.store.change(this);
    else void this.run(() => this.history.revalidate(), true);
  }

  navigate(
    method: 'push' | 'replace',
    source: Source,
    recipe: Recipe,
    options?: RouterNavigateOptions,
  ): Promise<Outcome> {
    const {history, pending} = this;
    const outcome = this.run(() => {
      const base = source === this.store ? this.#base() : source;
      const ref = buildRef(this.groups, base, recipe, options?.hash);
      const displaced = history.pending;
      // A replace is how apps redirect after an `await`.
      if (pending && method === 'replace') pending.redirecting = true;
      const started = history[method](ref, options?.data && plainCopy(options.data));
      if (history.pending !== displaced) this.#draft = history.pending;
      return started;
    });
    if (options?.onComplete) this.#watch(outcome, false, undefined, options.onComplete);
    return outcome;
  }

  /** Makes a call on the history, and watches it even if it ends before our guard is asked. */
  run(call: () => Promise<Outcome>, initial = false): Promise<Outcome> {
    this.assertAlive();
    return runInAction(() => {
      const outcome = call();
      if (this.pending?.request.outcome !== outcome) {
        this.#watch(outcome, initial);
        void Promise.resolve().then(() => (this.#draft = undefined));
      }
      return outcome;
    });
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
    if (this.#disposed)
      throw new RouterError('disposed', 'The router is disposed. Make a new one.');
  }

  dispose(): void {
    this.#disposed = true;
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
    const {history, pending} = this;
    const change = history.pending;
    // Past its before hooks, a navigation commits before the next one starts.
    const ahead =
      change && (change === this.#draft || (pending?.stage === 'allowed' && pending.isLive));
    if (!ahead && this.committed) return this.store;
    return fixedSource(resolveRef(this.groups, ahead ? change.to.ref : history.ref));
  }

  #guard(request: GuardRequest): Promise<GuardVerdict> {
    const agreed = this.pending?.redirecting ? [...this.pending.agreed] : [];
    const navigation = (this.pending = new Navigation(this, request, agreed));
    const initial = request.action === 'initial';
    if (!this.#opening.recovering) this.failure = undefined;
    this.#watch(request.outcome, initial, navigation);
    // The first hook runs after the caller's synchronous code.
    return Promise.resolve().then(() => {
      if (!navigation.isLive) return undefined;
      this.#draft = undefined;
      this.#opening.judged ||= initial;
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

  #watch(
    outcome: Promise<Outcome>,
    initial: boolean,
    navigation?: Navigation,
    onComplete?: () => void,
  ): void {
    void outcome.then(result => {
      if (this.pending === navigation) this.pending = undefined;
      if (!this.#disposed) {
        try {
          if (result.status === 'done') onComplete?.();
        } catch (error) {
          this.report(error, this.committed!.transition);
        }
        if (result.status === 'failed' && result !== this.#reported) this.#fail(result, navigation);
        if (this.unsettled === 1 && !this.history.pending)
          this.#followUp(result, initial, navigation);
      }
      this.unsettled--;
      this.store.change(this);
    });
    this.unsettled++;
    this.store.change(this);
  }

  #fail(result: Outcome & {status: 'failed'}, navigation: Navigation | undefined): void {
    // One that failed before the router was asked went nowhere.
    const nowhere = {to: {ref: this.history.ref}, action: 'replace', delta: 0} as GuardRequest;
    const {transition} = navigation ?? new Navigation(this, nowhere, []);
    this.#reported = result;
    if (!this.history.pending) this.failure = {error: result.error, transition};
    this.report(result.error, transition);
  }

  #followUp(result: Outcome, initial: boolean, navigation: Navigation | undefined): void {
    try {
      const outcome = this.#opening.followUp(this, result, initial, navigation);
      if (outcome) void this.run(() => outcome, !this.#opening.recovering);
    } catch {
      // The history was disposed.
    }
  }
}
