import {RouterError, type GuardRequest, type Outcome} from '../../history/index.js';
import {InitialNavigation, type TrackedOutcome} from './initial-navigation.js';
import {NavigationRun} from './run.js';
import type {RouterState} from './state.js';

/** Follows navigations to their outcomes, and does what each outcome calls for. */
export class OutcomeTracker {
  /** How many have yet to end. */
  unsettled = 0;
  pending: NavigationRun | undefined;
  committed: NavigationRun | undefined;

  readonly #state: RouterState;
  readonly #initial: InitialNavigation;
  #latest: TrackedOutcome | undefined;
  /** The callers along a redirect share one outcome, which is reported once. */
  #reported: Outcome | undefined;

  constructor(state: RouterState) {
    this.#state = state;
    this.#initial = new InitialNavigation(state, outcome => this.track(outcome));
  }

  track(outcome: Promise<Outcome>): TrackedOutcome {
    if (this.#latest?.outcome === outcome) return this.#latest;
    const tracked: TrackedOutcome = {
      outcome,
      change: this.#state.history.pending,
      run: undefined,
      onComplete: undefined,
      result: undefined,
    };
    void outcome.then(result => this.#end(tracked, result));
    this.#latest = tracked;
    this.unsettled++;
    this.#state.changed();
    return tracked;
  }

  /** The router has been asked about a navigation. */
  begin(run: NavigationRun): void {
    const redirected = run.request.redirected ? this.pending : undefined;
    this.pending = run;
    const tracked = this.track(run.request.outcome);
    tracked.run = run;
    // What the router does of its own accord leaves the last failure on show.
    if (!this.#initial.claims(tracked, redirected)) this.#state.failure = undefined;
    this.#state.changed();
  }

  /** Call when no outcome is awaited. Another guard may still be judging someone else's move. */
  resume(): void {
    const outcome = this.#state.history.pendingOutcome;
    if (outcome) this.track(outcome);
    else this.#initial.proceed();
  }

  #end(tracked: TrackedOutcome, result: Outcome): void {
    const state = this.#state;
    tracked.result = result;
    if (this.pending === tracked.run) this.pending = undefined;
    if (!state.disposed) {
      if (result.status === 'done' && tracked.onComplete) void this.#complete(tracked.onComplete);
      if (result.status === 'failed' && result !== this.#reported) this.#fail(tracked, result);
    }
    if (this.unsettled === 1 && !state.disposed) {
      try {
        this.resume();
      } catch (error) {
        // A history that is disposed or read-only has nowhere to go.
        if (!(error instanceof RouterError)) console.error(error);
      }
    }
    this.unsettled--;
    state.changed();
  }

  async #complete(onComplete: () => unknown): Promise<void> {
    try {
      await onComplete();
    } catch (error) {
      this.#state.report(error, this.committed!.transition);
    }
  }

  #fail({run, change}: TrackedOutcome, result: Outcome & {status: 'failed'}): void {
    const state = this.#state;
    const {ref, pending} = state.history;
    const request = change ?? {to: {ref}, action: 'replace', delta: 0};
    const {transition} = run ?? new NavigationRun(state, request as GuardRequest);
    this.#reported = result;
    if (!pending) state.failure = {error: result.error, transition};
    state.report(result.error, transition);
  }
}
