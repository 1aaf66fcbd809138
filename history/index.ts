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
export * from './extras/index.js';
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
