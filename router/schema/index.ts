// The part of this folder that the package exports.

export type {Codec} from './codec.js';
export {
  booleanParam,
  dateParam,
  enumParam,
  intParam,
  listParam,
  numberParam,
  type CodecWithDefault,
} from './codecs.js';
export type {GeneralParamDict, OptionalParams} from './infer.js';
export {jsonParam} from './json-param.js';
export {
  schema,
  type GroupToRouteSchemaDictDict,
  type RootRouteSchema,
  type RouteSchema,
  type RouteSchemaDict,
  type SegmentMatcherCallback,
} from './types.js';
export type {StandardSchema} from './validator.js';
