// How the types of parameters, children and metadata follow from the type of a schema.

import type {StandardSchema} from './codec.js';
import type {CodecValue} from './types.js';

/** The parameters of any route. */
export type GeneralParamDict = Record<string, unknown>;

/** Parameters as a call takes them. With `void` in its type, the argument may be left out. */
export type OptionalParams<TParams> = Partial<TParams> | undefined | void;

/** What an absent query key reads as: `never` if it has a default. */
export type Absent<TOption> =
  TOption extends StandardSchema<infer TInput, infer TOutput>
    ? (TOption extends Defaulting ? TOutput : AbsentOutput<TInput, TOutput>) & undefined
    : TOption extends {default: NonNullable<unknown>}
      ? never
      : undefined;

/** zod's `default()` and `catch()`, and valibot's `fallback()`, whatever input they declare. */
type Defaulting = {removeDefault: unknown} | {removeCatch: unknown} | {fallback: unknown};

/** Only a validator that expects `undefined`, and not just anything, makes a value of it. */
type AbsentOutput<TInput, TOutput> = unknown extends TInput
  ? undefined
  : undefined extends TInput
    ? TOutput
    : undefined;

/**
 * A route without keys of its own shares its parent's type, which saves the compiler work. The
 * union of a value has no alias, since editors would show that name in place of the plain type.
 */
export type WithQuery<TQuery, TSchema> = TSchema extends {$query: infer TOwn}
  ? Flat<Omit<TQuery, keyof TOwn> & {[K in keyof TOwn]: CodecValue<TOwn[K]> | Absent<TOwn[K]>}>
  : TQuery;

export type WithPath<TPath, TKey, TSchema> = TSchema extends {$match: infer TMatch}
  ? TMatch extends string
    ? TPath
    : Flat<
        Omit<TPath, TKey & string> & Record<TKey & string, CodecValue<TMatch> | Omitted<TSchema>>
      >
  : TPath;

/** What a path parameter that is left out of the URL reads as: `never` unless it is optional. */
type Omitted<TSchema> = TSchema extends {$optional: infer TOptional}
  ? true extends TOptional
    ? undefined
    : never
  : never;

type Flat<T> = {-readonly [K in keyof T]: T[K]} & {};

export type Params<TPath, TQuery> = Flat<Omit<TQuery, keyof TPath> & TPath>;

/** `{}` would accept any key, so a route without parameters takes a type that accepts none. */
export type Input<TPath, TQuery, TStrict> = [keyof TPath | keyof TQuery] extends [never]
  ? OptionalParams<Record<string, never>>
  : TStrict extends true
    ? {} extends RequiredPath<TPath>
      ? OptionalParams<Params<TPath, QueryInput<TQuery>>>
      : Flat<Partial<Params<TPath, QueryInput<TQuery>>> & RequiredPath<TPath>>
    : OptionalParams<Params<TPath, QueryInput<TQuery>>>;

/** The path parameters that are not `$optional`. */
type RequiredPath<TPath> = {[K in keyof TPath as undefined extends TPath[K] ? never : K]: TPath[K]};

/** `undefined` removes a key, even one with a default, and a list is only read. */
type QueryInput<TQuery> = {[K in keyof TQuery]: ReadonlyList<TQuery[K]> | undefined};

type ReadonlyList<T> = T extends unknown[] ? Readonly<T> : T;

export type ChildrenOf<TSchema> = TSchema extends {$children: infer TChildren} ? TChildren : {};

export type KeysOf<TChildren> = {
  [K in keyof TChildren]: TChildren[K] extends false ? never : K;
}[keyof TChildren];

export type WithMetadata<TMetadata, TSchema> = TSchema extends {$metadata: infer TOwn}
  ? Flat<Omit<TMetadata, keyof TOwn> & TOwn>
  : TMetadata;

/** A root with its flat keys moved into `$children`. */
export type Nested<TSchema> = keyof TSchema extends `$${string}`
  ? TSchema
  : Omit<TSchema, '$children'> & {$children: ChildrenOf<TSchema> & Omit<TSchema, `$${string}`>};
