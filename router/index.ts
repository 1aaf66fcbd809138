export * from '../history/index.js';
export type * from './boring-router-types.js';
export {NextRouteMatch, RouteBuilder, RouteMatch, RouteMatchShared, Router} from './classes.js';
export type * from './contract.js';
// An app that emits declarations needs a name for the interface behind each class.
export type {
  NextRouteMatch as INextRouteMatch,
  RouteBuilder as IRouteBuilder,
  RouteMatch as IRouteMatch,
  RouteMatchShared as IRouteMatchShared,
  Router as IRouter,
} from './contract.js';
export * from './features/loaders/exports.js';
export {findShadowedRoutes, type ShadowedRoute} from './find-shadowed-routes.js';
export {HistoryStore} from './history-store.js';
export * from './schema/index.js';
