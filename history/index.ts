export {AbstractHistory, type IHistory} from './abstract-history.js';
export {
  BrowserHistory,
  type BrowserHistoryNavigateAwayHandler,
  type BrowserHistoryOptions,
} from './browser/browser-history.js';
export {getActiveHistoryEntry, getActiveHistoryEntryIndex, isHistoryEntryEqual} from './entry.js';
export {RouterError, type RouterErrorCode} from './errors.js';
/** @internal */
export {quote} from './errors.js';
export {announceNavigation, type AnnounceNavigationOptions} from './extras/announce-navigation.js';
export type {
  Action as V5Action,
  HistoryV5,
  V5Location,
  V5To,
  V5Transition,
  V5Update,
} from './extras/history-v5-types.js';
export {toHistoryV5} from './extras/history-v5.js';
export {restoreScroll, type RestoreScrollOptions} from './extras/restore-scroll.js';
/** @internal */
export {notify} from './listeners.js';
export {MemoryHistory, type MemoryHistoryOptions} from './memory-history.js';
export {planSteps, type Layout, type Step} from './plan.js';
export {ReadOnlyHistory, type ReadOnlyHistoryOptions} from './read-only-history.js';
export {normalizeRef, splitRef, type RefParts} from './ref.js';
/** @internal */
export {isThenable} from './thenable.js';
export type {
  Guard,
  GuardRequest,
  GuardVerdict,
  HistoryAction,
  HistoryChange,
  HistoryChangeCallback,
  HistoryChangeCallbackRemovalHandler,
  HistoryEntry,
  HistorySnapshot,
  Outcome,
} from './types.js';
