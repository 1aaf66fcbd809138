import {runInAction} from 'mobx';
import {
  RouterError,
  notify,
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
import {Attempts} from './attempts.js';
import {callHook, type Hook} from './hooks.js';
import {Navigation} from './navigation.js';
import {plainCopy} from './plain-copy.js';
import {Store} from './store.js';
import type {Transition} from './transition.js';

/** The router as the engine sees it: one guard and one listener. Observe it through its store. */
export class Navigator {
  readonly groups: Group[] = [];
  readonly store = new Store();
  readonly attempts = new Attempts(this);
  /** The pending URL, or the committed one while nothing is pending. */
  readonly next: Source = {
    read: () => this.store.observe(this).pending?.read() ?? this.store.resolved,
  };
  /** What `dispose` has yet to stop. */
  readonly cleanups = new Set<() => void>();
  hooks: readonly Hook[] = [];
  /** How many times routes have been declared. */
  revision = 0;
  /** The revision that the committed URL was matched against. */
  matchedRevision = 0;
  lastNodeId = 0;
  /** By a child's position among its siblings: the getter that every parent has for it. */
  readonly childGetters: (() => unknown)[] = [];

  pending: Navigation | undefined;
  committed: Navigation | undefined;
  disposed = false;

  /** What the current synchronous run has asked for. Its next call builds on that. */
  #draft: HistoryChange | undefined;

  constructor(
    readonly router: Router,
    readonly history: IHistory,
  ) {
    this.own(history.guard(request => this.#guard(request)));
    this.own(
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
      if (!this.attempts.unsettled) this.attempts.carryOn();
      this.changed();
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
      const given = options?.data && plainCopy(options.data);
      const buildsOnDraft = displaced && displaced === this.#draft && staysOnPage(recipe);
      const outcome = history[method](
        ref,
        given === undefined && buildsOnDraft ? displaced.to.data : given,
      );
      if (history.pending !== displaced) this.#draft = history.pending;
      return outcome;
    }, options?.onComplete);
  }

  /** Makes a call on the history, and watches it even if it ends before our guard is asked. */
  run(call: () => Promise<Outcome>, onComplete?: () => void): Promise<Outcome> {
    this.assertAlive();
    return runInAction(() => {
      const attempt = this.attempts.watch(call());
      attempt.onComplete = onComplete;
      if (!attempt.navigation) void Promise.resolve().then(() => (this.#draft = undefined));
      return attempt.outcome;
    });
  }

  /** Tells those who observe the router's own state, as against the URL, to look again. */
  changed(): void {
    this.store.change(this);
  }

  report(error: unknown, transition: Transition): void {
    const listeners = this.hooks.filter(hook => hook.phase === 'error');
    if (!listeners.length) console.error(error);
    for (const listener of listeners) notify(callHook, [listener, error, transition]);
  }

  /** Calls `cleanup` when the router is disposed: at once, if it already is. */
  own(cleanup: () => void): void {
    if (this.disposed) cleanup();
    else this.cleanups.add(cleanup);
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
      this.changed();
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
    // The store lags while a commit is being announced, and just after routes are declared.
    const lags = history.ref !== store.resolved.ref || this.matchedRevision !== this.revision;
    return this.committed && lags ? this.#sourceOf(history.ref) : store;
  }

  #sourceOf(ref: string): Source {
    return fixedSource(resolveRef(this.groups, ref));
  }

  #guard(request: GuardRequest): Promise<GuardVerdict> {
    const {pending} = this;
    // Calls in one synchronous run, such as a hook's, count as one.
    const continues = request.redirected || pending?.stage === 'waiting';
    const navigation = new Navigation(this, request, continues ? pending : undefined);
    this.pending = navigation;
    this.attempts.begin(navigation, request.redirected ? pending : undefined);
    this.changed();
    // The first hook runs after the caller's synchronous code.
    return Promise.resolve().then(() => {
      if (!navigation.isLive) return undefined;
      this.#draft = undefined;
      return navigation.judge();
    });
  }

  #commit(navigation: Navigation): void {
    const {resolved, steps, revision} = navigation.plan;
    // After a reload, an entry's data may be known only once the tab is on it.
    if (resolved.place) resolved.place.data = navigation.request.to.data;
    runInAction(() => {
      navigation.finishPreparing();
      if (this.pending === navigation) this.pending = undefined;
      this.committed = navigation;
      this.matchedRevision = revision;
      this.store.commit(resolved);
      this.changed();
      for (const {node, event} of steps) {
        if (event === 'Leave') for (const loader of node.loaders) loader.reset();
      }
      navigation.eachLoader(loader => loader.commit(navigation));
    });
    navigation.runAfterHooks();
  }
}
