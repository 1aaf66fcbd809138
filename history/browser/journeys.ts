import {isBetween, type Slot, type Trip} from '../model/locator.js';
import type {Sibling} from './siblings.js';
import type {Tab} from './tab/tab.js';
import {Trips} from './trips.js';

/** Waits are counted in ticks, so that a page which is too busy to hear of a landing waits longer. */
const TICK_MS = 100;
/** After half a second a refused call is made again, and a journey is checked on. */
const RETRY_TICKS = 5;
/** A journey with no sign that it was dropped gets this many checks. A busy Chromium 156 takes seconds. */
const PATIENCE_CHECKS = 10;
/** A second try at entries ahead gets these. After that, they are likelier gone than the tab slow. */
const PROBE_CHECKS = 4;
/** How long the tab must be still before an overtaken journey counts as over, if it is not slow. */
const STILLNESS_TICKS = 2;
/** Time for the click that has closed a layer or removed entries to follow its link, or to reload. */
const PAUSE_MS = 10;
/** With no `navigate` event, WebKitGTK 2.50 tells of a load only after asking its other process. */
const WEBKIT_PAUSE_MS = 150;

/** The tries at reaching one slot. */
interface Journey {
  readonly destination: Slot;
  /** The tries that led nowhere, and how many of those no rate limit explains. */
  failures: number;
  misses: number;
}

interface Errand {
  /** The tab is on the page on show, and only goes to mend another entry. */
  readonly isHome: boolean;
  /** The code that has asked for it may go on to load a document. */
  readonly pauses: boolean;
}

type State =
  | {name: 'idle'}
  /** The tab is about to set out, unless the app or the user acts first. */
  | {name: 'pausing'}
  /** The tab has been sent somewhere, and has yet to move. `checks` more are made before a retry. */
  | {name: 'travelling'; journey: Journey; since: number; checks: number; trip: Trip | undefined}
  /** A call was refused, or a journey was given up. It may still land. */
  | {name: 'stalled'; journey: Journey | undefined}
  /**
   * The user's move landed first, so a `go()` may still be queued. Another would add to it, and the
   * two would overshoot for each other without end. A journey by key has no such trouble.
   */
  | {name: 'overtaken'}
  /** Overtaken, with somewhere to go once the tab is still. */
  | {name: 'waiting'};

/** Sends the tab to a slot, never twice at once, and knows what is being waited for. */
export class Journeys {
  readonly #tab: Tab;
  readonly #siblings: Sibling[];
  readonly #probe: () => boolean;
  readonly #waiters: (() => void)[] = [];
  #state: State = {name: 'idle'};
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #trips = new Trips(TICK_MS * RETRY_TICKS * PATIENCE_CHECKS);
  /** How long the last journey took. */
  #latency = 0;
  #landedAt = -Infinity;

  /** `probe` makes a harmless write, and says whether the browser took it. */
  constructor(tab: Tab, siblings: Sibling[], probe: () => boolean) {
    this.#tab = tab;
    this.#siblings = siblings;
    this.#probe = probe;
  }

  /** Whether nothing may be done until the tab has moved, or the timer has run out. */
  get isUnderWay(): boolean {
    return this.#state.name === 'travelling' || this.#state.name === 'waiting';
  }

  /** Whether the tab is not yet at rest. Nobody waits for a rate limit to end. */
  get isAwaited(): boolean {
    return this.isUnderWay || this.#state.name === 'pausing';
  }

  /** Whether the call behind the last landing may still be on its way, since the user got there first. */
  get mayLandAgain(): boolean {
    return Date.now() - this.#landedAt < TICK_MS * RETRY_TICKS * PROBE_CHECKS;
  }

  /** Whether another script has cancelled the journey. */
  get wasCancelled(): boolean {
    return !!this.#journey && this.#tab.writer.wasCancelled;
  }

  setOut(destination: Slot, {isHome, pauses}: Errand): void {
    const tab = this.#tab;
    const {name} = this.#state;
    const journey =
      this.#journey?.destination === destination
        ? this.#journey
        : {destination, failures: 0, misses: 0};

    if (pauses && (name === 'idle' || name === 'pausing')) {
      this.#state = {name: 'pausing'};
    } else if ((isHome || journey.failures) && !tab.restamp()) {
      // WebKitGTK 2.50 limits writes but not travel: a trip to mend an entry would strand the tab.
      // The other browsers would drop this try as they did the last.
      this.stall();
    } else if (this.#isOvertaken) {
      this.#state = {name: 'waiting'};
    } else if (this.#siblings.some(sibling => sibling.isTravelling())) {
      // Two journeys would add up.
      this.#depart(journey, 0);
    } else if (journey.failures && tab.locator.forgetUnreachable(destination, journey.misses++)) {
      // What is gone and still wanted is written again.
      tab.locator.lost.length = 0;
      this.stall(journey);
    } else {
      this.#travel(journey);
    }
  }

  /** The tab has moved from `origin`. Returns the `known` slot that it reached, if that was on the way. */
  land(origin: Slot, known: Map<Slot, unknown>): Slot | undefined {
    const {slots, here} = this.#tab.locator;
    const destination = this.#journey?.destination;
    const trip = this.#trips.land(origin, here);
    const state = this.#state;
    // An earlier trip has landed late, and this journey's is still to come.
    const isAnother = trip && state.name === 'travelling' && trip !== state.trip;
    if (isAnother && here !== destination) return here;
    if (state.name === 'travelling') {
      this.#landedAt = Date.now();
      this.#latency = this.#landedAt - state.since;
    }
    this.arrive();
    if (!destination) return trip && here;
    if (!slots.includes(destination)) return undefined;

    const [from, at, to] = [slots.indexOf(origin), slots.indexOf(here), slots.indexOf(destination)];
    // Right behind the destination may lie an entry that another script pushed unseen.
    if (at === to || (at === to + 1 && !known.has(here))) {
      // The user may have got there first, but the two cannot be told apart.
      if (!trip && state.name === 'travelling') this.#trips.forget(state.trip);
      return destination;
    }
    if (trip || isBetween(at, from, to)) return here;
    if (here.position !== undefined) this.#state = {name: 'overtaken'};
    return undefined;
  }

  stall(journey = this.#journey): void {
    this.#state = {name: 'stalled', journey};
  }

  /** The tab has moved, or is where it should be. Only stillness ends being overtaken. */
  arrive(): void {
    this.#state = {name: this.#isOvertaken ? 'overtaken' : 'idle'};
  }

  /** Calls `retry` when there is no more reason to wait, and `tick` ten times a second until then. */
  startTimer(tick: () => void, retry: () => void): void {
    const countDown = (ticks: number): void => {
      if (ticks <= 0) return this.#mayStillLand() ? countDown(RETRY_TICKS) : retry();
      tick();
      this.#timer = setTimeout(() => countDown(ticks - 1), TICK_MS);
    };
    const stillness = Math.min(this.#latency / TICK_MS, RETRY_TICKS * PATIENCE_CHECKS);
    if (this.#state.name === 'pausing') this.#timer = setTimeout(retry, this.#pauseMs);
    else countDown(this.#isOvertaken ? STILLNESS_TICKS + Math.floor(stillness) : RETRY_TICKS);
  }

  stopTimer(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Resolves at the next `release`. */
  rest(): Promise<void> {
    return new Promise(resolve => this.#waiters.push(resolve));
  }

  release(): void {
    while (this.#waiters.length) this.#waiters.shift()!();
  }

  get #pauseMs(): number {
    const {navigation, navigator} = this.#tab.window;
    return !navigation && navigator?.vendor === 'Apple Computer, Inc.' ? WEBKIT_PAUSE_MS : PAUSE_MS;
  }

  get #isOvertaken(): boolean {
    return this.#state.name === 'overtaken' || this.#state.name === 'waiting';
  }

  get #journey(): Journey | undefined {
    return 'journey' in this.#state ? this.#state.journey : undefined;
  }

  #travel(journey: Journey): void {
    const {destination} = journey;
    const trip = this.#tab.travel(destination, journey.failures++);
    if (!trip) return this.stall(journey);
    // Entries ahead may be gone with no sign, and it takes several tries to prove that.
    const {slots, here} = this.#tab.locator;
    const isProbing = journey.misses && slots.indexOf(destination) > slots.indexOf(here);
    this.#trips.add(trip);
    this.#depart(
      journey,
      isProbing ? (journey.misses > 1 ? 0 : PROBE_CHECKS) : PATIENCE_CHECKS,
      trip,
    );
  }

  #depart(journey: Journey, checks: number, trip?: Trip): void {
    this.#state = {name: 'travelling', journey, since: Date.now(), checks, trip};
  }

  #mayStillLand(): boolean {
    const state = this.#state;
    const tab = this.#tab;
    if (state.name !== 'travelling') return false;
    if (this.wasCancelled || tab.locator.mayHaveEnded()) {
      this.#trips.forget(state.trip);
      return false;
    }
    if (--state.checks <= 0 || !tab.isCurrent('polled')) return false;
    // A browser that refuses a write right after the journey has probably dropped that too.
    return state.checks < PATIENCE_CHECKS - 1 || this.#probe();
  }
}
