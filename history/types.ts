/** One entry of the stack. `replace` keeps the `id`; `push` makes a new one. */
export interface HistoryEntry<TId = number, TData = unknown> {
  /** Unique in its history, and the same after a reload. */
  readonly id: TId;
  /** The in-app address, without the prefix: `/orders/7?tab=items#top`. */
  readonly ref: string;
  /** A copy of what was given to `push` or `replace`. */
  readonly data: TData | undefined;
}

export type Entry<TData = unknown> = HistoryEntry<number, TData>;

/** The app's own committed entries, frozen. Keep one to `restore` it later. */
export interface HistorySnapshot<TId = number, TData = unknown> {
  /** From the oldest to the newest, forward entries included. */
  readonly entries: readonly HistoryEntry<TId, TData>[];
  /** The id of the current entry. */
  readonly active: TId;
}

/** `'traverse'` is Back, Forward or a jump; `'initial'` is `revalidate()`. */
export type HistoryAction = 'initial' | 'push' | 'replace' | 'traverse' | 'restore';

/** A move from one entry to another. */
export interface HistoryChange<TData = unknown> {
  /** The committed entry; `undefined` when the action is `'initial'`. */
  readonly from: HistoryEntry<number, TData> | undefined;
  /** The entry that the move leads to. */
  readonly to: HistoryEntry<number, TData>;
  /** The kind of move. */
  readonly action: HistoryAction;
  /** How far the position moves: -1 for Back, 1 for a push, 0 for a replace. */
  readonly delta: number;
}

/** How a navigation ended. A promise of one never rejects. */
export type Outcome =
  | {status: 'done' | 'vetoed' | 'superseded'}
  | {status: 'redirected'; ref: string}
  | {status: 'failed'; error: unknown};

/** What a guard is asked about. */
export interface GuardRequest<TData = unknown> extends HistoryChange<TData> {
  /** Aborts if this move ends uncommitted. */
  readonly signal: AbortSignal;
  /** The promise that the navigation's caller holds. */
  readonly outcome: Promise<Outcome>;
  /** Whether this move is the redirect of one that was pending. */
  readonly redirected: boolean;
  /** Runs deferred work as the guard itself: a navigation that it starts counts as a redirect. */
  asGuard<T>(work: () => T): T;
  /** Ends this move as `superseded`, for a guard that goes away before it has answered. */
  cancel(): void;
}

/**
 * `false` vetoes and `{redirect}` sends the move elsewhere. Anything else allows it. `prepare` is
 * called, and awaited, once every guard has allowed the move.
 */
export type GuardVerdict = boolean | void | {redirect: string} | {prepare(): unknown} | Outcome;

/** Judges a move before it counts. */
export type Guard<TData = unknown> = (
  request: GuardRequest<TData>,
) => GuardVerdict | PromiseLike<GuardVerdict>;

/** Hears every commit. */
export type HistoryChangeCallback<TId = number, TData = unknown> = (
  snapshot: HistorySnapshot<TId, TData>,
  change: HistoryChange<TData>,
) => void;

/** Undoes the call that returned it. */
export type HistoryChangeCallbackRemovalHandler = () => void;
