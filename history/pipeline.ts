import {createEntry, type Ids} from './entry.js';
import {RouterError, quote} from './errors.js';
import {Listeners, Registry} from './listeners.js';
import {Caller, Navigation, type Move} from './navigation.js';
import {normalizeRef} from './ref.js';
import {snapshotOf, type Stack} from './stack.js';
import {isThenable} from './thenable.js';
import type {
  Entry,
  Guard,
  HistoryAction,
  HistoryChange,
  HistorySnapshot,
  GuardVerdict,
  Outcome,
} from './types.js';

const MAX_REDIRECTS = 20;
/** A redirect made after an `await` looks like any newer navigation, so far more of those pass. */
const MAX_SUPERSEDED = 1000;
const STRAIN_OF_REDIRECT = MAX_SUPERSEDED / MAX_REDIRECTS;

export const PUSH = {action: 'push', delta: 1} as const;
export const REPLACE = {action: 'replace', delta: 0} as const;

/**
 * Makes the real stack equal to the pipeline's `goal`. `action` is that of the navigation being
 * written; there is none for an undo. Returns a promise if that takes time.
 */
export type Follow = (action?: HistoryAction) => Promise<void> | undefined;

/** Takes one navigation at a time through guards → prepare → write → commit. */
export class Pipeline<TData> {
  readonly guards = new Registry<Guard<TData>>();
  readonly listeners = new Listeners<[HistorySnapshot<number, TData>, HistoryChange<TData>]>();
  pending: Navigation<TData> | undefined;

  /** The committed stack. */
  stack: Stack<TData>;

  readonly #ids: Ids;
  readonly #follow: Follow;
  #countedThisRun = false;

  constructor(stack: Stack<TData>, ids: Ids, follow: Follow) {
    this.stack = stack;
    this.#ids = ids;
    this.#follow = follow;
  }

  /** What the real stack should be now. */
  get goal(): Stack<TData> {
    return this.pending?.goal ?? this.stack;
  }

  /** Takes a stack for the committed one, unannounced. What is being written builds on it. */
  adopt(stack: Stack<TData>): void {
    const {pending} = this;
    this.stack = stack;
    if (pending?.goal) pending.goal = pending.applyTo(stack);
  }

  /** Commits what can no longer be superseded, and lets every listener hear of it. */
  makeWay(): void {
    this.listeners.flush();
    for (let navigation; (navigation = this.pending)?.allowed;) {
      this.#callPrepares(navigation);
      this.#write(navigation);
      this.#commit(navigation);
    }
  }

  /**
   * Starts a navigation in place of the pending one. Without a `ref` it leads to the entry that
   * the move names; with one, that entry is written.
   */
  start(move: Move<TData>, ref?: string, data?: TData, caller = new Caller()): Promise<Outcome> {
    const previous = this.pending;
    const navigation: Navigation<TData> = new Navigation(
      move,
      this.#describe(move, ref, data),
      caller,
      () => this.end(navigation, {status: 'superseded'}),
    );
    this.pending = navigation;
    if (previous) this.#displace(previous, navigation);
    this.#judge(navigation, this.guards.items, 0);
    return caller.outcome;
  }

  /** Like `start`, but overwrites the entry that the pending navigation is heading for. */
  divert(ref: string, data?: TData): Promise<Outcome> {
    const pending = this.pending!;
    pending.diverted = true;
    return this.start(pending.from ? pending.move : REPLACE, ref, data);
  }

  /** Ends a navigation uncommitted, and puts the tab back. */
  end(navigation: Navigation<TData> | undefined, outcome: Outcome): void {
    if (!navigation || navigation !== this.pending) return;
    this.pending = undefined;
    navigation.settle(outcome, this.#follow());
    navigation.abort();
  }

  #describe(move: Move<TData>, ref?: string, data?: TData): HistoryChange<TData> {
    const from = this.stack.entry;
    const {action, delta} = move === PUSH && ref === from.ref ? REPLACE : move;
    const target = move.stack?.entry ?? from;
    const id = action === 'push' && !move.stack ? ++this.#ids.last : target.id;
    const to: Entry<TData> = ref === undefined ? target : createEntry(id, ref, data);
    return {from: action === 'initial' ? undefined : from, to, action, delta};
  }

  #displace(previous: Navigation<TData>, next: Navigation<TData>): void {
    next.trail = [...previous.trail.slice(-MAX_REDIRECTS), previous.to.ref];
    next.strain = previous.strain + (previous.guarding ? STRAIN_OF_REDIRECT : this.#countRun());
    const looping = next.strain > MAX_SUPERSEDED;

    next.redirected = previous.guarding || previous.diverted;
    if (previous.guarding || looping) {
      for (const caller of previous.callers) caller.redirected = true;
      next.callers = [...new Set([...next.callers, ...previous.callers])];
    } else {
      previous.settle({status: 'superseded'});
    }
    if (looping) {
      const chain = [...next.trail, next.to.ref].map(quote).join(' → ');
      const message = `Redirect loop: ${chain}. Let one of these through.`;
      this.#fail(next, new RouterError('redirect-loop', message));
    } else if (previous.move.arrived && !next.move.stack) {
      void this.#follow();
    }
    previous.abort();
  }

  /** A burst of calls in one synchronous run is no loop, so it counts once. */
  #countRun(): number {
    if (this.#countedThisRun) return 0;
    this.#countedThisRun = true;
    void Promise.resolve().then(() => (this.#countedThisRun = false));
    return 1;
  }

  #judge(navigation: Navigation<TData>, guards: this['guards']['items'], index: number): void {
    if (navigation !== this.pending) return;
    if (index === guards.length) return this.#prepare(navigation);

    const proceed = (verdict: GuardVerdict): void => {
      if (navigation === this.pending) this.#obey(navigation, verdict);
      this.#judge(navigation, guards, index + 1);
    };
    try {
      const {callback} = guards[index]!;
      const verdict = navigation.asGuard(() => callback?.(navigation));
      if (isThenable(verdict)) verdict.then(proceed, error => this.#fail(navigation, error));
      else proceed(verdict);
    } catch (error) {
      this.#fail(navigation, error);
    }
  }

  #obey(navigation: Navigation<TData>, verdict: GuardVerdict): void {
    if (verdict === false) return this.end(navigation, {status: 'vetoed'});
    if (!verdict || typeof verdict !== 'object') return;
    if ('redirect' in verdict && verdict.redirect !== undefined) {
      try {
        const ref = normalizeRef(verdict.redirect);
        const caller = navigation.callers[0];
        void navigation.asGuard(() => this.start(navigation.move, ref, undefined, caller));
      } catch (error) {
        this.#fail(navigation, error);
      }
    } else if ('prepare' in verdict && verdict.prepare !== undefined) {
      navigation.prepares.push(verdict);
    }
  }

  #prepare(navigation: Navigation<TData>): void {
    navigation.allowed = true;
    const waits = this.#callPrepares(navigation);
    if (waits.length) void Promise.all(waits).then(() => this.#finish(navigation));
    else this.#finish(navigation);
  }

  /** Calls those that have not been called: one of them may navigate, and so force the commit. */
  #callPrepares(navigation: Navigation<TData>): PromiseLike<unknown>[] {
    const waits: PromiseLike<unknown>[] = [];
    const fail = (error: unknown): void => {
      // Too late to refuse, but not to be heard.
      if (navigation.goal) console.error(error);
      else this.#fail(navigation, error);
    };
    while (navigation === this.pending && navigation.prepares.length) {
      try {
        const result = navigation.prepares.shift()!.prepare();
        if (isThenable(result)) waits.push(result.then(undefined, fail));
      } catch (error) {
        fail(error);
      }
    }
    return waits;
  }

  #finish(navigation: Navigation<TData>): void {
    this.#write(navigation);
    // Listeners should find the address bar changed, but an unguarded write commits at once.
    const patient = navigation.move.stack || this.guards.items.length;
    if (patient && navigation.written) void navigation.written.then(() => this.#commit(navigation));
    else this.#commit(navigation);
  }

  #write(navigation: Navigation<TData>): void {
    if (navigation !== this.pending || navigation.goal) return;
    navigation.goal = navigation.applyTo(this.stack);
    try {
      navigation.written = this.#follow(navigation.action);
    } catch (error) {
      this.#fail(navigation, error);
    }
  }

  #commit(navigation: Navigation<TData>): void {
    if (navigation !== this.pending) return;
    this.stack = this.goal;
    this.pending = undefined;
    navigation.settle({status: 'done'}, navigation.written);
    this.listeners.emit(snapshotOf(this.stack), navigation.change);
  }

  #fail(navigation: Navigation<TData>, error: unknown): void {
    this.end(navigation, {status: 'failed', error});
  }
}
