import {runInAction} from 'mobx';
import type {
  GuardRequest,
  GuardVerdict,
  HistoryChange,
  IHistory,
  Outcome,
} from '../../history/index.js';
import type {Source} from '../url/source.js';
import {OutcomeTracker} from './outcomes.js';
import {NavigationRun} from './run.js';
import type {RouterState} from './state.js';

/** How many routers are alive on each history. */
const routerCounts = new WeakMap<IHistory, number>();

/** The router as the engine sees it: one guard and one listener. */
export class RouterPipeline {
  readonly outcomes: OutcomeTracker;
  /** The pending URL, or the committed one while nothing is pending. */
  readonly next: Source;
  /** What the current synchronous run has asked for. Its next call builds on that. */
  draft: HistoryChange | undefined;

  #hearsAll = false;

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
    routerCounts.set(history, (routerCounts.get(history) ?? 0) + 1);
    state.own(history.guard(request => this.#guard(request)));
    state.own(
      history.onCommit(({to}) => {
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

  /** Makes a call on the history, and tracks it even if it ends before our guard is asked. */
  start(call: () => Promise<Outcome>): Promise<Outcome> {
    const {state, outcomes} = this;
    state.assertAlive();
    return runInAction(() => {
      const tracked = outcomes.track(call());
      tracked.own = true;
      if (!tracked.run) void Promise.resolve().then(() => (this.draft = undefined));
      state.changed();
      return tracked.outcome;
    });
  }

  revalidate(): Promise<Outcome> {
    const {state, outcomes} = this;
    const {pending} = outcomes;
    if (pending?.stage !== 'waiting' || !pending.isLive || !pending.request.from) {
      return this.start(() => outcomes.initial.revalidate());
    }
    // No hook has been asked about that navigation yet, so they will all see what has changed.
    return pending.request.outcome.then(outcome => {
      const hasMoved = outcome.status === 'done' || outcome.status === 'redirected';
      return hasMoved || state.disposed ? outcome : this.revalidate();
    });
  }

  /**
   * From now on, also hears what no guard or listener does: a move that an older guard ends, and a
   * layer that drops the forward entries. It costs time at each move, so it waits to be needed.
   */
  hearAll(): void {
    const {state, outcomes} = this;
    if (this.#hearsAll) return;
    this.#hearsAll = true;
    const hear = (outcome?: Promise<Outcome>): void => {
      if (outcome) outcomes.overhear(outcome);
      // The engine is in the middle of a step, and observers must not see half of it.
      else void Promise.resolve().then(() => state.changed());
    };
    state.own(state.history.observe(hear));
  }

  dispose(): void {
    const {state, outcomes} = this;
    const {pending, latest} = outcomes;
    if (state.disposed) return;
    const others = routerCounts.get(state.history)! - 1;
    routerCounts.set(state.history, others);
    state.disposed = true;
    runInAction(() => {
      for (const cleanup of state.cleanups) cleanup();
      state.cleanups.clear();
      // Another router's navigation goes on without this one's hooks.
      if (others && !latest?.own) pending?.release?.(undefined);
      else pending?.request.cancel();
      outcomes.pending = undefined;
      state.changed();
    });
  }

  #guard(request: GuardRequest): Promise<GuardVerdict> {
    const run = new NavigationRun(this.state, request, this.outcomes.pending);
    this.outcomes.begin(run);
    // The first hook runs after the caller's synchronous code.
    return Promise.resolve().then(() => {
      if (!run.isLive) return undefined;
      this.draft = undefined;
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
      run.runCommitHooks();
    });
    run.runAfterHooks();
  }
}
