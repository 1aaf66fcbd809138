export * from '../history/index.js';
export type * from './boring-router-types.js';
export type {Blocker} from './features/blocker.js';
export type {LoadCallback, LoadHandle, LoadOptions} from './features/loader.js';
export type {RouteMatchParallelOptions} from './features/parallel.js';
export type {
  IRouteService,
  RouteServiceExtension,
  RouteServiceFactory,
} from './features/service.js';
export {findShadowedRoutes, type ShadowedRoute} from './find-shadowed-routes.js';
export {HistoryStore} from './history-store.js';
export type {RouteHookContext} from './navigation/hooks.js';
export type {RouterFailure} from './navigation/attempts.js';
export type {Place, Transition} from './navigation/transition.js';
export {Router, type RouterErrorListener, type RouterOptions} from './router.js';
export type * from './routes/callbacks.js';
export {NextRouteMatch} from './routes/next-route-match.js';
export {
  RouteBuilder,
  type RouteActiveOptions,
  type RouteBuilderBuildingPart,
  type RouteRefOptions,
  type RouterNavigateOptions,
} from './routes/route-builder.js';
export {
  RouteMatchShared,
  type RouteMatchBuildOptions,
  type RouteMatchNavigateOptions,
} from './routes/route-match-shared.js';
export {RouteMatch} from './routes/route-match.js';
export type * from './routes/types.js';
export type {Codec, StandardSchema} from './schema/codec.js';
export * from './schema/codecs.js';
export {
  schema,
  type CodecValue,
  type FlatRootSchema,
  type GroupToRouteSchemaDictDict,
  type RootRouteSchema,
  type RouteSchema,
  type RouteSchemaDict,
  type SegmentMatcherCallback,
} from './schema/types.js';
