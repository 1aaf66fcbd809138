import type {TabPort} from '../core/ports.js';
import {hasId} from '../model/entry.js';
import type {Slot} from '../model/locator.js';
import {entriesOf, writeBetween, type Stack} from '../model/stack.js';
import {mendingStep, nextStep, startRewrite, type Rewrite, type TabStep} from './next-step.js';
import type {Tab} from './tab/tab.js';
import type {WriteResult} from './tab/writer.js';

/** The steps and ticks allowed for one goal: 50 s of retries. Rate limits last up to 30 s. */
const BUDGET = 600;
/** No browser keeps more entries, so older ones that are still unwritten never need to be. */
const MAX_ENTRIES = 100;

/** Where writing has ended: at the goal, with a slot to travel to, or with a refusal. */
export type Progress = 'reached' | 'given up' | Slot | Exclude<WriteResult, 'written'>;

/** Makes the writes that bring the tab to the goal, and knows how far it has got. */
export class Stepper {
  readonly #port: TabPort;
  readonly #tab: Tab;
  /** The ids pushed on the way to this goal. A push that took is never made twice. */
  #pushed: number[] = [];
  /** The id of the goal's last entry at the last plan. */
  #lastId: number | undefined;
  /** The stack that the tab is known to hold. From there, one write needs no plan. */
  #reached: Stack | undefined;
  #rewrite: Rewrite | undefined;
  #budget = BUDGET;

  constructor(port: TabPort, tab: Tab) {
    this.#port = port;
    this.#tab = tab;
  }

  get rewrite(): Rewrite | undefined {
    return this.#rewrite;
  }

  startAfresh(): void {
    this.#budget = BUDGET;
    this.#pushed = [];
  }

  startRewrite(inPlace?: boolean): void {
    this.#rewrite = startRewrite(this.#port, this.#tab.locator, inPlace);
  }

  /** The goal is reached, or given up. Returns whether that ends a rewrite. */
  finish(): boolean {
    const rewrite = this.#rewrite;
    this.#rewrite = undefined;
    this.startAfresh();
    return !!rewrite;
  }

  /** Time has passed in waiting. */
  spend(): void {
    this.#budget--;
  }

  /** A look has found the tab changed, perhaps `byOthers`. */
  noteChange(byOthers: boolean): void {
    this.#reached = undefined;
    if (byOthers) this.#pushed = [];
    this.forgetLost();
  }

  /**
   * Whether the tab has `slot` only until it reaches the goal. The user may land there in the middle
   * of a removal, or while a rate limit holds back the push that drops it.
   */
  isAboutToGo(slot: Slot): boolean {
    const {slots} = this.#tab.locator;
    const entries = entriesOf(this.#port.goal);
    if (this.#rewrite) return !hasId(entries, slot.id);
    const liesPastGoal = !slots.slice(slots.indexOf(slot)).some(({id}) => hasId(entries, id));
    return liesPastGoal && !hasId(slots, entries.at(-1)!.id);
  }

  /** With `mends`, it goes on from the goal to a dead entry that is stale. */
  write(mends: boolean): Progress {
    const port = this.#port;
    while (--this.#budget > 0) {
      const {goal} = port;
      const reached = this.#rewrite ? undefined : this.#reached;
      const onlyWrite = reached && writeBetween(reached, goal);
      this.#reached = undefined;
      let step: TabStep | undefined;
      if (goal !== reached) step = onlyWrite ? {type: onlyWrite, entry: goal.entry} : this.#plan();
      if (mends) step ??= this.mendingStep();
      if (!step) {
        this.#reached = port.goal;
        return 'reached';
      }
      if (step.type === 'go') return step.slot;
      if (step.type === 'push' && this.#pushed.includes(step.entry.id)) break;

      const result = this.#tab.write(step.type, step.entry);
      if (result !== 'written') return result;
      if (step.type === 'push') this.#pushed.push(step.entry.id);
      if (onlyWrite) this.#reached = goal;
      if (this.#rewrite) this.#rewrite.recreates = false;
      this.forgetLost();
    }
    return 'given up';
  }

  /** What is left to do about dead entries, once the tab is at the goal. */
  mendingStep(): TabStep | undefined {
    const {locator} = this.#tab;
    const {slots, here} = locator;
    const hasDeadAhead = slots.slice(slots.lastIndexOf(here) + 1).some(slot => slot.dead);
    return hasDeadAhead ? mendingStep(locator, entriesOf(this.#port.goal)) : undefined;
  }

  /** Drops from the app's stacks what the tab no longer has. */
  forgetLost(): void {
    const {slots, lost} = this.#tab.locator;
    if (!lost.length) return;
    const port = this.#port;
    const ids = lost.splice(0).map(slot => slot.id!);
    if (this.#rewrite?.recreates) return;
    const wasReached = this.#reached === port.goal;
    port.forget(ids.filter(id => !hasId(slots, id)));
    if (wasReached) this.#reached = port.goal;
  }

  #plan(): TabStep | undefined {
    const {locator} = this.#tab;
    this.#port.revise((entry, age) =>
      age <= MAX_ENTRIES || hasId(locator.slots, entry.id) ? entry : undefined,
    );
    // A layer may drop the entries ahead in the middle of a rewrite, which then has to push again.
    const lastId = this.#rewrite && entriesOf(this.#port.goal).at(-1)!.id;
    if (lastId !== this.#lastId && this.#rewrite) this.#pushed = [];
    this.#lastId = lastId;
    return nextStep(locator, this.#port.goal, this.#rewrite);
  }
}
