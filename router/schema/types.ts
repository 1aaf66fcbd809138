import type {Codec} from './codec.js';
import type {StandardSchema} from './validator.js';

/** The options of a root route. */
export interface RootRouteSchema {
  /**
   * The query keys of this route and its descendants. A key survives a navigation between routes
   * whose ids are equal, or if either is `true`. A codec is its own id.
   */
  $query?: Record<string, string | symbol | true | Codec | StandardSchema>;
  /**
   * Whether a route with children matches by itself; a root does by default. A string is path text
   * that is matched against the children as if it followed this route's URL.
   */
  $exact?: boolean | string;
  /** The routes below, tried in the order written. */
  $children?: RouteSchemaDict;
  /** Values that appear on the route as properties. These are their defaults. */
  $extension?: object;
  /** Merged over the parent's into `route.$metadata`. */
  $metadata?: object;
  /** On a root: path parameters are never taken from the current URL, so a call has to give them. */
  $strict?: boolean;
}

/** The options of a route. */
export interface RouteSchema extends Omit<RootRouteSchema, '$strict'> {
  /**
   * A string is a fixed segment, in place of the hyphenated key. A pattern or a codec makes a
   * parameter that is named by the key.
   */
  $match?: string | RegExp | Codec | StandardSchema;
  /**
   * On a parameter: it may be absent from the path, and is then `undefined`. The reading with the
   * parameter is tried first; without it, the route matches as `$match: ''` does.
   */
  $optional?: boolean;
}

/** Routes by key. `true` is a route with no options, and `false` is no route. */
export type RouteSchemaDict = Record<string, RouteSchema | boolean>;

/** The routes of several groups, by group name. */
export type GroupToRouteSchemaDictDict = Record<string, RouteSchemaDict>;

/** A root whose keys without `$` are children. */
export type FlatRootSchema = Record<string, RouteSchema | boolean | string | object | undefined>;

/** Turns a route's key into its URL segment. */
export type SegmentMatcherCallback = (key: string) => string;

/** The type of a codec's values. */
export type CodecValue<TCodec> =
  TCodec extends StandardSchema<unknown, infer T>
    ? Exclude<T, undefined>
    : TCodec extends {parse(...args: never): infer T}
      ? Exclude<T, undefined>
      : string;

/**
 * A parameter that infers `TSchema` but is checked as `TShape`, so that a misspelt option in a
 * literal is an excess property. A schema that is still generic passes, as it fits both branches.
 */
export type CheckedSchema<TSchema, TShape> = [TSchema] extends [never] ? TSchema : TShape;

/** What a root with the keys of `TSchema` may hold. */
export type RootShape<TSchema> =
  | RootRouteSchema
  | {
      [K in keyof TSchema]: K extends keyof RootRouteSchema
        ? RootRouteSchema[K]
        : K extends `$${string}`
          ? never
          : RouteSchema | boolean;
    };

/** Returns its argument, with its types kept: for a schema that is written apart from `$route()`. */
export function schema<TSchema extends RouteSchema | RootRouteSchema | FlatRootSchema>(
  value: CheckedSchema<TSchema, NoInfer<RouteSchema | RootShape<TSchema>>>,
): TSchema {
  return value as TSchema;
}
