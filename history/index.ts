export {AbstractHistory, type IHistory} from './abstract-history.js';
export {
  BrowserHistory,
  type BrowserHistoryNavigateAwayHandler,
  type BrowserHistoryOptions,
} from './browser/browser-history.js';
export type {DetachedHistory} from './detached-history.js';
export {backTo} from './editing/back-to.js';
export {entryState, type EntryState} from './editing/entry-state.js';
export {openLayer, type LayerOptions} from './editing/layers.js';
export {removeEntries, type RemoveEntriesOptions} from './editing/remove-entries.js';
export {getActiveHistoryEntry, getActiveHistoryEntryIndex, isHistoryEntryEqual} from './entry.js';
export {RouterError, quote, type RouterErrorCode} from './errors.js';
export * from './extras/index.js';
export {
  inspectHistory,
  type HistoryInspector,
  type InspectedEntry,
  type InspectedStack,
} from './inspect.js';
export {notify} from './listeners.js';
export {MemoryHistory, type MemoryHistoryOptions} from './memory-history.js';
export {planSteps, type Layout, type Step} from './plan.js';
export {ReadOnlyHistory, type ReadOnlyHistoryOptions} from './read-only-history.js';
export {normalizeRef, splitRef, type RefParts} from './ref.js';
export {isThenable} from './thenable.js';
export type {
  Guard,
  GuardOptions,
  GuardRequest,
  GuardVerdict,
  HistoryAction,
  HistoryChange,
  HistoryChangeCallback,
  HistoryChangeCallbackRemovalHandler,
  HistoryEntry,
  HistorySnapshot,
  Outcome,
  WriteOptions,
} from './types.js';
