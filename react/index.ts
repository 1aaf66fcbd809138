'use client';

export {
  BrowserHistory,
  type BrowserHistoryNavigateAwayHandler,
  type BrowserHistoryOptions,
} from '../history/index.js';
export {Await, type AwaitProps} from './await.js';
export {createLink} from './create-link.js';
export {lazyView} from './lazy-view.js';
export type {
  LinkBaseProps,
  LinkComponent,
  LinkOptions,
  LinkParams,
  LinkParamsProp,
  LinkProps,
  LinkTarget,
  Linkable,
  NavLinkProps,
} from './link-props.js';
export {Link, NavLink} from './link.js';
export {
  Route,
  type RouteComponent,
  type RouteComponentProps,
  type RouteFunctionChild,
  type RouteProps,
} from './route.js';
export {useBlocker, type BlockerCondition} from './use-blocker.js';
export {useEntryState} from './use-entry-state.js';
export {useLayer} from './use-layer.js';
export {useCurrentTab, type UseLayerOptions} from '../history/react/index.js';
