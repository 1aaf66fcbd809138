import {indexOfId, movedTo, pushed, replaced, type Stack} from './stack.js';
import type {Entry, GuardRequest, HistoryAction, HistoryChange, Outcome} from './types.js';

/** Where in the stack a navigation lands. A redirect keeps the move and changes the ref. */
export interface Move<TData> {
  readonly action: HistoryAction;
  readonly delta: number;
  /** The stack afterwards, if the move does not start from the committed entry. */
  stack?: Stack<TData>;
  /** The tab has made this move already. */
  readonly arrived?: boolean;
}

/** Someone who waits for an outcome, perhaps through several redirects. */
export class Caller {
  redirected = false;
  resolve!: (outcome: Outcome) => void;
  readonly outcome = new Promise<Outcome>(resolve => (this.resolve = resolve));
}

/** One attempt to reach one entry. It is also the request that guards are handed. */
export class Navigation<TData> implements GuardRequest<TData> {
  readonly from: Entry<TData> | undefined;
  readonly to: Entry<TData>;
  readonly action: HistoryAction;
  readonly delta: number;
  readonly outcome: Promise<Outcome>;
  redirected = false;

  /** The one who started it comes first, then those whose navigations it redirects. */
  callers: Caller[];
  /** The last few refs that gave way to this one, and how much that looks like a loop. */
  trail: string[] = [];
  strain = 0;
  prepares: {prepare(): unknown}[] = [];
  /** Whether a guard is on the call stack. */
  guarding = false;
  /** A `replace` has taken its place. */
  diverted = false;
  /** Every guard has allowed it, so it can no longer be refused or superseded. */
  allowed = false;
  /** The stack being written. */
  goal: Stack<TData> | undefined;
  /** Resolves when the tab has caught up with `goal`. */
  written: Promise<void> | undefined;

  #controller: AbortController | undefined;
  #aborted = false;

  constructor(
    readonly move: Move<TData>,
    readonly change: HistoryChange<TData>,
    caller: Caller,
    readonly cancel: () => void,
  ) {
    this.callers = [caller];
    this.outcome = caller.outcome;
    this.from = change.from;
    this.to = change.to;
    this.action = change.action;
    this.delta = change.delta;
    // Guards destructure it. V8 would put an arrow field in old space, and keep all this alive.
    this.asGuard = this.asGuard.bind(this);
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#aborted) this.#controller.abort();
    return this.#controller.signal;
  }

  asGuard<T>(work: () => T): T {
    const {guarding} = this;
    this.guarding = true;
    try {
      return work();
    } finally {
      this.guarding = guarding;
    }
  }

  /** The stack once this navigation has happened to the `committed` one. */
  applyTo(committed: Stack<TData>): Stack<TData> {
    const {to, move} = this;
    if (move.stack) return replaced(move.stack, to);
    if (this.action === 'push') return pushed(committed, to);
    // Another script may have pushed an entry while the guards thought.
    const moved = committed.entry.id !== to.id && movedTo(committed, indexOfId(committed, to.id));
    return replaced(moved || committed, to);
  }

  abort(): void {
    this.#aborted = true;
    this.#controller?.abort();
  }

  /** Answers the callers, once the tab has come to rest. */
  settle(outcome: Outcome, rest: Promise<void> | void): void {
    if (rest) return void rest.then(() => this.settle(outcome));
    for (const {resolve, redirected} of this.callers) {
      resolve(
        redirected && outcome.status === 'done'
          ? {status: 'redirected', ref: this.to.ref}
          : outcome,
      );
    }
  }
}
