export {AbstractHistory, type IHistory} from './abstract-history.js';
export {
  BrowserHistory,
  type BrowserHistoryNavigateAwayHandler,
  type BrowserHistoryOptions,
} from './browser/browser-history.js';
export {backTo} from './editing/back-to.js';
export {confirmLeaving} from './editing/confirm-leaving.js';
export {entryState, type EntryState} from './editing/entry-state.js';
export {insertEntries} from './editing/insert-entries.js';
export type {LayerOptions} from './editing/layer.js';
export {openLayer} from './editing/layers.js';
export {removeEntries, type RemoveEntriesOptions} from './editing/remove-entries.js';
export {createTabs, type Tabs} from './editing/tabs/create-tabs.js';
export {eraseEntryState, forgetUser, setUser} from './editing/user.js';
export {
  getActiveHistoryEntry,
  getActiveHistoryEntryIndex,
  isHistoryEntryEqual,
} from './model/entry.js';
export {RouterError, type RouterErrorCode} from './model/errors.js';
export * from './page/index.js';
export {
  inspectHistory,
  type HistoryInspector,
  type InspectedEntry,
  type InspectedStack,
} from './inspect.js';
export {MemoryHistory, type MemoryHistoryOptions} from './memory-history.js';
export {ReadOnlyHistory, type ReadOnlyHistoryOptions} from './read-only-history.js';
export {isSamePage, normalizeRef, splitRef, type RefParts} from './model/ref.js';
export type {
  AskToLeaveOptions,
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
} from './model/types.js';
export type {
  Action as V5Action,
  HistoryV5,
  V5Location,
  V5To,
  V5Transition,
  V5Update,
} from './v5/types.js';
export {toHistoryV5} from './v5/history-v5.js';
