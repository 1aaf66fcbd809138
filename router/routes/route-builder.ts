import {runInAction} from 'mobx';
import {RouterError, type Outcome} from '../../history/index.js';
import {quote} from '../../internal/quote.js';
import type * as Contract from '../contract.js';
import {preload} from '../features/preload.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import type {RouterState} from '../navigation/state.js';
import {build, write} from '../navigation/writes.js';
import type {RouteNode} from '../schema/node.js';
import {isActive} from '../url/active.js';
import type {Params} from '../url/build-path.js';
import type {Recipe, Target} from '../url/recipe.js';
import type {Source} from '../url/source.js';

type Mask = Contract.RouteHrefOptions['mask'];
type RoutePart = Target & {node: RouteNode; route: Contract.RouteMatchShared};

/** A recipe for a URL, and the URL that it starts from. */
export class RouteBuilder implements Contract.RouteBuilder {
  readonly #pipeline: RouterPipeline;
  readonly #source: Source;
  readonly #recipe: Recipe;

  constructor(pipeline: RouterPipeline, source: Source, recipe: Recipe) {
    this.#pipeline = pipeline;
    this.#source = source;
    this.#recipe = recipe;
  }

  /** The same recipe, starting from `source` in place of the committed URL. */
  static startingFrom(builder: RouteBuilder, source: Source): RouteBuilder {
    const pipeline = builder.#pipeline;
    if (builder.#source !== pipeline.state.store) return builder;
    return new RouteBuilder(pipeline, source, builder.#recipe);
  }

  get $router(): Contract.Router {
    return this.#pipeline.state.router;
  }

  get $route(): Contract.RouteMatchShared | undefined {
    return this.#firstRoute()?.route;
  }

  get $routes(): Contract.RouteMatchShared[] {
    return this.#recipe.parts.flatMap(part =>
      typeof part === 'string' ? [] : [(part as RoutePart).route],
    );
  }

  $(target: Contract.RouteMatchShared | string, params?: unknown): RouteBuilder {
    let part = target as RoutePart | string;
    if (typeof target !== 'string') {
      const node = requireNode(this.#pipeline.state, target);
      part = {group: node.group, node, params: params as Params, route: target};
    }
    return this.#with({parts: [...this.#recipe.parts, part]});
  }

  $leave(groups: string | string[]): RouteBuilder {
    if (groups === undefined) {
      throw new RouterError('invalid-argument', 'Cannot leave primary route. Go to another one.');
    }
    return this.#with({leaves: (this.#recipe.leaves ?? []).concat(groups)});
  }

  $ref(options?: Contract.RouteRefOptions | void): string {
    const pipeline = this.#pipeline;
    return pipeline.state.store.derive(() =>
      build(pipeline, this.#source, this.#recipe, options ?? undefined),
    );
  }

  $href(options?: Contract.RouteHrefOptions | void): string {
    return hrefOf(this.#pipeline.state, this.$ref(options), options?.mask);
  }

  $push(options?: Contract.RouterNavigateOptions | void): Promise<Outcome> {
    return this.#navigate('push', options);
  }

  $replace(options?: Contract.RouterNavigateOptions | void): Promise<Outcome> {
    return this.#navigate('replace', options);
  }

  $isActive(options?: Contract.RouteActiveOptions): boolean {
    const first = this.#firstRoute();
    return (
      !!first &&
      this.#pipeline.state.store.derive(() =>
        isActive(this.#source, first.node, first.params, options?.exact),
      )
    );
  }

  $preload(options?: Contract.RouteRefOptions | void): Promise<void> {
    return runInAction(() => preload(this.#pipeline, this.$ref(options)));
  }

  #firstRoute(): RoutePart | undefined {
    const [part] = this.#recipe.parts;
    return typeof part === 'string' ? undefined : (part as RoutePart | undefined);
  }

  #with(change: Partial<Recipe>): RouteBuilder {
    const {parts, keepsOpen, leaves} = this.#recipe;
    return new RouteBuilder(this.#pipeline, this.#source, {parts, keepsOpen, leaves, ...change});
  }

  #navigate(
    method: 'push' | 'replace',
    options: Contract.RouterNavigateOptions | void,
  ): Promise<Outcome> {
    const {parts, keepsOpen, leaves} = this.#recipe;
    const recipe = {parts, keepsOpen, leaves, navigates: true};
    const pipeline = this.#pipeline;
    const given = options
      ? {...options, mask: runInAction(() => maskOf(pipeline.state, options.mask))}
      : undefined;
    return write(pipeline, method, this.#source, recipe, given);
  }
}

export function requireNode({routes}: RouterState, route: unknown): RouteNode {
  const node = routes.nodeOf(route);
  if (node) return node;
  const message = `The value ${quote(route)} is no route of this router. Check its name.`;
  throw new RouterError('invalid-argument', message);
}

/** It takes `ref` even behind a mask, so that a link to nowhere is found out. */
export function hrefOf(state: RouterState, ref: string, mask: Mask): string {
  const {history, store} = state;
  const shown = maskOf(state, mask) ?? ref;
  if (!history.hash) return history.getHRefByRef(shown);
  // It has the document's own query, which a script may have dropped since, as with an OAuth code.
  return store.derive(() => {
    store.read('ref');
    return history.getHRefByRef(shown);
  });
}

/** The ref of a mask. A route is shown by itself, with no other group. */
function maskOf(state: RouterState, mask: Mask): string | null | undefined {
  if (mask == null || typeof mask === 'string') return mask;
  if (!(mask instanceof RouteBuilder)) requireNode(state, mask);
  return mask.$ref();
}
