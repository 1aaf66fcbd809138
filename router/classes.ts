// The classes as apps see them: each is a constructor, and a type of the same name. The types are
// aliases because TypeScript 5 cannot merge an imported interface with a constant.
/* oxlint-disable typescript/no-explicit-any -- The `prototype` of a generic class has `any` for each type argument, and `instanceof` narrows to it. */

import type {IHistory} from '../history/index.js';
import type {
  NextRouteMatch as INextRouteMatch,
  RouteBuilder as IRouteBuilder,
  RouteMatch as IRouteMatch,
  RouteMatchShared as IRouteMatchShared,
  Router as IRouter,
  RouterOptions,
} from './contract.js';
import {Router as RouterClass} from './router.js';
import {NextRouteMatch as NextRouteMatchClass} from './routes/next-route-match.js';
import {RouteBuilder as RouteBuilderClass} from './routes/route-builder.js';
import {RouteMatchShared as RouteMatchSharedClass} from './routes/route-match-shared.js';
import {RouteMatch as RouteMatchClass} from './routes/route-match.js';
import type {GeneralParamDict, OptionalParams} from './schema/infer.js';

/** A class for `instanceof`. Only a router makes its instances. */
type ClassOf<T> = (abstract new (...args: never) => T) & {readonly prototype: T};

/** Turns a history into observable, typed routes. `TGroupName` names the parallel groups. */
export type Router<TGroupName extends string = string> = IRouter<TGroupName>;

/** Turns a history into observable, typed routes. `TGroupName` names the parallel groups. */
export const Router = RouterClass as unknown as {
  new <TGroupName extends string = string>(
    history: IHistory,
    options?: RouterOptions,
  ): IRouter<TGroupName>;
  readonly prototype: IRouter<any>;
};

/** A URL in the making. Routers and routes make one with `$()`. */
export type RouteBuilder<TGroupName extends string = string> = IRouteBuilder<TGroupName>;

/** The class of builders, for `instanceof`. */
export const RouteBuilder = RouteBuilderClass as unknown as ClassOf<IRouteBuilder<any>>;

/** What a route and its `$next` have in common. */
export type RouteMatchShared<
  TParamDict extends GeneralParamDict = GeneralParamDict,
  TSpecificGroupName extends string | undefined = string | undefined,
  TGroupName extends string = string,
  TInput = OptionalParams<TParamDict>,
> = IRouteMatchShared<TParamDict, TSpecificGroupName, TGroupName, TInput>;

/** The class of routes and their `$next` views, for `instanceof`. */
export const RouteMatchShared = RouteMatchSharedClass as unknown as ClassOf<
  IRouteMatchShared<any, any, any, any>
>;

/** A route as a navigation would leave it. */
export type NextRouteMatch<
  TParamDict extends GeneralParamDict = GeneralParamDict,
  TSpecificGroupName extends string | undefined = string | undefined,
  TGroupName extends string = string,
  TInput = OptionalParams<TParamDict>,
> = INextRouteMatch<TParamDict, TSpecificGroupName, TGroupName, TInput>;

/** The class of `$next` views, for `instanceof`. */
export const NextRouteMatch = NextRouteMatchClass as unknown as ClassOf<
  INextRouteMatch<any, any, any, any>
>;

/** A route of the schema, with its children as properties. */
export type RouteMatch<
  TParamDict extends GeneralParamDict = GeneralParamDict,
  TNextRouteMatch extends INextRouteMatch = INextRouteMatch<TParamDict>,
  TSpecificGroupName extends string | undefined = string | undefined,
  TGroupName extends string = string,
  TMetadata extends object = object,
  TInput = OptionalParams<TParamDict>,
> = IRouteMatch<TParamDict, TNextRouteMatch, TSpecificGroupName, TGroupName, TMetadata, TInput>;

/** The class of routes, for `instanceof`, and the patterns that `$match` often takes. */
export const RouteMatch = RouteMatchClass as unknown as ClassOf<IRouteMatch> & {
  /** For `$match`: one segment, whatever it holds. */
  readonly SEGMENT: RegExp;
  /** For `$match`: everything up to the end of the path. */
  readonly REST: RegExp;
  /** `SEGMENT`, as Boring Router names it. */
  readonly fragment: RegExp;
  /** `REST`, as Boring Router names it. */
  readonly rest: RegExp;
};
