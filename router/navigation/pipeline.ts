import {runInAction} from 'mobx';
import type {GuardRequest, GuardVerdict, HistoryChange, Outcome} from '../../history/index.js';
import type {RouteRefOptions, RouterNavigateOptions} from '../contract.js';
import {plainCopy} from '../plain-copy.js';
import {buildRef, staysOnPage, type Recipe} from '../url/build.js';
import {resolveRef} from '../url/resolve.js';
import {fixedSource, type Source} from '../url/source.js';
import {OutcomeTracker} from './outcomes.js';
import {NavigationRun} from './run.js';
import type {RouterState} from './state.js';

/** The router as the engine sees it: one guard, one listener, and the calls that it makes. */
export class RouterPipeline {
  readonly outcomes: OutcomeTracker;
  /** The pending URL, or the committed one while nothing is pending. */
  readonly next: Source;

  /** What the current synchronous run has asked for. Its next call builds on that. */
  #draft: HistoryChange | undefined;

  constructor(readonly state: RouterState) {
    const {history, store} = state;
    const outcomes = (this.outcomes = new OutcomeTracker(state));
    this.next = {
      committed: store,
      read() {
        store.observe(state);
        return (outcomes.pending ?? store).resolved;
      },
    };
    state.own(history.guard(request => this.#guard(request)));
    state.own(
      history.listen((_snapshot, {to}) => {
        const {pending} = outcomes;
        if (pending?.stage === 'allowed' && pending.request.to === to) this.#commit(pending);
      }),
    );
  }

  /** Matches the current URL against new routes: now, or when what is under way has ended. */
  rematch(): void {
    this.state.revision++;
    runInAction(() => {
      if (!this.outcomes.unsettled) this.outcomes.resume();
      this.state.changed();
    });
  }

  /** Before the first commit nothing is matched, but what names no page stays on the opened one. */
  build(source: Source, recipe: Recipe, options?: RouteRefOptions): string {
    const {groups, history, store} = this.state;
    if (!this.outcomes.committed && source === store && staysOnPage(recipe)) {
      source.read('ref');
      source = this.#sourceOf(history.ref);
    }
    return buildRef(groups, source, recipe, options);
  }

  navigate(
    method: 'push' | 'replace',
    source: Source,
    recipe: Recipe,
    options?: RouterNavigateOptions,
  ): Promise<Outcome> {
    const {history, store} = this.state;
    return this.start(() => {
      const base = source === store ? this.#base() : source;
      const ref = this.build(base, recipe, options);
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

  /** Makes a call on the history, and tracks it even if it ends before our guard is asked. */
  start(call: () => Promise<Outcome>, onComplete?: () => void): Promise<Outcome> {
    this.state.assertAlive();
    return runInAction(() => {
      const tracked = this.outcomes.track(call());
      tracked.onComplete = onComplete;
      if (!tracked.run) void Promise.resolve().then(() => (this.#draft = undefined));
      return tracked.outcome;
    });
  }

  dispose(): void {
    const {state, outcomes} = this;
    state.disposed = true;
    runInAction(() => {
      for (const cleanup of state.cleanups) cleanup();
      state.cleanups.clear();
      outcomes.pending?.request.cancel();
      outcomes.pending = undefined;
      state.changed();
    });
  }

  /** The URL that a call builds on. */
  #base(): Source {
    const {history, store, revision, matchedRevision} = this.state;
    const {pending, committed} = this.outcomes;
    const change = history.pending;
    // Past its before hooks, a navigation commits before the next one starts.
    const ahead =
      change && (change === this.#draft || (pending?.stage === 'allowed' && pending.isLive));
    if (ahead) return this.#sourceOf(change.to.ref);
    // The store lags while a commit is being announced, and just after routes are declared.
    const lags = history.ref !== store.resolved.ref || matchedRevision !== revision;
    return committed && lags ? this.#sourceOf(history.ref) : store;
  }

  #sourceOf(ref: string): Source {
    return fixedSource(resolveRef(this.state.groups, ref), this.state.store);
  }

  #guard(request: GuardRequest): Promise<GuardVerdict> {
    const {pending} = this.outcomes;
    // Calls in one synchronous run, such as a hook's, count as one.
    const continues = request.redirected || pending?.stage === 'waiting';
    const run = new NavigationRun(this.state, request, continues ? pending : undefined);
    this.outcomes.begin(run);
    // The first hook runs after the caller's synchronous code.
    return Promise.resolve().then(() => {
      if (!run.isLive) return undefined;
      this.#draft = undefined;
      return run.judge();
    });
  }

  #commit(run: NavigationRun): void {
    const {state, outcomes} = this;
    const {resolved, revision} = run.plan;
    // After a reload, an entry's data may be known only once the tab is on it.
    if (resolved.place) resolved.place.data = run.request.to.data;
    runInAction(() => {
      run.finishPreparing();
      if (outcomes.pending === run) outcomes.pending = undefined;
      outcomes.committed = run;
      state.matchedRevision = revision;
      state.store.commit(resolved);
      state.changed();
      for (const hook of state.hooks.list('commit')) hook.run(run);
    });
    run.runAfterHooks();
  }
}
