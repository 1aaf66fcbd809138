import type {Slot, Trip} from '../model/locator.js';

/** Behind a burst of writes, a busy Chromium 156 has carried out a call 13 s late. */
const BACKLOG_MS = 30_000;

/**
 * The calls to travel that the browser has yet to carry out. One may land after the user's own move
 * has overtaken it, and must not be taken for another move of theirs.
 */
export class Trips {
  readonly #patienceMs: number;
  /** The oldest comes first, each with the time after which it counts as dropped. */
  readonly #deadlines = new Map<Trip, number>();

  constructor(patienceMs: number) {
    this.#patienceMs = patienceMs;
  }

  add(trip: Trip): void {
    this.#deadlines.set(trip, Date.now() + this.#patienceMs);
  }

  forget(trip: Trip | undefined): void {
    if (trip) this.#deadlines.delete(trip);
  }

  /** The trip that explains the tab's move. They land in order. */
  land(origin: Slot, here: Slot): Trip | undefined {
    for (const [trip, deadline] of this.#deadlines) {
      if (deadline + (trip.isByScript?.() ? BACKLOG_MS : 0) < Date.now()) this.forget(trip);
    }
    const landed = [...this.#deadlines.keys()].find(trip => trip.explains(origin, here));
    if (!landed?.tracksItself) this.forget(landed);
    return landed;
  }
}
