import type {RefParts} from '../model/ref.js';
import type {Outcome} from '../model/types.js';

// TypeScript takes enums of one name and the same members for one type, and no string for any of
// them. So only under this name does it fit those of `history` and `react-router`.
/** How a location was reached: `'POP'` (also at the start), `'PUSH'` or `'REPLACE'`. */
export declare enum Action {
  Pop = 'POP',
  Push = 'PUSH',
  Replace = 'REPLACE',
}

/** An entry as `history` 5 describes it. The path is without the prefix. */
export interface V5Location extends RefParts {
  /** The entry's data, or `null`. */
  state: unknown;
  /** New after each push and replace; `'default'` for the app's first entry. */
  key: string;
}

/** A destination. A path that is relative or left out is resolved against the current one. */
export type V5To = string | Partial<RefParts>;

/** A move, as listeners hear it. */
export interface V5Update {
  /** How the location was reached. */
  action: Action;
  /** Where the move leads. */
  location: V5Location;
  /** How far the position moves: -1 for Back, 1 for a push, 0 for a replace. */
  delta: number;
}

/** A move that was blocked. */
export interface V5Transition extends V5Update {
  /** Makes the move again. Unblock first, or it is blocked again. */
  retry: () => void;
}

/** The interface of `history` 5, and what React Router adds to it. Every function is bound. */
export interface HistoryV5 {
  /** How the current location was reached. */
  readonly action: Action;
  /** The committed location. The same object until another one commits. */
  readonly location: V5Location;
  /** The href of a destination, with the prefix or `#`. */
  createHref: (to: V5To) => string;
  /** The full URL of a destination. */
  createURL: (to: V5To) => URL;
  /** The parts of a destination, encoded as `location` would have them. */
  encodeLocation: (to: V5To) => RefParts;
  /** Adds an entry, if the guards allow it. */
  push: (to: V5To, state?: unknown) => Promise<Outcome>;
  /** Overwrites the current entry, if the guards allow it. */
  replace: (to: V5To, state?: unknown) => Promise<Outcome>;
  /** Moves `delta` entries, if the guards allow it. In a tab, `go(0)` reloads. */
  go: (delta: number) => Promise<Outcome>;
  /** `go(-1)`. */
  back: () => Promise<Outcome>;
  /** `go(1)`. */
  forward: () => Promise<Outcome>;
  /** Calls back after each commit, but not at once. Returns the removal function. */
  listen: (listener: (update: V5Update) => void) => () => void;
  /** Refuses every move and tells `blocker` of it, until the returned function is called. */
  block: (blocker: (transition: V5Transition) => void) => () => void;
  /** Removes the listeners and blockers. The history underneath lives on. */
  dispose: () => void;
}
