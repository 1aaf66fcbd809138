import {quote} from '../../internal/quote.js';
import type {TabPort} from '../core/ports.js';
import {RouterError} from '../model/errors.js';
import type {Cause, Slot} from '../model/locator.js';
import type {TabRecord} from '../model/record.js';

import type {HistoryAction} from '../model/types.js';
import {adoptData, answerArrival, arrivedMove, writtenMove, type Arrival} from './arrival.js';
import {Departure} from './departure.js';
import {holdScroll} from './hold-scroll.js';
import {Journeys} from './journeys.js';
import type {Memory} from './memory.js';
import {deadAhead} from './next-step.js';
import type {Sibling} from './siblings.js';
import {Stepper, type Progress} from './stepper.js';
import type {Tab} from './tab/tab.js';

/** A stale dead entry is mended once the page has had time to render, scroll and read its address. */
const MEND_DELAY_MS = 300;

/**
 * Keeps the tab and the pipeline in step. A move that someone else made becomes a navigation for
 * the guards. Any other difference is closed by changing the tab, one checked step at a time, so a
 * write, an undo, a restore, a layer and catching up after a rate limit are all the same thing.
 */
export class Reconciler implements Sibling {
  readonly departure = new Departure(() => this.#reconcile());
  /** Whether the page may be dropped with no further event, so that each change must be saved. */
  hidden = false;

  readonly #port: TabPort;
  readonly #tab: Tab;
  readonly #memory: Memory;
  readonly #siblings: Sibling[];
  readonly #journeys: Journeys;
  readonly #stepper: Stepper;
  #mendTimer: ReturnType<typeof setTimeout> | undefined;
  /** Our own calls fire events and run wrappers, which must not start another round. */
  #busy = false;

  constructor(port: TabPort, tab: Tab, memory: Memory, siblings: Sibling[]) {
    this.#port = port;
    this.#tab = tab;
    this.#memory = memory;
    this.#siblings = siblings;
    this.#journeys = new Journeys(tab, siblings, () => this.#exclusively(() => tab.restamp()));
    this.#stepper = new Stepper(port, tab);
    siblings.push(this);
  }

  isTravelling(): boolean {
    return this.#journeys.isUnderWay;
  }

  isBusy(): boolean {
    return this.#busy;
  }

  save(edit?: (record: TabRecord) => void): void {
    this.#memory.save(this.#stepper.rewrite, edit);
  }

  /** Heads for the pipeline's goal. The promise lasts while the tab travels. */
  follow(action?: HistoryAction, inPlace?: boolean): Promise<void> | undefined {
    if (action) this.#stepper.startAfresh();
    if (action === 'restore') this.#stepper.startRewrite(inPlace);
    // The app's own `back()` cancels a load, as the browser's does.
    if (action === 'traverse') this.departure.end();
    this.#reconcile();
    return this.#journeys.isAwaited || this.#busy ? this.#journeys.rest() : undefined;
  }

  /** Finds out what has happened to the tab, and answers it. */
  notice(cause: Cause, writer?: Sibling): void {
    const tab = this.#tab;
    const port = this.#port;
    if (this.#busy || this.#isStopped) return;
    if (tab.isCurrent(cause)) return this.#stepper.forgetLost();
    // A history that is writing would miss our answer. It tells us once it is done.
    if (this.#siblings.some(sibling => sibling.isBusy())) return;
    const previous = tab.locator.here;
    const arrival = this.#look(cause, writer);
    const {here} = tab.locator;
    const hasTravelled = here !== previous && !arrival.pushed;
    this.#stepper.noteChange(!arrival.expected);

    const isUsersMove = hasTravelled && !arrival.expected && cause !== 'returned';
    const passesOn = isUsersMove && this.#passOn(previous);
    // A journey of ours that set out earlier has not cancelled a reload.
    if (here !== previous && !arrival.expected) this.departure.end();
    if (passesOn) return;
    // A journey may end on an entry that another script has pushed unseen, which stays.
    const isDiscovery = !!arrival.expected && !arrival.believed && !this.#stepper.rewrite;
    if (hasTravelled && !isDiscovery && this.#stepper.isAboutToGo(here)) {
      adoptData(port, arrival.believed, here.entry!);
    } else {
      answerArrival(port, tab, arrival, () => {
        this.#journeys.arrive();
        this.#exclusively(() => port.commitAllowed());
        return !hasTravelled || !this.#stepper.isAboutToGo(here);
      });
    }
    if (cause !== 'polled' || here !== previous) this.#reconcile();
  }

  /** The document has been left. A journey that was under way will not land in it. */
  suspend(): void {
    this.#stopTimers();
    this.#journeys.arrive();
    this.departure.complete();
  }

  stop(): void {
    if (this.#isStopped) return;
    this.#siblings.splice(this.#siblings.indexOf(this), 1);
    this.#tab.locator.stopWatching();
    this.#stopTimers();
    this.departure.end();
    this.#journeys.arrive();
    this.#journeys.release();
    this.save();
  }

  get #isStopped(): boolean {
    return !this.#siblings.includes(this);
  }

  get #newerSiblings(): Sibling[] {
    return this.#siblings.slice(this.#siblings.indexOf(this) + 1);
  }

  #look(cause: Cause, writer: Sibling | undefined): Arrival {
    const tab = this.#tab;
    const {here: previous, slots} = tab.locator;
    const believed = new Map(slots.map(slot => [slot, slot.entry!]));
    const irreversible = this.#newerSiblings.some(
      sibling => sibling === writer || sibling.isTravelling(),
    );
    // A link to a fragment fires `popstate`, so every router hears of it.
    const isHeard = cause === 'traversed' || tab.writer.isHashChange;
    const pushed = this.#exclusively(() => tab.look(cause));
    const {here} = tab.locator;
    const stayed = here === previous || pushed;
    return {
      pushed,
      origin: previous,
      expected: stayed ? previous : this.#journeys.land(previous, believed),
      believed: believed.get(here),
      justWritten: stayed && cause !== 'polled',
      byScript: stayed && tab.mirrors && !writer && !isHeard,
      irreversible,
    };
  }

  /** Takes the user further, if their move has only crossed dead entries. Returns whether it has. */
  #passOn(previous: Slot): boolean {
    const {slots, here} = this.#tab.locator;
    const dead = deadAhead(slots);
    const page = slots.at(-dead.length - 1)!;
    if (page.id !== this.#port.goal.entry.id || this.#stepper.rewrite) return false;

    if (here === page && dead.includes(previous) && this.departure.hasPutOffJourney) {
      this.#tab.goOutside(-1);
    } else if (previous === page && dead.includes(here) && dead.at(-1)!.leadsOn) {
      this.#tab.goOutside(slots.length - slots.indexOf(here));
      // If nothing lies beyond after all, the tab returns to the page.
      this.#stopTimers();
      this.#journeys.stall();
      this.#conclude('waiting');
    } else {
      return false;
    }
    return true;
  }

  #reconcile(mends = false): void {
    const journeys = this.#journeys;
    if (this.#busy || this.#isStopped || journeys.isUnderWay) return;
    const shown = this.#tab.locator.here.entry;
    this.#stopTimers();
    if (arrivedMove(this.#port)) journeys.arrive();
    else this.#conclude(this.#exclusively(() => this.#takeSteps(mends)));
    if (!journeys.isAwaited) journeys.release();
    if (this.hidden) this.save();
    if (this.#siblings.length > 1 && this.#tab.locator.here.entry !== shown) {
      for (const sibling of this.#siblings) if (sibling !== this) sibling.notice('signalled', this);
    }
  }

  /** Takes steps until the tab is at the goal, travelling or refusing. */
  #takeSteps(mends: boolean): Exclude<Progress, Slot> | 'waiting' | 'put off' {
    const {here} = this.#tab.locator;
    // A newer history, as after a hot reload, has opened a layer.
    if (here.dead && this.#newerSiblings.length) return 'reached';
    // Chromium 156 gives a reload's address to whichever entry is current when it commits.
    if (this.departure.isUnderWay && this.#stepper.rewrite) return 'put off';
    const progress = this.#stepper.write(mends);
    if (progress === 'limited') this.#journeys.stall();
    if (typeof progress === 'string' || progress instanceof RouterError) return progress;
    if (this.departure.isUnderWay) return 'put off';
    const {id, dead} = this.#tab.locator.here;
    const isHome = id === this.#port.goal.entry.id;
    const {rewrite} = this.#stepper;
    const pauses = rewrite ? rewrite.recreates : !!dead && !isHome && !writtenMove(this.#port);
    this.#journeys.setOut(progress, {isHome, pauses});
    return 'waiting';
  }

  #conclude(progress: Exclude<Progress, Slot> | 'waiting' | 'put off'): void {
    const port = this.#port;
    const stepper = this.#stepper;
    if (progress === 'waiting' || progress === 'limited') {
      return this.#journeys.startTimer(
        () => stepper.spend(),
        () => this.#retry(),
      );
    }
    this.#journeys.arrive();
    if (progress === 'put off') return void (this.departure.hasPutOffJourney = true);
    // What was removed must not stay in the record.
    if (stepper.finish()) this.save();
    if (progress === 'reached') return this.#planMending();

    const written = writtenMove(port);
    const isCancelled = progress === 'cancelled';
    const error = progress instanceof RouterError ? progress : this.#notReached();
    if (!written) return console.error(error);
    port.end(written, isCancelled ? {status: 'vetoed'} : {status: 'failed', error});
    // Whoever cancelled the write may have made one of their own.
    if (!this.#tab.isCurrent('polled')) this.notice('signalled');
  }

  #planMending(): void {
    // No event tells of a write that a second landing takes back.
    const mayLoseWrite = this.#tab.locator.overwrittenURL() && this.#journeys.mayLandAgain;
    if (!mayLoseWrite && !this.#stepper.mendingStep()) return;
    this.#mendTimer = setTimeout(() => {
      this.notice('polled');
      this.#reconcile(true);
      if (this.#journeys.isAwaited)
        void holdScroll(this.#tab.window, this.#port, this.#journeys.rest());
    }, MEND_DELAY_MS);
  }

  #retry(): void {
    const journeys = this.#journeys;
    const {wasCancelled} = journeys;
    journeys.stall();
    if (wasCancelled) {
      this.#conclude('cancelled');
      if (!journeys.isAwaited) journeys.release();
    } else if (this.#tab.isCurrent('signalled')) {
      this.#reconcile();
    } else {
      this.notice('signalled');
    }
  }

  #stopTimers(): void {
    this.#journeys.stopTimer();
    if (this.#mendTimer !== undefined) clearTimeout(this.#mendTimer);
    this.#mendTimer = undefined;
  }

  #notReached(): RouterError {
    const {ref} = this.#port.goal.entry;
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
