export {
  BrowserHistory,
  type BrowserHistoryNavigateAwayHandler,
  type BrowserHistoryOptions,
} from '../history/index.js';
export {lazyView} from './lazy-view.js';
export type {LinkComponent, LinkParams, LinkProps, LinkTarget, NavLinkProps} from './link-props.js';
export {Link, NavLink} from './link.js';
export {
  Route,
  type RouteComponent,
  type RouteComponentProps,
  type RouteFunctionChild,
  type RouteProps,
} from './route.js';
export {useBlocker} from './use-blocker.js';
