import {createEntry, type Entry} from '../model/entry.js';
import type {Lineage, LoopDetector} from './loops.js';
import {isSamePage} from '../model/ref.js';
import {indexOfId, movedTo, pushed, replaced, type Stack} from '../model/stack.js';
import {isThenable} from '../../internal/thenable.js';
import type {HistoryAction, HistoryChange, Outcome, WriteOptions} from '../model/types.js';

/** Where in the stack a move lands. A redirect keeps the intent and changes the ref. */
export interface Intent {
  readonly action: HistoryAction;
  readonly delta: number;
  /** The stack afterwards, if the move does not start from the committed entry. */
  stack?: Stack;
  /** The tab has made this move already. */
  readonly arrived?: boolean;
  /** It stands even if it is refused, because undoing it would start a fight. */
  readonly irreversible?: boolean;
  /** The entries that it removes for good. */
  readonly removes?: readonly Entry[];
}

/** What a move writes to the entry that it lands on. */
export interface Write extends WriteOptions {
  readonly ref: string;
  readonly data: unknown;
}

export const PUSH: Intent = {action: 'push', delta: 1};
export const REPLACE: Intent = {action: 'replace', delta: 0};

/** What guards and listeners are told of a move that starts on the entry `from`. */
export function describeMove(
  from: Entry,
  intent: Intent,
  write: Write | undefined,
  ids: {last: number},
): HistoryChange {
  const repeatsRef = intent === PUSH && write?.ref === from.ref && !write.literal;
  const {action, delta} = repeatsRef ? REPLACE : intent;
  let to = intent.stack?.entry ?? from;
  if (write) {
    const {ref, data} = write;
    const isNew = action === 'push' && !intent.stack;
    const keepsMask = write.mask === undefined && to.mask && !isNew && isSamePage(ref, to.ref);
    const mask = keepsMask ? to.mask : (write.mask ?? undefined);
    to = createEntry(isNew ? ++ids.last : to.id, ref, data, mask === ref ? undefined : mask);
  }
  const change = {from: action === 'initial' ? undefined : from, to, action, delta};
  return write?.keepScroll ? {...change, keepScroll: true} : change;
}

/** Someone who waits for an outcome, perhaps through several redirects. */
export class Caller {
  redirected = false;
  resolve!: (outcome: Outcome) => void;
  readonly outcome = new Promise<Outcome>(resolve => (this.resolve = resolve));
}

/** One try at reaching one entry. */
export class Move {
  /** The one who started it comes first, then those whose moves it redirects. */
  callers: Caller[];
  readonly prepares: {prepare(): unknown}[] = [];
  /** Whether a guard is on the call stack. */
  inGuard = false;
  /** A `replace` has taken its place. */
  diverted = false;
  /** How many guards are waiting to hear whether the user wants to leave. */
  leaveQuestions = 0;
  /** Every guard has allowed it, so it can no longer be refused or superseded. */
  allowed = false;
  /** A guard has been asked about it. */
  guarded = false;
  /** The stack being written. */
  goal: Stack | undefined;
  /** Resolves when the tab has caught up with `goal`. */
  written: Promise<void> | undefined;

  readonly #loops: LoopDetector;
  #controller: AbortController | undefined;
  #aborted = false;

  constructor(
    readonly intent: Intent,
    readonly change: HistoryChange,
    readonly caller: Caller,
    readonly lineage: Lineage,
    loops: LoopDetector,
  ) {
    this.callers = [caller];
    this.#loops = loops;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#aborted) this.#controller.abort();
    return this.#controller.signal;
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

  askToLeave<T>(question: () => T): T {
    const answer = question();
    if (isThenable(answer)) {
      const close = (): number => this.leaveQuestions--;
      this.leaveQuestions++;
      answer.then(close, close);
    }
    return answer;
  }

  /** Whether a `replace` to another path, made now, is meant as this move's redirect. */
  takesRedirect(): boolean {
    return this.inGuard || !this.leaveQuestions || this.change.action !== 'traverse';
  }

  /** The stack once this move has happened to the `committed` one. */
  applyTo(committed: Stack): Stack {
    const {to, action} = this.change;
    if (this.intent.stack) return replaced(this.intent.stack, to);
    if (action === 'push') return pushed(committed, to);
    // Another script may have pushed an entry while the guards thought.
    const moved = committed.entry.id !== to.id && movedTo(committed, indexOfId(committed, to.id));
    return replaced(moved || committed, to);
  }

  /** Whether it puts another page on an entry that exists, such as the `committed` one. */
  overwritesPage(committed: Entry): boolean {
    const {to} = this.change;
    const old = committed.id === to.id ? committed : this.intent.stack?.entry;
    return old !== undefined && !isSamePage(old.ref, to.ref);
  }

  abort(): void {
    this.#aborted = true;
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
