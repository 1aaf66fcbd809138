'use client';

export {
  useBlocker,
  type HistoryBlocker,
  type HistoryBlockerCondition,
  type UseBlockerOptions,
} from './use-blocker.js';
export {useCurrentTab} from './use-current-tab.js';
export {useEntryState, type UseEntryStateOptions} from './use-entry-state.js';
export {useLayer, type UseLayerOptions} from './use-layer.js';
