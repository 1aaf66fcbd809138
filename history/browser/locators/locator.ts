import type {Entry} from '../../model/entry.js';
import type {SlotRecord} from '../tab/record.js';

/** The lowest cap that a browser puts on a tab's entries. */
export const ENTRY_CAP = 50;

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

/** A way of knowing which entries the tab has and which one it is on. */
export abstract class Locator {
  /** This document's entries, in order. A slot keeps its identity for as long as it exists. */
  slots: Slot[] = [];
  here!: Slot;
  /** The slots that have gone from the tab. Whoever deals with them takes them out. */
  lost: Slot[] = [];
  /** The position of the tab's oldest entry, which is also how many were evicted. */
  offset = 0;

  constructor(protected readonly window: Window) {}

  /** Whether a look would find nothing new. It takes constant time. */
  abstract isCurrent(cause: Cause): boolean;

  /** Updates `slots` and `here`. Returns whether a push has just made `here`. */
  abstract look(cause: Cause): boolean;

  /** Takes note of a write that the engine has made, in constant time. */
  abstract noteWrite(type: 'push' | 'replace'): void;

  /** Sets out for `slot`, though perhaps not all the way, after `failures` tries led nowhere. */
  abstract travel(slot: Slot, failures: number): void;

  /** Whether what it goes by has been caught out. */
  isUnsound?(): boolean;

  /** Forgets the entries towards `slot` if `misses` idle journeys prove them gone, and says so. */
  forgetUnreachable?(slot: Slot, misses: number): boolean;

  /** Calls `listener` when the tab changes in a way that `popstate` does not tell. */
  watch?(listener: (cause: Cause) => void): void;

  stopWatching?(): void;

  /** Makes `slot` the newest. The slots that this drops were given up by whoever pushed. */
  protected append(slot: Slot): void {
    this.slots.length = this.slots.lastIndexOf(this.here) + 1;
    this.slots.push((this.here = slot));
  }

  protected keep(test: (slot: Slot, index: number) => boolean): void {
    const kept: Slot[] = [];
    this.slots.forEach((slot, index) => (test(slot, index) ? kept : this.lost).push(slot));
    this.slots = kept;
  }
}

/** Whether `value` lies strictly between two ends, given in either order. */
export function isBetween(value: number, end: number, otherEnd: number): boolean {
  return (value - end) * (otherEnd - value) > 0;
}
