export {announceNavigation, type AnnounceNavigationOptions} from './announce-navigation.js';
export {interceptLinks, type InterceptLinksOptions} from './intercept-links.js';
export {isClickForBrowser, type LinkClick} from './link-click.js';
export {restoreScroll, type RestoreScrollOptions} from './restore-scroll.js';
export {viewTransitions, type ViewTransitionsOptions} from './view-transitions.js';
