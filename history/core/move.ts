import {owesQuestion} from '../../internal/leaving.js';
import type {Entry} from '../model/entry.js';
import {isSamePage} from '../model/ref.js';
import {entriesOf, indexOfId, movedTo, pushed, replaced, type Stack} from '../model/stack.js';
import type {HistoryChange, Outcome} from '../model/types.js';
import type {Write} from './describe-move.js';
import type {Lineage, LoopDetector} from './loops.js';
import type {Intent, MoveView, Stage} from './ports.js';
import type {Questions} from './questions.js';

export const SUPERSEDED: Outcome = {status: 'superseded'};

/** Someone who waits for an outcome, perhaps through several redirects. */
export class Caller {
  redirected = false;
  resolve!: (outcome: Outcome) => void;
  readonly outcome = new Promise<Outcome>(resolve => (this.resolve = resolve));
}

/** One try at reaching one entry. */
export class Move implements MoveView {
  /** The one who started it comes first, then those whose moves it redirects. */
  callers: Caller[];
  /** The first of the moves that were redirected to this one, or this one itself. */
  origin: Move = this;
  lineage!: Lineage;
  /** Whether a guard is on the call stack. */
  inGuard = false;
  questions: Questions | undefined;
  refuser: MoveView['refuser'];
  readonly prepares: {prepare(): unknown}[] = [];
  /** What a guard has asked the outcome to wait for, after the commit. */
  until: Promise<unknown> | undefined;
  /** What it does next, once the move that runs beside it is over. */
  resume: (() => void) | undefined;
  /** What puts it to the guards, if they are asked. */
  guardRun: {readonly owesLayers: boolean; startOver(): void; askLayersAgain(): void} | undefined;
  /** The stack being written. */
  goal: Stack | undefined;
  /** Resolves when the tab has caught up with `goal`. */
  written: Promise<void> | undefined;

  #stage: Exclude<Stage, 'asking'> = 'judging';
  readonly #loops: LoopDetector;
  #controller: AbortController | undefined;
  #aborted = false;

  constructor(
    public intent: Intent,
    readonly write: Write | undefined,
    public change: HistoryChange,
    /** Whether the page on show stays, and its layers with it. */
    readonly keepsPage: boolean,
    caller: Caller,
    loops: LoopDetector,
  ) {
    this.callers = [caller];
    this.#loops = loops;
  }

  get stage(): Stage {
    return this.questions?.areOpen && !this.isAllowed ? 'asking' : this.#stage;
  }

  /** Every guard has allowed it, so it can no longer be refused or superseded. */
  get isAllowed(): boolean {
    return this.#stage === 'preparing' || this.#stage === 'writing';
  }

  /** The user is being asked about it, or has been, and the tab belongs on the page on show. */
  get isHeld(): boolean {
    return !!this.questions?.isHeld && !this.isAllowed;
  }

  get isAtDialog(): boolean {
    return this.stage === 'asking' && this.isHeld;
  }

  /** A form or a layer may have got dirty while it was being prepared, and has yet to be asked. */
  get owesQuestion(): boolean {
    if (this.#stage !== 'preparing') return false;
    return !!this.guardRun?.owesLayers || !!owesQuestion.get(this.outcome)?.();
  }

  get isCause(): boolean {
    return this.#loops.isCause(this.lineage);
  }

  get outcome(): Promise<Outcome> {
    return this.callers[0]!.outcome;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#aborted) this.#controller.abort();
    return this.#controller.signal;
  }

  enter(stage: Exclude<Stage, 'asking'>): void {
    this.#stage = stage;
  }

  startLoading(): () => void {
    if (this.#stage === 'judging') this.#stage = 'loading';
    return () => {
      if (this.#stage === 'loading') this.#stage = 'judging';
    };
  }

  /** Those who wait for `redirected` get the outcome of this move instead. */
  takeCallersOf(redirected: Move): void {
    for (const caller of redirected.callers) caller.redirected = true;
    this.callers = [...new Set([...this.callers, ...redirected.callers])];
    redirected.callers = [new Caller()];
  }

  asCause<T>(work: () => T): T {
    return this.#loops.asCause(this.lineage, work);
  }

  asGuard<T>(work: () => T): T {
    const {inGuard} = this;
    this.inGuard = true;
    try {
      return this.asCause(work);
    } finally {
      this.inGuard = inGuard;
    }
  }

  /** Whether a `replace` to another path, made now, is meant as this move's redirect. */
  takesRedirect(): boolean {
    if (this.inGuard) return true;
    // Upkeep would be lost with a redirect that is refused, so it waits for the replace instead.
    if (this.keepsPage && this.intent.edit) return false;
    if (this.stage !== 'asking' && this.stage !== 'loading') return true;
    // It concerns the page on show. As a redirect it would overwrite another, or never be written.
    const {action} = this.change;
    return action !== 'traverse' && action !== 'restore' && !this.intent.onAllowed;
  }

  /** The stack once this move has happened to the `committed` one. */
  applyTo(committed: Stack): Stack {
    const {to, action} = this.change;
    let {stack} = this.intent;
    if (!stack && action === 'push') return pushed(committed, to);
    // Another script may have pushed an entry while the guards thought.
    if (committed.entry.id !== to.id) stack ??= movedTo(committed, indexOfId(committed, to.id));
    stack ??= committed;
    return this.write || stack.entry.id !== to.id ? replaced(stack, to) : stack;
  }

  /** Makes a change to the stacks that it is heading for. */
  correct(correct: (stack: Stack) => Stack): void {
    const {intent, goal} = this;
    if (intent.stack) this.intent = {...intent, stack: correct(intent.stack)};
    if (goal) this.goal = correct(goal);
  }

  /** The entries of the `committed` stack that it puts another page on. A restore may have several. */
  overwritten(committed: Stack): Entry[] {
    const {to, action} = this.change;
    if (action === 'restore') {
      const successors = new Map(entriesOf(this.goal!).map(entry => [entry.id, entry]));
      // The page that a tab comes back on may be redirected, and is not among the committed ones.
      const olds = new Map(
        [this.intent.stack!.entry, ...entriesOf(committed)].map(old => [old.id, old]),
      );
      return [...olds.values()].filter(old => isOverwritten(old, successors.get(old.id) ?? old));
    }
    const old = committed.entry.id === to.id ? committed.entry : this.intent.stack?.entry;
    return old && isOverwritten(old, to) ? [old] : [];
  }

  abort(): void {
    this.#aborted = true;
    this.questions?.end();
    this.asCause(() => this.#controller?.abort());
  }

  /** Answers the callers, once the tab has come to rest. */
  settle(outcome: Outcome, rest?: Promise<void>): void {
    if (rest) return void rest.then(() => this.settle(outcome));
    for (const {resolve, redirected} of this.callers) {
      resolve(
        redirected && outcome.status === 'done'
          ? {status: 'redirected', ref: this.change.to.ref}
          : outcome,
      );
    }
  }
}

function isOverwritten(old: Entry, entry: Entry): boolean {
  return old.id === entry.id && !isSamePage(old.ref, entry.ref);
}
