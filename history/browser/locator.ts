import type {Entry} from '../types.js';
import type {SlotRecord, Visit} from './stored.js';

/** A real entry of the tab. */
export interface Slot extends SlotRecord {
  /** What it holds, in the app's terms. `Tab` fills this in. */
  entry?: Entry;
  /** Not one of the app's own: never committed, or about to be dropped by a push. */
  stray?: boolean;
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
  /** The event that tells of a move, and its target. */
  readonly signal: [EventTarget, string];
  /** What was remembered of this document. */
  readonly visit: Visit | undefined;
  /** This document's entries, in order. A slot keeps its identity for as long as it exists. */
  readonly slots: Slot[];
  readonly here: Slot;
  readonly offset?: number;
  /** Updates `slots` and `here`. Returns whether the tab landed where `travel` sent it. */
  look(cause: Cause): boolean;
  /** Sets out for `slot`, though perhaps not all the way. Without one, forgets the journey. */
  travel(slot?: Slot): void;
}
