import type {Entry} from './entry.js';
import type {SlotRecord, Spot} from './record.js';

/** A real entry of the tab. */
export interface Slot extends SlotRecord {
  /** What it holds, in the app's terms. `Tab` fills this in. */
  entry?: Entry;
  /** Until the tab has been on a remembered entry: hands it the data that only its state holds. */
  reveal?: ((data: unknown) => void) | undefined;
}

/** Why the engine looks at the tab. */
export type Cause =
  | 'traversed' // The browser fired `popstate`.
  | 'returned' // The user is back from another document.
  | 'signalled' // Any other event.
  | 'polled'; // No event: the app is about to navigate.

/** Reads the id and position that the current entry was stamped with. */
export type ReadMark = () => Pick<Spot, 'id' | 'position'> | undefined;

/** One call to the browser to travel. */
export interface Trip {
  /** Whether this call, however late, can be what has taken the tab from `origin` to `here`. */
  explains(origin: Spot, here: Spot): boolean;
  /** Whether `explains` knows when the call is over. If not, the first move that it explains ends it. */
  readonly tracksItself?: boolean;
  /** Whether the browser says that the tab's last move was no move of the user's. */
  isByScript?(): boolean;
}

/** A way of knowing which entries the tab has, and which one it is on. */
export interface Locator<TSlot extends Spot = Slot> {
  /** This document's entries, in order. A slot keeps its identity for as long as it exists. */
  readonly slots: TSlot[];
  readonly here: TSlot;
  /** The slots that have gone from the tab. Whoever deals with them takes them out. */
  readonly lost: TSlot[];
  /** The position of the tab's oldest entry, which is also how many were evicted. */
  readonly offset: number;

  /** Whether a look would find nothing new. It takes constant time. */
  isCurrent(cause: Cause): boolean;
  /** Updates `slots` and `here`. Returns whether a push has just made `here`. */
  look(cause: Cause): boolean;
  /** Takes note of a write that the engine has made, in constant time. */
  noteWrite(type: 'push' | 'replace'): void;
  /** Sets out for `slot`, though perhaps not all the way, after `failures` tries led nowhere. */
  travel(slot: TSlot, failures: number): Trip;
  /** Whether the last journey may be over although the tab has not been seen to move. */
  mayHaveEnded(): boolean;
  /** The address that `here` had when the tab landed, if only the engine has written to it since. */
  overwrittenURL(): string | undefined;
  /** Forgets the entries towards `slot` if `misses` idle journeys prove them gone, and says so. */
  forgetUnreachable(slot: TSlot, misses: number): boolean;
  /** The locator to go on with: this one, unless what it goes by has proved wrong. */
  checked(afterFailure?: boolean): Locator<TSlot>;
  /** Calls `listener` when the tab changes in a way that `popstate` does not tell. */
  watch(listener: (cause: Cause) => void): void;
  stopWatching(): void;
}

/** Whether `value` lies strictly between two ends, given in either order. */
export function isBetween(value: number, end: number, otherEnd: number): boolean {
  return (value - end) * (otherEnd - value) > 0;
}
