// How the types of parameters, children and metadata follow from the type of a schema.

import type {CodecValue} from './types.js';
import type {StandardSchema} from './validator.js';

/** The parameters of any route. */
export type GeneralParamDict = Record<string, unknown>;

/** Parameters as a call takes them. With `void` in its type, the argument may be left out. */
export type OptionalParams<TParams> = Partial<TParams> | undefined | void;

/** What an absent query key reads as: `never` if it has a default. */
export type AbsentValue<TOption> =
  TOption extends StandardSchema<infer TInput, infer TOutput>
    ? (TOption extends DefaultingValidator ? TOutput : AbsentOutput<TInput, TOutput>) & undefined
    : TOption extends {default: NonNullable<unknown>}
      ? never
      : undefined;

/** zod's `default()` and `catch()`, and valibot's `fallback()`, whatever input they declare. */
export type DefaultingValidator =
  {removeDefault: unknown} | {removeCatch: unknown} | {fallback: unknown};

/** Only a validator that expects `undefined`, and not just anything, makes a value of it. */
export type AbsentOutput<TInput, TOutput> = unknown extends TInput
  ? undefined
  : undefined extends TInput
    ? TOutput
    : undefined;

/**
 * A route without keys of its own shares its parent's type, which saves the compiler work. The
 * union of a value has no alias, since editors would show that name in place of the plain type.
 */
export type WithQuery<TQuery, TSchema> = TSchema extends {$query: infer TOwn}
  ? Flattened<
      WithoutKeys<TQuery, keyof TOwn> & {
        [K in keyof TOwn]: CodecValue<TOwn[K]> | AbsentValue<TOwn[K]>;
      }
    >
  : TQuery;

/** The parent's path parameters, and the route's own if it has one. */
export type WithPath<TPath, TKey, TSchema> = TSchema extends {$match: infer TMatch}
  ? TMatch extends string
    ? TPath
    : Flattened<
        WithoutKeys<TPath, TKey & string> &
          Record<TKey & string, CodecValue<TMatch> | OmittedValue<TSchema>>
      >
  : TPath;

/** What a path parameter that is left out of the URL reads as: `never` unless it is optional. */
export type OmittedValue<TSchema> = TSchema extends {$optional: infer TOptional}
  ? true extends TOptional
    ? undefined
    : never
  : never;

/** `Omit`, which is spared to the compiler where there is nothing to omit. */
export type WithoutKeys<T, TKeys extends PropertyKey> = [keyof T & TKeys] extends [never]
  ? T
  : Omit<T, TKeys>;

/** An intersection as one object type, which editors show plainly. */
export type Flattened<T> = {-readonly [K in keyof T]: T[K]} & {};

/** A route's `$params`. A path parameter hides a query key of the same name. */
export type InferredParams<TPath, TQuery> = Flattened<WithoutKeys<TQuery, keyof TPath> & TPath>;

/** `{}` would accept any key, so a route without parameters takes a type that accepts none. */
export type InferredInput<TPath, TQuery, TStrict> = [keyof TPath | keyof TQuery] extends [never]
  ? OptionalParams<Record<string, never>>
  : TStrict extends true
    ? {} extends RequiredPath<TPath>
      ? OptionalParams<InferredParams<TPath, QueryInput<TQuery>>>
      : Flattened<Partial<InferredParams<TPath, QueryInput<TQuery>>> & RequiredPath<TPath>>
    : OptionalParams<InferredParams<TPath, QueryInput<TQuery>>>;

/** The path parameters that are not `$optional`. */
export type RequiredPath<TPath> = {
  [K in keyof TPath as undefined extends TPath[K] ? never : K]: TPath[K];
};

/** `undefined` removes a key, even one with a default, and a list is only read. */
export type QueryInput<TQuery> = {[K in keyof TQuery]: ReadonlyList<TQuery[K]> | undefined};

/** A list as read-only, and any other type as it is. */
export type ReadonlyList<T> = T extends unknown[] ? Readonly<T> : T;

/** A schema's `$children`. */
export type ChildrenOf<TSchema> = TSchema extends {$children: infer TChildren} ? TChildren : {};

/** The keys of the children that are not switched off with `false`. */
export type ChildKeys<TChildren> = {
  [K in keyof TChildren]: TChildren[K] extends false ? never : K;
}[keyof TChildren];

/** The parent's metadata, overlaid with the route's own. */
export type WithMetadata<TMetadata, TSchema> = TSchema extends {$metadata: infer TOwn}
  ? Flattened<Omit<TMetadata, keyof TOwn> & TOwn>
  : TMetadata;

/** A root with its flat keys moved into `$children`. */
export type NestedSchema<TSchema> = keyof TSchema extends `$${string}`
  ? TSchema
  : Omit<TSchema, '$children'> & {$children: ChildrenOf<TSchema> & Omit<TSchema, `$${string}`>};
