// A server's project has no DOM library. With these, the package's types still compile there.
declare global {
  interface Window {}
  interface Element {}
  interface HTMLElement {}
}

/** One entry of the stack. `replace` keeps the `id`; `push` makes a new one. */
export interface HistoryEntry<TId = number, TData = unknown> {
  /** Unique in its history, and the same after a reload. */
  readonly id: TId;
  /** The in-app address, without the prefix: `/orders/7?tab=items#top`. */
  readonly ref: string;
  /** A copy of what was given to `push` or `replace`. */
  readonly data: TData | undefined;
  /** The ref that the address bar shows in place of `ref`. Only a masked entry has it. */
  readonly mask?: string;
}

/** Options of `push` and `replace`. */
export interface WriteOptions {
  /** A ref for the address bar to show. A replace of only the fragment keeps it; `null` drops it. */
  mask?: string | null | undefined;
  /** Has `restoreScroll` and `announceNavigation` leave scroll and focus alone for this move. */
  keepScroll?: boolean | undefined;
  /** Asks no guard, so the move commits within the call. For a router that has judged it already. */
  skipGuards?: boolean | undefined;
  /** A push adds an entry even for the current ref, and a replace redirects no pending move. */
  literal?: boolean | undefined;
  /** The user has not asked for this replace, so a named one keeps the draft that it displaces. */
  displaces?: boolean | undefined;
  /** The address as a router spells it, such as `/app` for `/app/`. Ignored if it is not the ref's. */
  href?: string | undefined;
}

/** Options of `guard`. */
export interface GuardOptions {
  /** Runs it after every guard without this option, whenever those were added. */
  last?: boolean | undefined;
}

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
  /** There only if the move asked to leave scroll and focus alone. */
  readonly keepScroll?: true;
  /** There only for another script's own `pushState` or `replaceState`, after `mirrorData()`. */
  readonly byScript?: true;
  /** There only for a switch to another tab of `createTabs`: its name. */
  readonly tab?: string;
}

/** How a navigation ended. A promise of one never rejects. */
export type Outcome =
  | {status: 'done' | 'vetoed' | 'superseded'}
  | {status: 'redirected'; ref: string}
  | {status: 'failed'; error: unknown};

/** Options of `askToLeave`. */
export interface AskToLeaveOptions {
  /** The user is being asked, so the tab returns at once, and not after half a second. */
  dialog?: boolean | undefined;
  /** Who asks; the guard by default. Asked again about the same move, it gets its first answer. */
  asker?: object | undefined;
}

/** What a guard is asked about. */
export interface GuardRequest<TData = unknown> extends HistoryChange<TData> {
  /** Aborts if this move ends uncommitted. */
  readonly signal: AbortSignal;
  /** The promise that the navigation's caller holds. */
  readonly outcome: Promise<Outcome>;
  /** Whether this move is the redirect of one that was pending. */
  readonly redirected: boolean;
  /** Whether this is a push of the current ref, which has become a replace. */
  readonly repeated: boolean;
  /** Whether this move has neither committed nor ended. */
  readonly isPending: boolean;
  /** @internal Whether a newer move would end this allowed one, for a form or a layer has yet to agree. */
  readonly owesQuestion?: boolean;
  /** Runs deferred work as the guard itself: a navigation that it starts counts as a redirect. */
  readonly asGuard: <T>(work: () => T) => T;
  /** Runs deferred work as a result of this move, so that a loop through it meets the limit. */
  readonly asCause: <T>(work: () => T) => T;
  /**
   * Asks whether to leave the page on show, and returns the answer. While a traversal waits for
   * it, the tab returns to that page, and a `replace` from outside the guards is no redirect.
   */
  readonly askToLeave: <T>(question: () => T, options?: AskToLeaveOptions) => T;
  /**
   * Says that the guard waits only for data or code, so that a change of the page's query spares
   * the move. Returns the function that takes this back.
   */
  readonly startLoading: () => () => void;
  /** Ends this move as `superseded`, for a guard that goes away before it has answered. */
  readonly cancel: () => void;
  /** @internal Like `cancel`, but a removal is finished once the host's own navigation is `over`. */
  giveWay?(over: Promise<unknown>): void;
}

/**
 * `false` vetoes and `{redirect}` sends the move elsewhere, with `data` if given. Anything else
 * allows it. `prepare` is called, and awaited, once every guard has allowed the move. With `until`,
 * the move commits as usual, but is `done` only once that has settled.
 */
export type GuardVerdict =
  | boolean
  | void
  | {redirect: string; data?: unknown}
  | {prepare(): unknown}
  | {until: PromiseLike<unknown>}
  | Outcome;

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
