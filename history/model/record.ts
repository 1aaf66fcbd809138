// What the engine remembers in `sessionStorage`. Released formats must stay readable: see
// docs/how-undo-works.md before changing it.
import type {HistoryEntry} from './types.js';

/** The characters of entry state that one history holds. Browsers store 2.5 to 5 million. */
export const MAX_STATE_LENGTH = 2_000_000;

/** What `entryState` holds for one entry. */
export type StoredState = [key: string, value: unknown][];

/** Where an entry is in the tab. */
export interface Spot {
  /** Empty in the record of an entry that has been removed. */
  url: string;
  id?: number;
  /** The Navigation API's key. */
  key?: string;
  /** Without it: the entry's position, and the last of those that iframes added behind it. */
  position?: number;
  last?: number;
  /** Which of those the tab was most likely on. */
  home?: number;
}

/** What is remembered of an entry while the tab is on another. */
export interface SlotRecord extends Spot {
  /** The entry's data, if JSON can hold it. */
  data?: unknown;
  /** The app's ref, if `url` is a mask. */
  ref?: string;
  dead?: true;
  /** Another document lies right ahead of it. */
  leadsOn?: true;
  state?: StoredState;
}

/** An entry that has no slot of its own. */
export interface StoredEntry extends HistoryEntry {
  state?: StoredState;
}

/** The pages that a visit should have, while its entries have yet to be rewritten. */
export interface StoredGoal {
  entries: StoredEntry[];
  index: number;
  /** Later documents lie ahead, which a push would destroy. */
  inPlace?: boolean;
}

/** The entries of one document, reloads included. */
export interface Visit<TSlot extends Spot = SlotRecord> {
  slots: TSlot[];
  index: number;
  /** `history.length`, and the position of the tab's oldest entry. */
  length: number;
  offset: number;
  goal?: StoredGoal;
  /** The entries that `createTabs` has put away, and the name of each entry's tab. */
  shelf?: StoredEntry[];
  owners?: [id: number, name: string][];
  /** Another document has changed it, so what this one has in memory is out of date. */
  outdated?: true;
}

/** Whose the entry state is. */
export interface User {
  /** The last user that the app named. */
  readonly id?: string;
  /** That user's session has ended. */
  readonly away?: true;
  /** How often all was erased. It tells a cached document of a sign-out that named nobody. */
  readonly erasures: number;
}

/** The state of a page whose entry a guard's redirect has overwritten. */
export interface Draft {
  ref: string;
  state: StoredState;
  /** Its page has been given a copy under another query. */
  wasLent?: boolean;
}

export interface TabRecord {
  /** The newest comes first. */
  visits: Visit[];
  user?: User;
  drafts?: Draft[];
}
