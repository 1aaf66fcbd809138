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
import {resolveRef, type Resolved} from '../url/resolve.js';
import {fixedSource, type Source} from '../url/source.js';
import type {RouteHookContext} from './hooks.js';
import {Navigation} from './navigation.js';
import {Opening} from './opening.js';
import {plainCopy} from './plain-copy.js';
import {Store} from './store.js';
import type {Transition} from './transition.js';

export type GlobalHook = (transition: Transition, context: RouteHookContext) => unknown;

/** Hears the error of a failed navigation, or of a hook that ran after the commit. */
export type RouterErrorListener = (error: unknown, transition: Transition) => void;

/** A failed navigation. */
export interface RouterFailure {
  error: unknown;
  transition: Transition;
}

/** The router as the engine sees it: one guard and one listener. */
export class Navigator {
  readonly groups: Group[] = [];
  readonly store = new Store();
  /** The pending URL, or the committed one while nothing is pending. */
  readonly next: Source = {
    read: () => this.status().pending?.read() ?? this.store.resolved,
  };

  beforeHooks: readonly GlobalHook[] = [];
  afterHooks: readonly GlobalHook[] = [];
  errorListeners: readonly RouterErrorListener[] = [];
  /** What `dispose` has to stop. */
  readonly cleanups = new Set<() => void>();

  pending: Navigation | undefined;
  /** The last committed one. */
  transition: Transition | undefined;
  failure: RouterFailure | undefined;
  /** How many outcomes are still to come. */
  unsettled = 0;
  disposed = false;

  readonly #opening = new Opening();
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

  /** Returns itself, and notes that the caller depends on its public fields. */
  status(): this {
    this.store.observe('status');
    return this;
  }

  update(change: () => void): void {
    runInAction(() => {
      change();
      this.store.change('status');
    });
  }

  /** Matches the current URL against the routes, as soon as that disturbs no navigation. */
  rematch(): void {
    const {pending} = this;
    if (pending?.stage === 'waiting') this.update(() => pending.replan());
    if (!this.unsettled) void this.run(() => this.history.revalidate(), true);
    else if (pending?.stage !== 'waiting' || this.transition) this.#opening.outdated = true;
  }

  navigate(
    method: 'push' | 'replace',
    source: Source,
    recipe: Recipe,
    {data, hash, onComplete}: RouterNavigateOptions = {},
  ): Promise<Outcome> {
    const {history, pending} = this;
    const outcome = this.run(() => {
      const base = source === this.store ? fixedSource(this.#base()) : source;
      const ref = buildRef(this.groups, base, recipe, hash);
      const displaced = history.pending;
      // A replace is how apps redirect after an `await`.
      if (pending && method === 'replace') pending.redirecting = true;
      void Promise.resolve().then(() => (this.#draft = undefined));
      const started = history[method](ref, data && plainCopy(data));
      if (history.pending !== displaced) this.#draft = history.pending;
      return started;
    });
    if (onComplete) this.#watch(outcome, false, undefined, onComplete);
    return outcome;
  }

  /** Makes a call on the history, and watches it even if it ends before our guard is asked. */
  run(call: () => Promise<Outcome>, initial = false): Promise<Outcome> {
    this.assertAlive();
    return runInAction(() => {
      const outcome = call();
      if (this.pending?.request.outcome !== outcome) this.#watch(outcome, initial);
      return outcome;
    });
  }

  report(error: unknown, transition: Transition): void {
    if (!this.errorListeners.length) console.error(error);
    for (const listener of this.errorListeners) {
      try {
        listener(error, transition);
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
    this.update(() => {
      for (const cleanup of this.cleanups) cleanup();
      this.cleanups.clear();
      this.pending?.request.cancel();
      this.pending = undefined;
    });
  }

  /** The URL that a call builds on. */
  #base(): Resolved {
    const {history, pending} = this;
    const change = history.pending;
    // Past its before hooks, a navigation commits before the next one starts.
    const certain = pending?.stage === 'allowed' && pending.request.to === change?.to;
    if (change && (change === this.#draft || certain))
      return resolveRef(this.groups, change.to.ref);
    return this.transition ? this.store.resolved : resolveRef(this.groups, history.ref);
  }

  #guard(request: GuardRequest): Promise<GuardVerdict> {
    const agreed = this.pending?.redirecting ? [...this.pending.agreed] : [];
    const navigation = new Navigation(this, request, agreed);
    const initial = request.action === 'initial';
    const opening = this.#opening;
    this.update(() => {
      this.pending = navigation;
      if (!opening.recovering) this.failure = undefined;
      this.#watch(request.outcome, initial, navigation);
    });
    // The first hook runs after the caller's synchronous code.
    return Promise.resolve().then(() => {
      if (this.pending !== navigation) return undefined;
      opening.judged ||= initial;
      return navigation.judge();
    });
  }

  #commit(navigation: Navigation): void {
    const {resolved, steps, transition} = navigation.plan;
    navigation.stage = 'committed';
    // After a reload, an entry's data may be known only once the tab is on it.
    transition.to.data = navigation.request.to.data;
    this.update(() => {
      navigation.finishPreparing();
      if (this.pending === navigation) this.pending = undefined;
      this.transition = transition;
      this.store.commit(resolved);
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
    this.update(() => this.unsettled++);
    void outcome.then(result => {
      try {
        if (result.status === 'done' && !this.disposed) onComplete?.();
      } catch (error) {
        this.report(error, this.transition!);
      }
      this.update(() => {
        if (this.pending === navigation) this.pending = undefined;
        if (!this.disposed) this.#settle(result, initial, navigation);
        this.unsettled--;
      });
    });
  }

  #settle(result: Outcome, initial: boolean, navigation: Navigation | undefined): void {
    const {history} = this;
    if (result.status === 'failed' && result !== this.#reported) {
      const {transition} = (navigation ?? Navigation.standstill(this)).plan;
      this.#reported = result;
      if (!history.pending) this.failure = {error: result.error, transition};
      this.report(result.error, transition);
    }
    if (this.unsettled > 1 || history.pending) return;
    try {
      const outcome = this.#opening.followUp(this, result, initial, navigation);
      if (outcome) void this.run(() => outcome, !this.#opening.recovering);
    } catch {
      // The history was disposed.
    }
  }
}
