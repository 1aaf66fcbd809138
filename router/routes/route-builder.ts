import {RouterError, quote, type Outcome} from '../../history/index.js';
import {isActive} from '../url/active.js';
import type {Navigator} from '../navigation/navigator.js';
import type {Router} from '../router.js';
import type {Node} from '../schema/node.js';
import type {Params} from '../url/build-path.js';
import type {Recipe, Target} from '../url/build.js';
import {resolveRef} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import type {RouteMatchShared} from './route-match-shared.js';
import type {ParamsInput} from './types.js';

/** Options of `$ref` and `$href`. */
export interface RouteRefOptions {
  /** The fragment, without the `#`. */
  hash?: string | undefined;
}

/** Options of `$push` and `$replace`. */
export interface RouterNavigateOptions extends RouteRefOptions {
  /** Stored with the history entry, as a copy. Read it from `router.$location.data`. */
  data?: unknown;
  /** Called once, after the after hooks, if this navigation commits. */
  onComplete?: (() => void) | undefined;
}

/** Options of `$isActive`. */
export interface RouteActiveOptions {
  /** Whether a match of a descendant does not count. */
  exact?: boolean | undefined;
}

/** A route that can be reached without parameters: any but a `$strict` one with some in its path. */
export interface NeedsNoParams {
  $ref: () => string;
}

/** A route and its parameters, as one part of a builder. */
export interface RouteBuilderBuildingPart {
  /** Where its group goes. */
  route: RouteMatchShared;
  /** That route's path parameters and query values. */
  params?: Params;
}

/** @internal */
export type RoutePart = Target & RouteBuilderBuildingPart & {node: Node};

/** A URL in the making. It is immutable, and reads the router's state each time it is used. */
export class RouteBuilder<TGroupName extends string = string> {
  readonly #navigator: Navigator;
  readonly #source: Source;
  readonly #recipe: Recipe;

  /** @internal */
  constructor(navigator: Navigator, source: Source, recipe: Recipe) {
    this.#navigator = navigator;
    this.#source = source;
    this.#recipe = recipe;
  }

  /** The router that it builds for. */
  get $router(): Router<TGroupName> {
    return this.#navigator.router as Router<TGroupName>;
  }

  /** The route of the first part, if that is a route. */
  get $route(): RouteMatchShared | undefined {
    return this.#first?.route;
  }

  /** A builder that also goes to `route`, in place of any earlier part of the same group. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute & NeedsNoParams,
    params?: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  /** The same for a `$strict` route, whose path parameters are required. */
  $<TRoute extends RouteMatchShared>(
    route: TRoute,
    params: ParamsInput<TRoute>,
  ): RouteBuilder<TGroupName>;
  /** A builder that also goes to `ref`. One that starts with `?` changes only what it names. */
  $(ref: string): RouteBuilder<TGroupName>;
  $(target: RouteMatchShared | string, params?: Params): RouteBuilder<TGroupName> {
    let part = target as RoutePart | string;
    if (typeof target !== 'string') {
      const node = target?.$$node;
      if (node?.group.navigator !== this.#navigator) {
        const message = `The value ${quote(target)} is no route of this router. Check its name.`;
        throw new RouterError('invalid-argument', message);
      }
      part = {group: node.group, node, params, route: target};
    }
    return this.#with({parts: [...this.#recipe.parts, part]});
  }

  /** A builder that closes one or more parallel groups. */
  $leave(groups: TGroupName | TGroupName[]): RouteBuilder<TGroupName> {
    if (groups === undefined) {
      throw new RouterError('invalid-argument', 'Cannot leave primary route. Go to another one.');
    }
    return this.#with({leaves: (this.#recipe.leaves ?? []).concat(groups)});
  }

  // With `void`, as a route's parameters have it, `RouteMatch | RouteBuilder` takes `$href()` too.

  /** The in-app address. Observable. */
  $ref(options?: RouteRefOptions | void): string {
    const navigator = this.#navigator;
    return navigator.store.derive(() => navigator.build(this.#source, this.#recipe, options?.hash));
  }

  /** The address for an `<a href>`: with the prefix, or behind the `#`. Observable. */
  $href(options?: RouteRefOptions | void): string {
    return this.#navigator.history.getHRefByRef(this.$ref(options));
  }

  /** Navigates, adding a history entry. The promise never rejects. */
  $push(options?: RouterNavigateOptions | void): Promise<Outcome> {
    return this.#navigate('push', options);
  }

  /** Navigates, overwriting the current history entry. The promise never rejects. */
  $replace(options?: RouterNavigateOptions | void): Promise<Outcome> {
    return this.#navigate('replace', options);
  }

  /** Whether the first part's route is matched, with that part's parameters. Observable. */
  $isActive(options?: RouteActiveOptions): boolean {
    const first = this.#first;
    return (
      !!first &&
      this.#navigator.store.derive(() =>
        isActive(this.#source, first.node, first.params, options?.exact),
      )
    );
  }

  /** Runs the loaders of the destination, and no hooks, so that going there is instant. */
  $preload(): Promise<void> {
    const resolved = resolveRef(this.#navigator.groups, this.$ref());
    const runs = resolved.chains
      .flat()
      .flatMap(({node}) => node.loaders.map(async loader => loader.preload(resolved)));
    return Promise.all(runs).then(() => {});
  }

  get #first(): RoutePart | undefined {
    const [part] = this.#recipe.parts;
    return typeof part === 'string' ? undefined : (part as RoutePart | undefined);
  }

  #with(change: Partial<Recipe>): RouteBuilder<TGroupName> {
    const {parts, keepsOpen, leaves} = this.#recipe;
    return new RouteBuilder(this.#navigator, this.#source, {parts, keepsOpen, leaves, ...change});
  }

  #navigate(method: 'push' | 'replace', options: RouterNavigateOptions | void): Promise<Outcome> {
    // Even with no part, a navigation keeps what belongs to the page.
    const recipe = this.#recipe.parts.length ? this.#recipe : {...this.#recipe, parts: ['']};
    return this.#navigator.navigate(method, this.#source, recipe, options ?? undefined);
  }
}
