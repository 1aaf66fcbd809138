// The part of this folder that the package exports.

export type {Codec} from './codec.js';
export type {StandardSchema} from './validator.js';
export * from './codecs.js';
export type * from './infer.js';
export {jsonParam} from './json-param.js';
export {
  schema,
  type CheckedSchema,
  type CodecValue,
  type FlatRootSchema,
  type GroupToRouteSchemaDictDict,
  type RootRouteSchema,
  type RootShape,
  type RouteSchema,
  type RouteSchemaDict,
  type SegmentMatcherCallback,
} from './types.js';
