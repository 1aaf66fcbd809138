export {announceNavigation, type AnnounceNavigationOptions} from './announce-navigation.js';
export type {
  Action as V5Action,
  HistoryV5,
  V5Location,
  V5To,
  V5Transition,
  V5Update,
} from './history-v5-types.js';
export {toHistoryV5} from './history-v5.js';
export {restoreScroll, type RestoreScrollOptions} from './restore-scroll.js';
