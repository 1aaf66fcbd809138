import {cloneData} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import {Listeners, Registry, type Registration} from './listeners.js';
import {LoopDetector, findLoop} from './loops.js';
import {Caller, Move, REPLACE, describeMove, type Intent, type Write} from './move.js';
import {normalizeRef} from '../model/ref.js';
import {MoveRequest} from './request.js';
import type {Driver, Layers} from './ports.js';
import {indexOfId, revised, without, type Revision, type Stack} from '../model/stack.js';
import {isThenable} from '../../internal/thenable.js';
import type {Guard, GuardRequest, GuardVerdict, HistoryChange, Outcome} from '../model/types.js';

/** Takes one move at a time through guards → prepare → write → commit. */
export class Pipeline {
  readonly guards = new Registry<Guard>();
  readonly listeners = new Listeners<[HistoryChange, Stack]>();
  /** They hear of each move as it starts, and, with no argument, of any other change. */
  readonly observers = new Registry<(move?: Move) => void>();
  /** What `entryState` holds, by entry id. */
  readonly states = new Map<number, Map<string, unknown>>();
  pending: Move | undefined;
  layers: Layers | undefined;
  /** Chrome's Back button would skip the app's entries if it pushed now. */
  awaitsGesture = false;
  disposed = false;

  readonly #loops = new LoopDetector();
  #stack: Stack;

  constructor(
    stack: Stack,
    readonly ids: {last: number},
    readonly driver: Driver,
  ) {
    this.#stack = stack;
  }

  /** The committed stack. */
  get stack(): Stack {
    return this.#stack;
  }

  /** What the real stack should be now. */
  get goal(): Stack {
    const {pending, layers} = this;
    const stack = pending?.goal ?? this.#stack;
    return layers ? layers.cover(stack, pending?.goal && pending.change) : stack;
  }

  /** Takes a stack for the committed one, unannounced. What is being written builds on it. */
  adopt(stack: Stack): void {
    const {pending} = this;
    this.#stack = stack;
    if (pending?.goal) pending.goal = pending.applyTo(stack);
    this.tellObservers();
  }

  /** Corrects or forgets entries that turn out not to be in the tab as believed. */
  revise(revision: Revision): void {
    this.#correctStacks(stack => revised(stack, revision));
  }

  /** Forgets entries that the tab has lost. In a full tab, every push loses one. */
  forget(ids: readonly number[]): void {
    this.#correctStacks(stack => ids.reduce(without, stack));
  }

  isInGoal(id: number): boolean {
    return indexOfId(this.goal, id) >= 0;
  }

  eraseState(id: number): void {
    this.states.get(id)?.clear();
    this.states.delete(id);
  }

  tellObservers(move?: Move): void {
    this.observers.items.forEach(({callback}) => callback?.(move));
  }

  assertAlive(): void {
    if (this.disposed)
      throw new RouterError('disposed', 'The history is disposed. Make a new one.');
  }

  /** Brings the committed stack up to date, so that a new move can build on it. */
  catchUp(): void {
    this.assertAlive();
    this.driver.refresh();
    this.commitAllowed();
  }

  /** Commits what can no longer be superseded, and lets every listener hear of it. */
  commitAllowed(): void {
    this.listeners.flush();
    for (let move; (move = this.pending)?.allowed;) {
      this.#callPrepares(move);
      this.#write(move);
      this.#commit(move);
      this.listeners.flush();
    }
  }

  /** Starts a move in place of the pending one. Without `write`, it only goes to an entry. */
  start(intent: Intent, write?: Write, caller = new Caller()): Promise<Outcome> {
    const previous = this.pending;
    const change = describeMove(this.#stack.entry, intent, write, this.ids);
    const lineage = this.#loops.trace(change.to.ref, previous?.lineage, !!previous?.inGuard);
    const move = new Move(intent, change, caller, lineage, this.#loops);
    const loop = findLoop(lineage);
    const redirected = !!previous && (previous.inGuard || previous.diverted);
    this.pending = move;
    this.tellObservers(move);

    if (previous && (previous.inGuard || loop)) {
      for (const waiting of previous.callers) waiting.redirected = true;
      move.callers = [...new Set([caller, ...previous.callers])];
    } else {
      previous?.settle({status: 'superseded'});
    }
    if (loop) this.#fail(move, loop);
    else if (previous?.intent.arrived && !intent.stack) void this.driver.follow();
    previous?.abort();

    const guards = write?.skipGuards ? [] : this.guards.items;
    move.guarded = guards.length > 0;
    if (move.guarded) this.#judge(move, new MoveRequest(move, this, redirected), guards, 0);
    else this.#prepare(move);
    return caller.outcome;
  }

  /** Like `start`, but overwrites the entry that the pending move is heading for. */
  divert(pending: Move, write: Write): Promise<Outcome> {
    pending.diverted = true;
    return this.start(pending.change.from ? pending.intent : REPLACE, write);
  }

  /** Ends a move uncommitted, and puts the tab back. */
  end(move: Move | undefined, outcome: Outcome): void {
    if (!move || move !== this.pending) return;
    this.pending = undefined;
    if (move.intent.irreversible) this.adopt(move.intent.stack!);
    move.settle(outcome, this.driver.follow());
    move.abort();
  }

  cancel(move: Move | undefined): void {
    this.end(move, {status: 'superseded'});
  }

  dispose(): void {
    this.disposed = true;
    this.guards.clear();
    this.listeners.clear();
    this.observers.clear();
    this.cancel(this.pending);
  }

  #correctStacks(correct: (stack: Stack) => Stack): void {
    const {pending} = this;
    this.#stack = correct(this.#stack);
    if (pending?.goal) {
      pending.goal = correct(pending.goal);
    } else if (pending?.intent.stack && pending.intent.action !== 'restore') {
      pending.intent.stack = correct(pending.intent.stack);
    }
    this.tellObservers();
  }

  #judge(
    move: Move,
    request: GuardRequest,
    guards: readonly Registration<Guard>[],
    first: number,
  ): void {
    for (let index = first; index < guards.length && move === this.pending; index++) {
      try {
        const verdict = move.asGuard(() => guards[index]!.callback?.(request));
        if (isThenable(verdict)) {
          const proceed = (answer: GuardVerdict): void => {
            this.#obey(move, answer);
            this.#judge(move, request, guards, index + 1);
          };
          return void verdict.then(proceed, error => this.#fail(move, error));
        }
        this.#obey(move, verdict);
      } catch (error) {
        this.#fail(move, error);
      }
    }
    this.#prepare(move);
  }

  #obey(move: Move, verdict: GuardVerdict): void {
    if (verdict === false) return this.end(move, {status: 'vetoed'});
    if (move !== this.pending || !verdict || typeof verdict !== 'object') return;
    if ('redirect' in verdict && verdict.redirect !== undefined) {
      try {
        const ref = normalizeRef(verdict.redirect);
        const write = {ref, data: cloneData(verdict.data), mask: null};
        void move.asGuard(() => this.start(move.intent, write, move.caller));
      } catch (error) {
        this.#fail(move, error);
      }
    } else if ('prepare' in verdict && verdict.prepare !== undefined) {
      move.prepares.push(verdict);
    }
  }

  #prepare(move: Move): void {
    if (move !== this.pending) return;
    move.allowed = true;
    const waits = this.#callPrepares(move);
    if (waits.length) void Promise.all(waits).then(() => this.#finish(move));
    else this.#finish(move);
  }

  /** Calls those that have not been called: one of them may navigate, and so force the commit. */
  #callPrepares(move: Move): PromiseLike<unknown>[] {
    const waits: PromiseLike<unknown>[] = [];
    while (move === this.pending && move.prepares.length) {
      try {
        const result = move.asCause(() => move.prepares.shift()!.prepare());
        if (isThenable(result))
          waits.push(result.then(undefined, error => this.#failPrepare(move, error)));
      } catch (error) {
        this.#failPrepare(move, error);
      }
    }
    return waits;
  }

  #failPrepare(move: Move, error: unknown): void {
    // Too late to refuse, but not to be heard.
    if (move.goal) console.error(error);
    else this.#fail(move, error);
  }

  #finish(move: Move): void {
    this.#write(move);
    // Listeners should find the address bar changed, but an unguarded write commits at once.
    const waitsForTab = move.intent.stack || move.guarded;
    if (waitsForTab && move.written) void move.written.then(() => this.#commit(move));
    else this.#commit(move);
  }

  #write(move: Move): void {
    if (move !== this.pending || move.goal) return;
    move.goal = move.applyTo(this.#stack);
    try {
      move.written = this.driver.follow(move.change.action);
    } catch (error) {
      this.#fail(move, error);
    }
  }

  #commit(move: Move): void {
    if (move !== this.pending) return;
    const {change} = move;
    const left = this.#stack.entry;
    if (this.states.size && move.overwritesPage(left)) this.eraseState(change.to.id);
    move.intent.removes?.forEach(({id}) => this.eraseState(id));
    const closed = this.layers?.commit(change);
    const stack = (this.#stack = move.goal!);
    this.pending = undefined;
    move.settle({status: 'done'}, move.written);
    this.tellObservers();
    this.listeners.emitThrough(listener => move.asCause(() => listener(change, stack)));
    closed?.forEach(onClose => move.asCause(onClose));
  }

  #fail(move: Move, error: unknown): void {
    this.end(move, {status: 'failed', error});
  }
}
