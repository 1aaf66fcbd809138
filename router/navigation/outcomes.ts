import {RouterError, type GuardRequest, type Outcome} from '../../history/index.js';
import {notify} from '../../internal/notify.js';
import type {Refusal} from '../contract.js';
import {InitialNavigation, type TrackedOutcome} from './initial-navigation.js';
import {NavigationRun} from './run.js';
import type {RouterState} from './state.js';

/** The engine limits loops that reach the router's guard. This is for those that never do. */
const MAX_RETRIES = 1000;

/** Follows navigations to their outcomes, and does what each outcome calls for. */
export class OutcomeTracker {
  /** How many have yet to end. */
  unsettled = 0;
  pending: NavigationRun | undefined;
  committed: NavigationRun | undefined;
  latest: TrackedOutcome | undefined;
  readonly initial: InitialNavigation;

  readonly #state: RouterState;
  readonly #overheard = new Map<Promise<Outcome>, TrackedOutcome>();
  #latestRequest: GuardRequest | undefined;
  /** The callers along a redirect share one outcome, which is reported once. */
  #reported: Outcome | undefined;
  /** While listeners hear of a failure or a veto: the `retries` of what they start. */
  #retries = 0;

  constructor(state: RouterState) {
    this.#state = state;
    this.initial = new InitialNavigation(state, outcome => this.track(outcome));
  }

  /** The caller tells the observers of the state. */
  track(outcome: Promise<Outcome>): TrackedOutcome {
    if (this.latest?.outcome === outcome) return this.latest;
    const tracked = this.#overheard.get(outcome) ?? this.#describe(outcome);
    this.#overheard.delete(outcome);
    void outcome.then(result => this.#end(tracked, result));
    this.latest = tracked;
    this.unsettled++;
    return tracked;
  }

  /** A move has started. If the router never comes to track it, only its veto is announced. */
  overhear(outcome: Promise<Outcome>): void {
    if (this.latest?.outcome === outcome) return;
    const heard = this.#describe(outcome);
    this.#overheard.set(outcome, heard);
    void outcome.then(result => {
      const isUntracked = this.#overheard.delete(outcome);
      if (isUntracked && result.status === 'vetoed' && !this.#state.disposed)
        this.#announce(heard, result);
    });
  }

  /** The router has been asked about a navigation. */
  begin(run: NavigationRun): void {
    const {request} = run;
    const redirected = request.redirected ? this.pending : undefined;
    const tracked = this.track(request.outcome);
    this.pending = tracked.run = run;
    this.#latestRequest = request;
    // What the router does of its own accord leaves the last failure on show.
    if (!this.initial.claims(tracked, redirected)) this.#state.failure = undefined;
    this.#state.changed();
  }

  /** Call when no outcome is awaited. Another guard may still be judging someone else's move. */
  resume(): void {
    const outcome = this.#state.history.pendingOutcome;
    if (outcome) this.track(outcome);
    else this.initial.proceed();
  }

  #describe(outcome: Promise<Outcome>): TrackedOutcome {
    return {
      outcome,
      change: this.#state.history.pending,
      run: undefined,
      own: false,
      onComplete: undefined,
      retries: this.#retries,
      result: undefined,
    };
  }

  #end(tracked: TrackedOutcome, result: Outcome): void {
    const state = this.#state;
    // The engine asks no guard about the move that is one too many.
    const cause = tracked.run?.request ?? (isLoop(result) ? this.#latestRequest : undefined);
    const asCause = (work: () => void): void => (cause ? cause.asCause(work) : work());
    tracked.result = result;
    if (this.pending === tracked.run) this.pending = undefined;
    if (!state.disposed) asCause(() => this.#announce(tracked, result));
    if (this.unsettled === 1 && !state.disposed) {
      try {
        this.resume();
      } catch (error) {
        // A history that is disposed or read-only has nowhere to go.
        if (!(error instanceof RouterError)) console.error(error);
      }
    }
    this.unsettled--;
    asCause(() => state.changed());
  }

  #announce(tracked: TrackedOutcome, result: Outcome): void {
    const {run, retries, onComplete} = tracked;
    if (result.status === 'done') onComplete?.forEach(callback => void this.#complete(callback));
    if ((result.status !== 'failed' && result.status !== 'vetoed') || result === this.#reported)
      return;
    this.#reported = result;
    if (retries === MAX_RETRIES) {
      const message = 'Redirect loop: listeners keep going to pages that fail. Let one through.';
      result = {status: 'failed', error: new RouterError('redirect-loop', message)};
    }
    // Listeners hear of a loop, but not of what becomes of their answer to it.
    if (isLoop(result)) this.#retries = Infinity;
    else this.#retries = run ? 0 : retries + 1;
    if (result.status === 'failed') this.#fail(tracked, result.error);
    else if (retries < MAX_RETRIES) this.#refuse(tracked);
    this.#retries = 0;
  }

  async #complete(onComplete: () => unknown): Promise<void> {
    const {committed} = this;
    try {
      await onComplete();
    } catch (error) {
      committed!.report(error);
    }
  }

  #fail(tracked: TrackedOutcome, error: unknown): void {
    const state = this.#state;
    const {transition} = this.#runOf(tracked);
    if (!state.history.pending) state.failure = {error, transition};
    if (tracked.retries > MAX_RETRIES) console.error(error);
    else state.report(error, transition);
  }

  #refuse(tracked: TrackedOutcome): void {
    const {refusalListeners, routes} = this.#state;
    if (!refusalListeners.size) return;
    const {transition, verdicts} = this.#runOf(tracked);
    const {by = 'history', node} = verdicts.refusal ?? {};
    const refusal: Refusal = {route: node && routes.routeOf(node), by};
    for (const listener of Array.from(refusalListeners)) notify(listener, [transition, refusal]);
  }

  /** For a navigation that ended before the router was asked, one that only describes it. */
  #runOf({run, change}: TrackedOutcome): NavigationRun {
    const request = change ?? {to: {ref: this.#state.history.ref}, action: 'replace', delta: 0};
    return run ?? new NavigationRun(this.#state, request as GuardRequest);
  }
}

function isLoop(outcome: Outcome): boolean {
  return (
    outcome.status === 'failed' &&
    (outcome.error as RouterError | undefined)?.code === 'redirect-loop'
  );
}
