import type {Entry} from '../types.js';
import type {SlotRecord} from './stored.js';

/** A real entry of the tab. */
export interface Slot extends SlotRecord {
  /** What it holds, in the app's terms. `Tab` fills this in. */
  entry?: Entry;
  /** Hands a remembered entry its data, which only `history.state` holds whole. */
  reveal?(data: unknown): void;
}

/** Why the engine looks at the tab. */
export type Cause =
  | 'pushed' // The engine has just pushed.
  | 'traversed' // The browser fired `popstate`.
  | 'returned' // The user is back from another document.
  | 'signalled' // Any other event.
  | 'polled'; // No event: the app is about to navigate.

/** A way of knowing which entries the tab has and which one it is on. */
export interface Locator {
  /** This document's entries, in order. A slot keeps its identity for as long as it exists. */
  readonly slots: Slot[];
  readonly here: Slot;
  readonly offset?: number;
  /** Calls `listener` whenever the tab may have changed. Returns the removal function. */
  watch(listener: (event: Event) => void): () => void;
  /** Whether what it goes by is wrong. Just after a push, every browser may seem so. */
  isUnsound?(): boolean;
  /** Updates `slots` and `here`. Returns whether a push has just made `here`. */
  look(cause: Cause): boolean;
  /** Sets out for `slot`, though perhaps not all the way, after `failures` tries led nowhere. */
  travel(slot: Slot, failures: number): void;
  /** Forgets the entries towards `slot` if `misses` idle journeys prove them gone, and says so. */
  disown?(slot: Slot, misses: number): boolean;
}

/** Whether `value` lies strictly between two ends, given in either order. */
export function isBetween(value: number, end: number, otherEnd: number): boolean {
  return (value - end) * (otherEnd - value) > 0;
}
