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
export {interceptLinks, type InterceptLinksOptions} from './intercept-links.js';
export {isClickForBrowser, type LinkClick} from './link-click.js';
export {restoreScroll, type RestoreScrollOptions} from './restore-scroll.js';
export {viewTransitions, type ViewTransitionsOptions} from './view-transitions.js';
