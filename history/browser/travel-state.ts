import type {Slot} from './locators/locator.js';

/**
 * A journey or a refused write is tried again after half a second. That is counted in ticks, so
 * that a page which was too busy to hear of the landing does not travel twice.
 */
const TICK_MS = 100;
const RETRY_TICKS = 5;
/** How long the tab must be still before an overtaken journey counts as over. */
const STILLNESS_TICKS = 2;

/** The tries at reaching one slot. */
export interface Journey {
  readonly destination: Slot;
  /** The tries that led nowhere, and how many of those no rate limit explains. */
  failures: number;
  misses: number;
}

type State =
  | {name: 'idle'}
  /** The tab has been sent somewhere, and has yet to move. */
  | {name: 'travelling'; journey: Journey}
  /** A write was refused, or a journey looks dropped. It may still land. */
  | {name: 'stalled'; journey: Journey | undefined}
  /**
   * The user's move landed first, so a `go()` may still be queued. Another would add to it, and the
   * two would overshoot for each other without end. A journey by key has no such trouble.
   */
  | {name: 'overtaken'}
  /** Overtaken, with somewhere to go once the tab is still. */
  | {name: 'waiting'};

/** What the reconciler is waiting for, the timer that ends the wait, and those who wait with it. */
export class TravelState {
  #state: State = {name: 'idle'};
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #waiters: (() => void)[] = [];

  /** Whether nothing may be done until the tab has moved, or the timer has run out. */
  get isUnderWay(): boolean {
    return this.#state.name === 'travelling' || this.#state.name === 'waiting';
  }

  get isOvertaken(): boolean {
    return this.#state.name === 'overtaken' || this.#state.name === 'waiting';
  }

  get journey(): Journey | undefined {
    return 'journey' in this.#state ? this.#state.journey : undefined;
  }

  depart(journey: Journey): void {
    this.#state = {name: 'travelling', journey};
  }

  stall(journey = this.journey): void {
    this.#state = {name: 'stalled', journey};
  }

  overtake(): void {
    this.#state = {name: 'overtaken'};
  }

  waitForStillness(): void {
    this.#state = {name: 'waiting'};
  }

  /** The tab has moved, or is where it should be. Only stillness ends being overtaken. */
  arrive(): void {
    this.#state = {name: this.isOvertaken ? 'overtaken' : 'idle'};
  }

  /** Calls `retry` when the wait of this state is over, and `tick` ten times a second until then. */
  startTimer(tick: () => void, retry: () => void): void {
    const countDown = (ticks: number): void => {
      if (!ticks) return retry();
      tick();
      this.#timer = setTimeout(() => countDown(ticks - 1), TICK_MS);
    };
    countDown(this.isOvertaken ? STILLNESS_TICKS : RETRY_TICKS);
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
}
