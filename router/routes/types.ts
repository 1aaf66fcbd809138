// How the types of routes follow from the type of a schema.

import type {StandardSchema} from '../schema/codec.js';
import type {CodecValue} from '../schema/types.js';
import type {NextRouteMatch} from './next-route-match.js';
import type {RouteMatchShared} from './route-match-shared.js';
import type {RouteMatch} from './route-match.js';

/** The parameters of any route. */
export type GeneralParamDict = Record<string, unknown>;

/** Parameters as a call takes them. With `void` in its type, the argument may be left out. */
export type OptionalParams<TParams> = Partial<TParams> | undefined | void;

/** The `params` that a route's `$push`, `$href` and `<Link>` take. */
export type ParamsInput<TRoute extends RouteMatchShared> = Parameters<TRoute['$ref']>[0];

/** The type of a route's `$params`. */
export type RouteMatchSharedToParamDict<TRoute> = TRoute extends {$params: infer T} ? T : never;

type QueryValue<TOption> = CodecValue<TOption> | Absent<TOption>;

/** What an absent query key reads as: `never` if it has a default. */
type Absent<TOption> =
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

/** A route without keys of its own shares its parent's type, which saves the compiler work. */
type WithQuery<TQuery, TSchema> = TSchema extends {$query: infer TOwn}
  ? Flat<Omit<TQuery, keyof TOwn> & {[K in keyof TOwn]: QueryValue<TOwn[K]>}>
  : TQuery;

type WithPath<TPath, TKey, TSchema> = TSchema extends {$match: infer TMatch}
  ? TMatch extends string
    ? TPath
    : Flat<Omit<TPath, TKey & string> & Record<TKey & string, CodecValue<TMatch>>>
  : TPath;

type Flat<T> = {-readonly [K in keyof T]: T[K]} & {};

type Params<TPath, TQuery> = Flat<Omit<TQuery, keyof TPath> & TPath>;

/** `{}` would accept any key, so a route without parameters takes a type that accepts none. */
type Input<TPath, TQuery, TStrict> = [keyof TPath | keyof TQuery] extends [never]
  ? OptionalParams<Record<string, never>>
  : TStrict extends true
    ? {} extends TPath
      ? OptionalParams<Params<TPath, QueryInput<TQuery>>>
      : Flat<Partial<Omit<QueryInput<TQuery>, keyof TPath>> & TPath>
    : OptionalParams<Params<TPath, QueryInput<TQuery>>>;

/** `undefined` removes a key, even one with a default, and a list is only read. */
type QueryInput<TQuery> = {[K in keyof TQuery]: ReadonlyList<TQuery[K]> | undefined};

type ReadonlyList<T> = T extends unknown[] ? Readonly<T> : T;

type ChildrenOf<TSchema> = TSchema extends {$children: infer TChildren} ? TChildren : {};

type KeysOf<TChildren> = {
  [K in keyof TChildren]: TChildren[K] extends false ? never : K;
}[keyof TChildren];

type WithMetadata<TMetadata, TSchema> = TSchema extends {$metadata: infer TOwn}
  ? Flat<Omit<TMetadata, keyof TOwn> & TOwn>
  : TMetadata;

/** What all the routes of one tree share. */
interface Tree {
  group: string | undefined;
  groups: string;
  strict: boolean;
}

type Route<TSchema, TPath, TQuery, TMetadata, TTree extends Tree> = RouteMatch<
  Params<TPath, TQuery>,
  Next<TSchema, TPath, TQuery, TTree>,
  TTree['group'],
  TTree['groups'],
  TMetadata & object,
  Input<TPath, TQuery, TTree['strict']>
> &
  Children<ChildrenOf<TSchema>, TPath, TQuery, TMetadata, TTree> &
  (TSchema extends {$extension: infer TExtension} ? TExtension : unknown);

type Children<TChildren, TPath, TQuery, TMetadata, TTree extends Tree> = {
  readonly [K in KeysOf<TChildren>]: Route<
    TChildren[K],
    WithPath<TPath, K, TChildren[K]>,
    WithQuery<TQuery, TChildren[K]>,
    WithMetadata<TMetadata, TChildren[K]>,
    TTree
  >;
};

type Next<TSchema, TPath, TQuery, TTree extends Tree> = NextRouteMatch<
  Params<TPath, TQuery>,
  TTree['group'],
  TTree['groups'],
  Input<TPath, TQuery, TTree['strict']>
> &
  NextChildren<ChildrenOf<TSchema>, TPath, TQuery, TTree>;

type NextChildren<TChildren, TPath, TQuery, TTree extends Tree> = {
  readonly [K in KeysOf<TChildren>]: Next<
    TChildren[K],
    WithPath<TPath, K, TChildren[K]>,
    WithQuery<TQuery, TChildren[K]>,
    TTree
  >;
};

/** A root with its flat keys moved into `$children`. */
type Nested<TSchema> = keyof TSchema extends `$${string}`
  ? TSchema
  : Omit<TSchema, '$children'> & {$children: ChildrenOf<TSchema> & Omit<TSchema, `$${string}`>};

/** The type of the root route that `router.$route()` returns for a schema. */
export type RootRouteMatchType<
  TSchema,
  TSpecificGroupName extends string | undefined = undefined,
  TGroupName extends string = string,
  TMetadata extends object = {},
> = Route<
  Nested<TSchema>,
  {},
  WithQuery<{}, TSchema>,
  WithMetadata<TMetadata, TSchema>,
  {
    group: TSpecificGroupName;
    groups: TGroupName;
    strict: TSchema extends {$strict: true} ? true : false;
  }
>;

/** The type of a route with this schema, below routes that declare the given keys as text. */
export type RouteMatchType<
  TSchema,
  TSegmentKey extends string,
  TQueryKey extends string,
  TSpecificGroupName extends string | undefined,
  TGroupName extends string,
  TMetadata extends object,
> = Route<
  TSchema,
  Record<TSegmentKey, string>,
  WithQuery<Record<TQueryKey, string | undefined>, TSchema>,
  WithMetadata<TMetadata, TSchema>,
  {group: TSpecificGroupName; groups: TGroupName; strict: false}
>;
