import type {Outcome} from '../../history/index.js';
import type {Router} from '../router.js';
import type {Node} from '../schema/node.js';
import {isActive, isMatched} from '../url/active.js';
import type {Params} from '../url/build-path.js';
import {buildRef} from '../url/build.js';
import {haveSameValue, matchOf, namedMatches, paramsOf, type Resolved} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import {
  RouteBuilder,
  type NeedsNoParams,
  type RouteActiveOptions,
  type RouteRefOptions,
  type RouterNavigateOptions,
} from './route-builder.js';
import type {GeneralParamDict, OptionalParams, ParamsInput} from './types.js';

/** Which parallel groups a route's `$push` or `$replace` closes. */
export interface RouteMatchBuildOptions<TGroupName extends string = string> {
  /** Closes this route's own group. */
  leave?: boolean | undefined;
  /** Closes these groups. */
  leaves?: TGroupName | TGroupName[] | undefined;
}

/** Options of a route's `$push` and `$replace`. */
export interface RouteMatchNavigateOptions<TGroupName extends string = string>
  extends RouteMatchBuildOptions<TGroupName>, RouterNavigateOptions {}

/** What a route and its `$next` have in common: the state of one URL, and ways to go elsewhere. */
export abstract class RouteMatchShared<
  TParamDict extends GeneralParamDict = GeneralParamDict,
  TSpecificGroupName extends string | undefined = string | undefined,
  TGroupName extends string = string,
  TInput = OptionalParams<TParamDict>,
> {
  /** @internal */
  declare readonly $$node: Node;
  readonly #source: Source;
  #params: GeneralParamDict | undefined;
  /** The URL that `#params` was read from, if a value in it is an object. */
  #paramsURL: Resolved | undefined;

  /** @internal */
  constructor(node: Node, source: Source) {
    this.$$node = node;
    this.#source = source;
  }

  /** The route's own key in the schema; `''` for a root. */
  get $name(): string {
    return this.$$node.key;
  }

  /** The name of its parallel group; `undefined` for a primary route. */
  get $group(): TSpecificGroupName | undefined {
    return this.$$node.group.name as TSpecificGroupName;
  }

  /** The route above; `undefined` for a root. */
  get $parent(): RouteMatchShared | undefined {
    return this.$$node.parent && this.$$relative(this.$$node.parent);
  }

  /** The router that it belongs to. */
  get $router(): Router<TGroupName> {
    return this.$$node.group.navigator.router as Router<TGroupName>;
  }

  /** Whether the URL names this route or one below it. Observable. */
  get $matched(): boolean {
    return this.#derive(() => isMatched(this.#source, this.$$node));
  }

  /** Whether the URL names this very route. Observable. */
  get $exact(): boolean {
    return this.#derive(() => isMatched(this.#source, this.$$node, true));
  }

  /** Path parameters and query values. Observable. It, and each value, is the same until it changes. */
  get $params(): TParamDict {
    const node = this.$$node;
    const source = this.#source;
    return this.#derive(() => {
      for (const {key} of node.parameters) source.read('param', node.group.index, key);
      for (const {key} of node.query) source.read('query', key);
      return this.#refreshParams(source.read('param')) as TParamDict;
    });
  }

  /** The deepest route that the URL names at or below this one; itself if unmatched. Observable. */
  get $rest(): this {
    const node = this.$$node;
    return this.#derive(() => {
      const resolved = this.#source.read('path', node.group.index);
      const named =
        matchOf(resolved, node) && namedMatches(resolved, node.group.index, node.depth).at(-1);
      return (named ? this.$$relative(named.node) : this) as this;
    });
  }

  /** Whether the route is matched, comparing only the parameters given. Observable. */
  $isActive(params?: Partial<TParamDict>, options?: RouteActiveOptions): boolean {
    return this.#derive(() => isActive(this.#source, this.$$node, params, options?.exact));
  }

  /** A builder that starts from this route alone, with no other group open. */
  $(params: TInput): RouteBuilder<TGroupName>;
  /** A builder that starts from this route and another, usually of a parallel group. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute & NeedsNoParams,
    params?: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  /** The same for a `$strict` route, whose path parameters are required. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute,
    params: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  $(first: unknown, params?: never): RouteBuilder<TGroupName> {
    return first instanceof RouteMatchShared
      ? this.#builder().$(first as RouteMatchShared, params)
      : this.#builder(first);
  }

  /** The in-app address of this route, naming only its own group. Observable. */
  $ref(params: TInput, options?: RouteRefOptions): string {
    const node = this.$$node;
    const recipe = {parts: [{group: node.group, node, params: params as Params}]};
    const {groups} = node.group.navigator;
    return this.#derive(() => buildRef(groups, this.#source, recipe, options?.hash));
  }

  /** `$ref` as an `<a href>` needs it: with the prefix, or behind the `#`. Observable. */
  $href(params: TInput, options?: RouteRefOptions): string {
    return this.$$node.group.navigator.history.getHRefByRef(this.$ref(params, options));
  }

  /** Goes to this route, keeping other groups open, and adds a history entry. Never rejects. */
  $push(params: TInput, options?: RouteMatchNavigateOptions<TGroupName>): Promise<Outcome> {
    return this.#builder(params, options ?? {}).$push(options);
  }

  /** Like `$push`, but overwrites the current history entry. */
  $replace(params: TInput, options?: RouteMatchNavigateOptions<TGroupName>): Promise<Outcome> {
    return this.#builder(params, options ?? {}).$replace(options);
  }

  /** Runs the route's loaders, and no hooks. A navigation within 30 s uses their results, once. */
  $preload(params: TInput): Promise<void> {
    return this.#builder(params, {}).$preload();
  }

  /**
   * Another route, looking at the same URL as this one.
   * @internal
   */
  abstract $$relative(node: Node): RouteMatchShared;

  /** With `options`, it is for a navigation, and keeps the groups that they do not close. */
  #builder(
    params?: unknown,
    options?: RouteMatchBuildOptions<TGroupName>,
  ): RouteBuilder<TGroupName> {
    const node = this.$$node;
    const part = {group: node.group, node, params: params as Params, route: this};
    const builder = new RouteBuilder<TGroupName>(node.group.navigator, this.#source, {
      parts: [part],
      keepsOpen: !!options,
      leaves: [options?.leaves ?? []].flat() as string[],
    });
    return options?.leave ? builder.$leave(node.group.name as TGroupName) : builder;
  }

  /** A codec makes a new list or date each time, which observers would take for a change. */
  #refreshParams(resolved: Resolved): GeneralParamDict {
    const node = this.$$node;
    const params = paramsOf(resolved, node);
    const known = this.#params;
    const knownURL = this.#paramsURL;
    const keys = Object.keys(params);
    this.#paramsURL = undefined;
    for (const key of keys) {
      if (typeof params[key] !== 'object') continue;
      const param = node.findParameter(key) ?? node.findQueryKey(key)!;
      if (knownURL && haveSameValue(knownURL, resolved, param)) params[key] = known![key];
      this.#paramsURL = resolved;
    }
    const unchanged =
      known &&
      keys.every(key => Object.is(params[key], known[key])) &&
      keys.length === Object.keys(known).length;
    return unchanged ? known : (this.#params = params);
  }

  #derive<T>(read: () => T): T {
    return this.$$node.group.navigator.store.derive(read);
  }
}

/**
 * Defines a getter for each child, so that a route object is made only when it is first used. Routes
 * with the same keys share their getters, which lets V8 give them one shape.
 */
export function defineChildren(target: object, {children, group}: Node): void {
  const {childGetters} = group.navigator;
  children.forEach(({key}, index) => {
    childGetters[index] ??= function get(this: RouteMatchShared) {
      return this.$$relative(this.$$node.children[index]!);
    };
    Object.defineProperty(target, key, {enumerable: true, get: childGetters[index]});
  });
}
