import {isHistoryEntryEqual} from '../entry.js';
import type {Pipeline} from '../pipeline.js';
import {planSteps} from '../plan.js';
import {entriesOf, filtered, indexOfId, movedTo, replaced, type Stack} from '../stack.js';
import type {HistoryAction} from '../types.js';
import {isBetween, type Cause, type Slot} from './locator.js';
import {hasId} from './stored.js';
import type {Tab} from './tab.js';

/**
 * A journey or a refused write is tried again after half a second. That is counted in ticks, so
 * that a page which was too busy to hear of the landing does not travel twice.
 */
const TICK_MS = 100;
const RETRY_TICKS = 5;
/** How long the tab must be still before an overtaken journey counts as over. */
const PAUSE_TICKS = 2;
/** The steps and ticks allowed for one goal: 50 s of retries. Rate limits last up to 30 s. */
const BUDGET = 600;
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
  readonly #waiting: (() => void)[] = [];
  /** Our own calls fire events and run wrappers, which must not start another round. */
  #busy = false;
  #stopped = false;
  /** Only a restore may overwrite entries that the goal does not name. */
  #restoring = false;
  /** Until it has written something, a restore re-creates what the tab turns out to have lost. */
  #recreating = false;
  /** Where the tab was last sent, until it moves. It is `travelling` until that looks dropped. */
  #destination: Slot | undefined;
  #travelling = false;
  /**
   * The user's move landed first, so a `go()` may still be queued. Another would add to it, and the
   * two would overshoot for each other without end. A journey by key has no such trouble.
   */
  #overtaken = false;
  /** The tries at reaching it that led nowhere, and how many of those no rate limit explains. */
  #failures = 0;
  #misses = 0;
  #budget = BUDGET;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(pipeline: Pipeline<unknown>, tab: Tab) {
    this.#pipeline = pipeline;
    this.#tab = tab;
  }

  /** Heads for the pipeline's goal. The promise lasts while the tab travels. */
  follow(action?: HistoryAction): Promise<void> | undefined {
    if (action) this.#budget = BUDGET;
    if (action === 'restore') this.#restoring = this.#recreating = true;
    this.#keep(({id}, age) => age <= MAX_ENTRIES || hasId(this.#tab.locator.slots, id));
    this.#reconcile();
    return this.#travelling || this.#busy
      ? new Promise(resolve => this.#waiting.push(resolve))
      : undefined;
  }

  /** Finds out what has happened to the tab, and answers it. */
  notice(cause: Cause): void {
    if (this.#busy || this.#stopped) return;
    const pipeline = this.#pipeline;
    const {locator} = this.#tab;
    const {slots: known, here: previous} = locator;
    const believed = known.map(slot => slot.entry);

    const pushed = this.#exclusively(() => this.#tab.look(cause));
    const {here} = locator;
    const foreignWrite = !believed.includes(here.entry);
    // The entry that the engine expected to find the tab on, if it had a hand in this.
    const expected = here === previous || pushed ? previous : this.#endJourney(known, previous);
    this.#forget(known);

    if (!expected) {
      this.#arrive(pushed);
    } else if (foreignWrite) {
      const {pending, stack} = pipeline;
      const justHappened = cause !== 'polled' && expected === previous;
      const isNavigation = justHappened && here.entry!.ref !== stack.entry.ref;
      if (isNavigation || pending?.move.arrived) this.#arrive(pushed);
      // The page on show was never told of this, or stays as it is, so there is nothing to ask.
      else if (expected.id === stack.entry.id) pipeline.adopt(this.#stackAt(here));
    }
    if (cause !== 'polled' || here !== previous) this.#reconcile();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#release();
  }

  /** The tab has moved. Returns the known entry that it reached, if that was on the way. */
  #endJourney(known: Slot[], origin: Slot): Slot | undefined {
    const {slots, here} = this.#tab.locator;
    const destination = this.#destination;
    this.#destination = undefined;
    this.#travelling = false;
    if (!slots.includes(destination!)) return undefined;

    const [from, at, to] = [origin, here, destination!].map(slot => slots.indexOf(slot));
    // Right behind the destination may lie an entry that another script pushed unseen.
    if (at === to || (at === to! + 1 && !known.includes(here))) return destination;
    if (isBetween(at!, from!, to!)) return here;
    this.#overtaken = here.position !== undefined;
    return undefined;
  }

  /** Someone else has moved the tab or changed its address. */
  #arrive(pushed: boolean): void {
    const pipeline = this.#pipeline;
    this.#destination = undefined;
    this.#travelling = false;
    this.#exclusively(() => pipeline.makeWay());
    const {pending, stack: committed} = pipeline;
    const {slots, here} = this.#tab.locator;

    if (isHistoryEntryEqual(here.entry!, committed.entry)) {
      if (pending?.move.arrived) pending.cancel();
      return;
    }
    const stack = this.#stackAt(here);
    const origin = indexOfId(stack, committed.entry.id);
    const left = slots.find(slot => slot.id === committed.entry.id);
    const delta =
      origin < 0
        ? left?.position === undefined
          ? 1
          : here.position! - left.position
        : stack.index - origin;
    const action = !delta ? 'replace' : pushed ? 'push' : 'traverse';
    void pipeline.start({action, delta, stack, arrived: true});
  }

  /** The committed stack as it would be with the tab on `here`. */
  #stackAt(here: Slot): Stack {
    const {stack} = this.#pipeline;
    const moved = movedTo(stack, indexOfId(stack, here.id!));
    return moved ? replaced(moved, here.entry!) : this.#tab.read();
  }

  #reconcile(): void {
    if (this.#busy || this.#stopped || this.#travelling) return;
    const {pending} = this.#pipeline;
    const judging = pending?.move.arrived && !pending.goal;
    clearTimeout(this.#timer);
    if (!judging) {
      const inStep = this.#exclusively(() => this.#closeGap());
      if (inStep || this.#budget <= 0) {
        this.#budget = BUDGET;
        this.#destination = undefined;
        this.#restoring = this.#recreating = this.#travelling = false;
      } else {
        this.#retryAfter(this.#overtaken ? PAUSE_TICKS : RETRY_TICKS);
      }
    }
    if (!this.#travelling) this.#release();
    this.#tab.save();
  }

  /** Takes steps until the tab is at the goal (`true`), travelling or refusing. */
  #closeGap(): boolean {
    const tab = this.#tab;
    while (--this.#budget > 0) {
      const {slots, here} = tab.locator;
      const {goal} = this.#pipeline;
      const entries = entriesOf(goal);
      const own = slots.filter(slot => this.#restoring || hasId(entries, slot.id));
      if (!own.length) own.push(here);
      const [step] = planSteps(
        {entries: own.map(slot => slot.entry!), index: own.indexOf(here)},
        {entries, index: goal.index},
        !this.#restoring,
      );
      if (!step) return true;
      if (step.type === 'go') {
        // WebKit limits writes but not travel: a trip to mend another entry would strand the tab.
        if (here.id !== goal.entry.id || tab.restamp()) this.#travel(own[step.index]!);
        return false;
      }
      if (!tab.write(step.type, step.entry)) return false;
      this.#recreating = false;
      // What a push drops ahead is part of the plan; what it evicts behind is not.
      this.#forget(slots.slice(0, slots.indexOf(here) + 1));
    }
    return false;
  }

  #travel(destination: Slot): void {
    const tab = this.#tab;
    if (this.#overtaken) {
      this.#travelling = true;
      return;
    }
    if (destination !== this.#destination) this.#failures = this.#misses = 0;
    this.#destination = destination;
    if (this.#failures && tab.restamp() && tab.locator.disown?.(destination, this.#misses++)) {
      return;
    }
    this.#travelling = tab.travel(destination, this.#failures++);
  }

  #retryAfter(ticks: number): void {
    if (ticks) {
      this.#budget--;
      this.#timer = setTimeout(() => this.#retryAfter(ticks - 1), TICK_MS);
    } else {
      // Callers wait for one journey, not for a rate limit to end.
      if (!this.#overtaken) this.#release();
      this.#overtaken = this.#travelling = false;
      this.notice('signalled');
    }
  }

  /** Drops from the app's stacks those of `known` that the tab no longer has. */
  #forget(known: Slot[]): void {
    const {slots} = this.#tab.locator;
    const lost = known.filter(slot => !slots.includes(slot) && !hasId(slots, slot.id));
    if (lost.length && !this.#recreating) this.#keep(({id}) => !hasId(lost, id));
  }

  #keep(test: Parameters<typeof filtered>[1]): void {
    const pipeline = this.#pipeline;
    const {pending} = pipeline;
    pipeline.stack = filtered(pipeline.stack, test);
    if (pending?.goal) pending.goal = filtered(pending.goal, test);
    else if (pending?.move.stack && pending.action !== 'restore')
      pending.move.stack = filtered(pending.move.stack, test);
  }

  #release(): void {
    this.#travelling = false;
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
