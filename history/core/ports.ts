// Where the pipeline meets what is below it, a tab or nothing, and what may be added above it.
import type {Stack} from '../model/stack.js';
import type {HistoryAction, HistoryChange, Outcome} from '../model/types.js';

/** The real stack behind a pipeline. */
export interface Driver {
  /** Catches up with the real stack before a move. May throw to forbid the move. */
  refresh(): void;
  /**
   * Makes the real stack equal to the pipeline's `goal`: for a move with `action`, or without one
   * to undo. A `'restore'` with no move wipes the dead entries. Returns a promise if that takes time.
   */
  follow(action?: HistoryAction): Promise<void> | undefined;
}

/** The open layers. A pipeline has none of this until the app opens its first. */
export interface Layers {
  /** Puts their entries on top of `stack`, unless `change`, which is being written, closes them. */
  cover(stack: Stack, change?: HistoryChange): Stack;
  /** The app asks for Back. Returns an outcome if a layer takes it. */
  back(): Promise<Outcome> | undefined;
  /** The user has gone to the entry `id`. Returns whether a layer takes that move. */
  land(id: number): boolean;
  /** The user has clicked or typed, so a layer that had to wait may push its entry. */
  gesture(): void;
  /** A move has committed. Returns the callbacks of the layers that it closed. */
  commit(change: HistoryChange): (() => void)[];
}
