export * from '../history/index.js';
export type * from './boring-router-types.js';
export {NextRouteMatch, RouteBuilder, RouteMatch, RouteMatchShared, Router} from './classes.js';
export type {
  BlockedNavigation,
  Blocker,
  BlockerTest,
  IRouteService,
  InferredChildren,
  InferredNext,
  InferredRoute,
  LoadCallback,
  LoadContext,
  LoadHandle,
  LoadOptions,
  MatchedRoute,
  NeedsNoParams,
  ParamsInput,
  Place,
  Refusal,
  RootRouteMatchType,
  RouteAfterEnterCallback,
  RouteAutorunOptions,
  RouteAutorunView,
  RouteBeforeEnterCallback,
  RouteBeforeLeaveCallback,
  RouteGuard,
  RouteHookContext,
  RouteHookRemovalCallback,
  RouteHrefOptions,
  RouteMatchBuildOptions,
  RouteMatchNavigateOptions,
  RouteMatchParallelOptions,
  RouteMatchSharedToParamDict,
  RouteMatchType,
  RouteReactionEffect,
  RouteReactionExpression,
  RouteReactionOptions,
  RouteRefOptions,
  RouteServiceExtension,
  RouteServiceFactory,
  RouteUpdateOptions,
  RouteVerdict,
  RouteWillEnterCallback,
  RouteWillLeaveCallback,
  RouterFailure,
  RouterNavigateOptions,
  RouterOptions,
  SignOutOptions,
  Transition,
} from './contract.js';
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
