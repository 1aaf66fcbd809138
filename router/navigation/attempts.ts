import {
  RouterError,
  type GuardRequest,
  type HistoryChange,
  type Outcome,
} from '../../history/index.js';
import {Navigation} from './navigation.js';
import type {Navigator} from './navigator.js';
import {Opening} from './opening.js';
import type {Transition} from './transition.js';

/** A failed navigation. */
export interface RouterFailure {
  /** What was thrown. */
  error: unknown;
  /** The navigation that it ended. */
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

/** Follows navigations to their outcomes, and does what each outcome calls for. */
export class Attempts {
  /** How many have yet to end. */
  unsettled = 0;
  failure: RouterFailure | undefined;

  readonly #navigator: Navigator;
  readonly #opening: Opening;
  #latest: Attempt | undefined;
  /** The callers along a redirect share one outcome, which is reported once. */
  #reported: Outcome | undefined;

  constructor(navigator: Navigator) {
    this.#navigator = navigator;
    this.#opening = new Opening(navigator);
  }

  watch(outcome: Promise<Outcome>): Attempt {
    if (this.#latest?.outcome === outcome) return this.#latest;
    const navigator = this.#navigator;
    const attempt: Attempt = {
      outcome,
      change: navigator.history.pending,
      navigation: undefined,
      onComplete: undefined,
      result: undefined,
    };
    void outcome.then(result => this.#end(attempt, result));
    this.#latest = attempt;
    this.unsettled++;
    navigator.changed();
    return attempt;
  }

  /** The router has been asked about a navigation, perhaps as the redirect of another. */
  begin(navigation: Navigation, redirected: Navigation | undefined): void {
    const attempt = this.watch(navigation.request.outcome);
    attempt.navigation = navigation;
    // What the router does of its own accord leaves the last failure on show.
    if (!this.#opening.claims(attempt, redirected)) this.failure = undefined;
  }

  /** Call when no attempt is left. Another guard may still be judging someone else's move. */
  carryOn(): void {
    const outcome = this.#navigator.history.pendingOutcome;
    if (outcome) this.watch(outcome);
    else this.#opening.proceed();
  }

  #end(attempt: Attempt, result: Outcome): void {
    const navigator = this.#navigator;
    attempt.result = result;
    if (navigator.pending === attempt.navigation) navigator.pending = undefined;
    if (!navigator.disposed) {
      if (result.status === 'done' && attempt.onComplete) void this.#complete(attempt.onComplete);
      if (result.status === 'failed' && result !== this.#reported) this.#fail(attempt, result);
    }
    if (this.unsettled === 1 && !navigator.disposed) {
      try {
        this.carryOn();
      } catch (error) {
        // A history that is disposed or read-only has nowhere to go.
        if (!(error instanceof RouterError)) console.error(error);
      }
    }
    this.unsettled--;
    navigator.changed();
  }

  async #complete(onComplete: () => unknown): Promise<void> {
    const navigator = this.#navigator;
    try {
      await onComplete();
    } catch (error) {
      navigator.report(error, navigator.committed!.transition);
    }
  }

  #fail({navigation, change}: Attempt, result: Outcome & {status: 'failed'}): void {
    const navigator = this.#navigator;
    const {ref, pending} = navigator.history;
    const request = change ?? {to: {ref}, action: 'replace', delta: 0};
    const {transition} = navigation ?? new Navigation(navigator, request as GuardRequest);
    this.#reported = result;
    if (!pending) this.failure = {error: result.error, transition};
    navigator.report(result.error, transition);
  }
}
