import {isHistoryEntryEqual} from '../entry.js';
import type {Pipeline} from '../pipeline.js';
import {planSteps} from '../plan.js';
import {
  createStack,
  entriesOf,
  filtered,
  indexOfId,
  movedTo,
  replaced,
  type Stack,
} from '../stack.js';
import type {HistoryAction} from '../types.js';
import type {Cause, Slot} from './locator.js';
import type {Tab} from './tab.js';

/** How long a journey may take, and how long to wait after a refused write. */
const RETRY_MS = 500;
/** The bound on reaching one goal: 500 steps, or 50 s of retries. Rate limits last up to 30 s. */
const BUDGET = 500;
const RETRY_COST = 5;
/** No browser keeps more entries, so older ones that are still unwritten never need to be. */
const MAX_ENTRIES = 100;

/**
 * Keeps the tab and the pipeline in step. A move that someone else made becomes a navigation for
 * the guards. Any other difference is closed by changing the tab, one checked step at a time, so
 * a write, an undo, a restore and catching up after a rate limit are all the same thing.
 */
export class Reconciler {
  readonly #pipeline: Pipeline<unknown>;
  readonly #tab: Tab;
  /** Our own calls fire events and run wrappers, which must not start another round. */
  #busy = false;
  #stopped = false;
  #travelling = false;
  #budget = BUDGET;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #waiting: (() => void)[] = [];

  constructor(pipeline: Pipeline<unknown>, tab: Tab) {
    this.#pipeline = pipeline;
    this.#tab = tab;
    tab.nextId = () => ++pipeline.lastId;
    tab.save();
  }

  /** Heads for the pipeline's goal. The promise lasts while the tab travels. */
  follow(action?: HistoryAction): Promise<void> | undefined {
    if (this.#stopped) return undefined;
    const wanted = new Set(entriesOf(this.#pipeline.goal).map(entry => entry.id));
    for (const slot of this.#tab.locator.slots) {
      slot.stray = !wanted.has(slot.id!) && (slot.stray || action === 'push');
    }
    this.#budget = BUDGET;
    this.#reconcile();
    return this.#travelling || this.#busy
      ? new Promise(resolve => this.#waiting.push(resolve))
      : undefined;
  }

  /** Finds out what has happened to the tab, and answers it. */
  notice(cause: Cause): void {
    if (this.#busy || this.#stopped) return;
    const {locator} = this.#tab;
    const {slots, here: previous} = locator;
    const {entry} = previous;

    const expected = this.#exclusively(() => this.#tab.look(cause));
    for (const slot of locator.slots) if (!slots.includes(slot)) slot.stray = true;
    this.#forget(slots);
    if (locator.here !== previous) this.#travelling = false;
    if (!expected && locator.here.entry !== entry) {
      const isNew = !slots.includes(locator.here) && locator.slots.at(-1) === locator.here;
      this.#arrive(isNew, cause === 'polled' && (isNew || locator.here === previous));
    }
    if (cause !== 'polled') this.#reconcile();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#release();
  }

  /** Someone else has moved the tab or changed its address. */
  #arrive(isNew: boolean, foundLate: boolean): void {
    const pipeline = this.#pipeline;
    this.#exclusively(() => pipeline.makeWay());
    const {pending, stack: committed} = pipeline;
    const {here} = this.#tab.locator;
    const judging = pending?.move.arrived;

    if (isHistoryEntryEqual(here.entry!, committed.entry)) {
      if (judging) pending.cancel();
      return;
    }
    const stack = this.#stackAt(here);
    const sameAddress = isNew && here.entry!.ref === committed.entry.ref;
    if (!judging && (sameAddress || foundLate)) {
      // The page on show stays as it is, so there is nothing to ask or tell.
      pipeline.stack = stack;
      here.stray = false;
      return;
    }
    const origin = indexOfId(stack, committed.entry.id);
    const delta = origin < 0 ? 1 : stack.index - origin;
    const action = !delta ? 'replace' : isNew ? 'push' : 'traverse';
    void pipeline.start({action, delta, stack, arrived: true});
  }

  /** The committed stack as it would be with the tab on `here`. */
  #stackAt(here: Slot): Stack {
    const {stack} = this.#pipeline;
    const moved = movedTo(stack, indexOfId(stack, here.id!));
    if (moved) return replaced(moved, here.entry!);
    const {slots} = this.#tab.locator;
    const index = slots.indexOf(here);
    const own = slots.filter((slot, i) => i <= index || !slot.stray);
    return createStack(
      own.map(slot => slot.entry!),
      index,
    );
  }

  #reconcile(): void {
    if (this.#busy || this.#stopped || this.#travelling) return;
    const {pending} = this.#pipeline;
    clearTimeout(this.#timer);
    if (pending?.move.arrived && !pending.goal) {
      this.#release();
    } else {
      const inStep = this.#exclusively(() => this.#closeGap());
      if (!inStep && this.#budget > 0) this.#timer = setTimeout(() => this.#retry(), RETRY_MS);
      else this.#tab.locator.travel();
      if (!this.#travelling) this.#release();
    }
    this.#tab.save();
  }

  /** Takes steps until the tab is at the goal (`true`), travelling or refusing. */
  #closeGap(): boolean {
    const tab = this.#tab;
    while (this.#budget-- > 0) {
      const {slots, here} = tab.locator;
      this.#amend(stack =>
        filtered(stack, ({id}, i) => stack.length - i <= MAX_ENTRIES || hasId(slots, id)),
      );
      const {goal} = this.#pipeline;
      const own = slots.some(slot => !slot.stray) ? slots.filter(slot => !slot.stray) : [here];
      const [step] = planSteps(
        {entries: own.map(slot => slot.entry!), index: own.indexOf(here)},
        {entries: entriesOf(goal), index: goal.index},
      );
      if (!step) {
        for (const leftover of own.slice(goal.length)) leftover.stray = true;
        return true;
      }
      if (step.type === 'go') {
        this.#travelling = tab.travel(own[step.index]!);
        return false;
      }
      if (!tab.write(step.type, step.entry)) return false;
      tab.locator.here.stray = false;
      // What a push drops ahead is part of the plan; what it evicts behind is not.
      this.#forget(slots.slice(0, slots.indexOf(here) + 1));
    }
    return false;
  }

  #retry(): void {
    this.#budget -= RETRY_COST;
    this.#travelling = false;
    // Callers wait for one journey, not for a rate limit to end.
    this.#release();
    this.notice('signalled');
  }

  /** Drops from the app's stacks those of `known` that the tab no longer has. */
  #forget(known: Slot[]): void {
    const {slots} = this.#tab.locator;
    const lost = known.filter(slot => !hasId(slots, slot.id!));
    if (lost.length) this.#amend(stack => filtered(stack, ({id}) => !hasId(lost, id)));
  }

  #amend(change: (stack: Stack) => Stack): void {
    const {pending, stack} = this.#pipeline;
    this.#pipeline.stack = change(stack);
    if (pending?.goal) pending.goal = change(pending.goal);
  }

  #release(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  #exclusively<T>(work: () => T): T {
    this.#busy = true;
    try {
      return work();
    } finally {
      this.#busy = false;
    }
  }
}

function hasId(slots: Slot[], id: number): boolean {
  return slots.some(slot => slot.id === id);
}
