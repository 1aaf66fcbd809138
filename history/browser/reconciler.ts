import {hasId} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import {quote} from '../../internal/quote.js';
import type {Pipeline} from '../core/pipeline.js';
import {writeBetween, type Stack} from '../model/stack.js';
import type {HistoryAction} from '../model/types.js';
import {answerArrival, type Arrival} from './arrival.js';
import {isBetween, type Cause, type Slot} from './locators/locator.js';
import {nextStep, startRewrite, type Rewrite, type TabStep} from './next-step.js';
import type {Sibling} from './siblings.js';
import type {Tab} from './tab/tab.js';
import {TravelState} from './travel-state.js';
import type {WriteResult} from './tab/writer.js';

/** The steps and ticks allowed for one goal: 50 s of retries. Rate limits last up to 30 s. */
const BUDGET = 600;
/** No browser keeps more entries, so older ones that are still unwritten never need to be. */
const MAX_ENTRIES = 100;

/** How a round of steps ended: at the goal, waiting, or with a refusal that will last. */
type Progress = 'reached' | 'waiting' | Exclude<WriteResult, 'written' | 'limited'>;

/**
 * Keeps the tab and the pipeline in step. A move that someone else made becomes a navigation for
 * the guards. Any other difference is closed by changing the tab, one checked step at a time, so a
 * write, an undo, a restore, a layer and catching up after a rate limit are all the same thing.
 */
export class Reconciler implements Sibling {
  readonly #pipeline: Pipeline;
  readonly #tab: Tab;
  readonly #siblings: Sibling[];
  readonly #travel = new TravelState();
  /** The ids pushed on the way to this goal. A push that took is never made twice. */
  #pushed: number[] = [];
  /** The stack that the tab is known to hold. From there, one write needs no plan. */
  #reached: Stack | undefined;
  #rewrite: Rewrite | undefined;
  #budget = BUDGET;
  /** Our own calls fire events and run wrappers, which must not start another round. */
  #busy = false;
  /** Whether the page may be dropped with no further event, so that each change must be saved. */
  hidden = false;

  constructor(pipeline: Pipeline, tab: Tab, siblings: Sibling[]) {
    this.#pipeline = pipeline;
    this.#tab = tab;
    this.#siblings = siblings;
    siblings.push(this);
  }

  isTravelling(): boolean {
    return this.#travel.isUnderWay;
  }

  isBusy(): boolean {
    return this.#busy;
  }

  save(): void {
    this.#tab.save(this.#pipeline.states);
  }

  /** Heads for the pipeline's goal. The promise lasts while the tab travels. */
  follow(action?: HistoryAction): Promise<void> | undefined {
    if (action) this.#startAfresh();
    if (action === 'restore') this.#rewrite = startRewrite(this.#pipeline);
    this.#reconcile();
    return this.#travel.isUnderWay || this.#busy ? this.#travel.rest() : undefined;
  }

  /** Finds out what has happened to the tab, and answers it. */
  notice(cause: Cause, writer?: Sibling): void {
    const tab = this.#tab;
    if (this.#busy || this.#isStopped) return;
    if (tab.isCurrent(cause)) return this.#forgetLost();
    // A history that is writing would miss our answer. It tells us once it is done.
    if (this.#siblings.some(sibling => sibling.isBusy())) return;
    const {here: previous, slots} = tab.locator;
    const believed = new Map(slots.map(slot => [slot, slot.entry!]));
    const isFromNewerHistory = this.#newerSiblings.some(
      sibling => sibling === writer || sibling.isTravelling(),
    );

    const pushed = this.#exclusively(() => tab.look(cause));
    const {here} = tab.locator;
    const stayed = here === previous || pushed;
    const arrival: Arrival = {
      pushed,
      expected: stayed ? previous : this.#endJourney(believed, previous),
      believed: believed.get(here),
      justWritten: stayed && cause !== 'polled',
      irreversible: isFromNewerHistory,
    };
    this.#reached = undefined;
    this.#forgetLost();

    // The user's Back in the middle of a removal may land on an entry that is about to go.
    const isDoomed = this.#rewrite && !stayed && !this.#pipeline.isInGoal(here.id!);
    if (!arrival.expected) this.#pushed = [];
    if (!isDoomed) {
      answerArrival(this.#pipeline, tab, arrival, () => {
        this.#travel.arrive();
        this.#exclusively(() => this.#pipeline.commitAllowed());
      });
    }
    if (cause !== 'polled' || here !== previous) this.#reconcile();
  }

  stop(): void {
    if (this.#isStopped) return;
    this.#siblings.splice(this.#siblings.indexOf(this), 1);
    this.#tab.locator.stopWatching?.();
    this.#travel.stopTimer();
    this.#travel.arrive();
    this.#travel.release();
    this.save();
  }

  get #isStopped(): boolean {
    return !this.#siblings.includes(this);
  }

  get #newerSiblings(): Sibling[] {
    return this.#siblings.slice(this.#siblings.indexOf(this) + 1);
  }

  #startAfresh(): void {
    this.#budget = BUDGET;
    this.#pushed = [];
  }

  /** The tab has moved. Returns the known entry that it reached, if that was on the way. */
  #endJourney(known: Map<Slot, unknown>, origin: Slot): Slot | undefined {
    const {slots, here} = this.#tab.locator;
    const destination = this.#travel.journey?.destination;
    this.#travel.arrive();
    if (!destination || !slots.includes(destination)) return undefined;

    const [from, at, to] = [slots.indexOf(origin), slots.indexOf(here), slots.indexOf(destination)];
    // Right behind the destination may lie an entry that another script pushed unseen.
    if (at === to || (at === to + 1 && !known.has(here))) return destination;
    if (isBetween(at, from, to)) return here;
    if (here.position !== undefined) this.#travel.overtake();
    return undefined;
  }

  #reconcile(): void {
    const travel = this.#travel;
    if (this.#busy || this.#isStopped || travel.isUnderWay) return;
    const {pending} = this.#pipeline;
    const isBeingJudged = pending?.intent.arrived && !pending.goal;
    const shown = this.#tab.locator.here.entry;
    travel.stopTimer();
    if (!isBeingJudged) this.#conclude(this.#exclusively(() => this.#closeGap()));
    if (!travel.isUnderWay) travel.release();
    if (this.hidden) this.save();
    if (this.#siblings.length > 1 && this.#tab.locator.here.entry !== shown) {
      for (const sibling of this.#siblings) if (sibling !== this) sibling.notice('signalled', this);
    }
  }

  #conclude(progress: Progress): void {
    const pipeline = this.#pipeline;
    if (progress === 'waiting') {
      this.#travel.startTimer(
        () => this.#budget--,
        () => this.#retry(),
      );
      return;
    }
    // What was removed must not stay in the record.
    if (this.#rewrite?.filler) this.save();
    this.#rewrite = undefined;
    this.#startAfresh();
    this.#travel.arrive();
    if (progress === 'reached') return;

    const {pending} = pipeline;
    const isCancelled = progress === 'cancelled';
    if (pending?.goal) {
      pipeline.end(pending, isCancelled ? {status: 'vetoed'} : {status: 'failed', error: progress});
      // Whoever cancelled the write may have made one of their own.
      if (!this.#tab.isCurrent('polled')) this.notice('signalled');
    } else {
      console.error(isCancelled ? this.#notReached() : progress);
    }
  }

  #retry(): void {
    const travel = this.#travel;
    const isCancelled = travel.journey && this.#tab.writer.wasCancelled;
    // Callers wait for one journey, not for a rate limit to end.
    if (!travel.isOvertaken) travel.release();
    travel.stall();
    if (isCancelled) return this.#conclude('cancelled');
    if (this.#tab.isCurrent('signalled')) this.#reconcile();
    else this.notice('signalled');
  }

  /** Takes steps until the tab is at the goal, travelling or refusing. */
  #closeGap(): Progress {
    const tab = this.#tab;
    // A newer history, as after a hot reload, has opened a layer.
    if (tab.locator.here.dead && this.#newerSiblings.length) return 'reached';
    while (--this.#budget > 0) {
      const {goal} = this.#pipeline;
      if (goal === this.#reached && !this.#rewrite) return 'reached';
      const onlyWrite = this.#reached && !this.#rewrite && writeBetween(this.#reached, goal);
      this.#reached = undefined;
      const step = onlyWrite ? {type: onlyWrite, entry: goal.entry} : this.#plan();
      if (!step) {
        this.#reached = this.#pipeline.goal;
        return 'reached';
      }
      if (step.type === 'go') return this.#setOut(step.slot, goal);
      if (step.type === 'push' && this.#pushed.includes(step.entry.id)) break;

      const result = tab.write(step.type, step.entry);
      if (result === 'limited') this.#travel.stall();
      if (result !== 'written') return result === 'limited' ? 'waiting' : result;
      if (step.type === 'push') this.#pushed.push(step.entry.id);
      if (onlyWrite) this.#reached = goal;
      if (this.#rewrite) this.#rewrite.recreates = false;
      this.#forgetLost();
    }
    return this.#notReached();
  }

  #plan(): TabStep | undefined {
    const {locator} = this.#tab;
    this.#pipeline.revise((entry, age) =>
      age <= MAX_ENTRIES || hasId(locator.slots, entry.id) ? entry : undefined,
    );
    return nextStep(locator, this.#pipeline.goal, this.#rewrite);
  }

  #setOut(destination: Slot, goal: Stack): 'waiting' {
    const tab = this.#tab;
    const travel = this.#travel;
    const journey =
      travel.journey?.destination === destination
        ? travel.journey
        : {destination, failures: 0, misses: 0};

    if (tab.locator.here.id === goal.entry.id && !tab.restamp()) {
      // WebKit limits writes but not travel: a trip to mend another entry would strand the tab.
      travel.stall();
    } else if (travel.isOvertaken) {
      travel.waitForStillness();
    } else if (this.#siblings.some(sibling => sibling.isTravelling())) {
      // Two journeys would add up.
      travel.depart(journey);
    } else {
      const isGone =
        journey.failures > 0 &&
        tab.restamp() &&
        tab.locator.forgetUnreachable?.(destination, journey.misses++);
      // What is gone and still wanted is written again.
      if (isGone) tab.locator.lost.length = 0;
      if (!isGone && tab.travel(destination, journey.failures++)) travel.depart(journey);
      else travel.stall(journey);
    }
    return 'waiting';
  }

  /** Drops from the app's stacks what the tab no longer has. */
  #forgetLost(): void {
    const {slots, lost} = this.#tab.locator;
    if (!lost.length) return;
    const pipeline = this.#pipeline;
    const ids = lost.splice(0).map(slot => slot.id!);
    if (this.#rewrite?.recreates) return;
    const wasReached = this.#reached === pipeline.goal;
    pipeline.forget(ids.filter(id => !hasId(slots, id)));
    if (wasReached) this.#reached = pipeline.goal;
  }

  #notReached(): RouterError {
    const {ref} = this.#pipeline.goal.entry;
    const message = `The tab did not reach ${quote(ref)}. The browser or another script refuses it.`;
    return new RouterError('invalid-ref', message);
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
