import type {Outcome} from '../../history/index.js';
import type * as Contract from '../contract.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import {build} from '../navigation/writes.js';
import type {GeneralParamDict} from '../schema/infer.js';
import {isPage} from '../schema/match.js';
import type {RouteNode} from '../schema/node.js';
import {isActive, isMatched} from '../url/active.js';
import type {Params} from '../url/build-path.js';
import {ParamsCache} from '../url/params.js';
import {matchOf, namedMatches} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import {RouteBuilder, hrefOf} from './route-builder.js';

/** By a child's position among its siblings: the getter that every parent has for it. */
const childGetters: (() => unknown)[] = [];

/** Reads one route's state from one URL, and builds other URLs on that one. */
export abstract class RouteMatchShared implements Contract.RouteMatchShared {
  readonly $name: string;

  readonly #pipeline: RouterPipeline;
  readonly #node: RouteNode;
  readonly #source: Source;
  #params: ParamsCache | undefined;

  constructor(pipeline: RouterPipeline, node: RouteNode, source: Source) {
    this.$name = node.key;
    this.#pipeline = pipeline;
    this.#node = node;
    this.#source = source;
  }

  /** The node of a route or a view. */
  static nodeOf(value: unknown): RouteNode | undefined {
    return value instanceof RouteMatchShared ? value.#node : undefined;
  }

  /**
   * Defines a getter for each child, so that a route object is made only when it is first used.
   * Routes with the same keys share their getters, which lets V8 give them one shape.
   */
  static defineChildren(target: object, {children}: RouteNode): void {
    children.forEach(({key}, index) => {
      const get = (childGetters[index] ??= RouteMatchShared.#createChildGetter(index));
      Object.defineProperty(target, key, {enumerable: true, get});
    });
  }

  /** Apart from `defineChildren`, so that a shared getter keeps no router alive. */
  static #createChildGetter(index: number): () => unknown {
    return function get(this: RouteMatchShared) {
      return this.#relative(this.#node.children[index]!);
    };
  }

  get $group(): string | undefined {
    return this.#node.group.name;
  }

  get $parent(): Contract.RouteMatchShared | undefined {
    return this.#node.parent && this.#relative(this.#node.parent);
  }

  get $router(): Contract.Router {
    return this.#pipeline.state.router;
  }

  get $matched(): boolean {
    return this.#derive(() => isMatched(this.#source, this.#node));
  }

  get $exact(): boolean {
    return this.#derive(() => isMatched(this.#source, this.#node, true));
  }

  get $isPage(): boolean {
    return isPage(this.#node);
  }

  get $params(): GeneralParamDict {
    const node = this.#node;
    const source = this.#source;
    return this.#derive(() => {
      if (this.#pipeline.state.store.isTracked) {
        for (const {key} of node.parameters) source.read('param', node.group.index, key);
        for (const {key} of node.query) source.read('query', key);
      }
      return (this.#params ??= new ParamsCache()).read(source.read('param'), node);
    });
  }

  get $rest(): this {
    const node = this.#node;
    return this.#derive(() => {
      const resolved = this.#source.read('path', node.group.index);
      const named =
        matchOf(resolved, node) && namedMatches(resolved, node.group.index, node.depth).at(-1);
      return (named ? this.#relative(named.node) : this) as this;
    });
  }

  $isActive(params?: Partial<GeneralParamDict>, options?: Contract.RouteActiveOptions): boolean {
    return this.#derive(() => isActive(this.#source, this.#node, params, options?.exact));
  }

  $(first: unknown, params?: unknown): RouteBuilder {
    return first instanceof RouteMatchShared
      ? this.#builder().$(first, params)
      : this.#builder(first);
  }

  $ref(params: unknown, options?: Contract.RouteRefOptions): string {
    return refOf(this.#pipeline, this.#source, this.#node, params, options);
  }

  $href(params: unknown, options?: Contract.RouteHrefOptions): string {
    const pipeline = this.#pipeline;
    const ref = refOf(pipeline, this.#source, this.#node, params, options);
    return hrefOf(pipeline.state, ref, options?.mask);
  }

  $push(params: unknown, options?: Contract.RouteMatchNavigateOptions): Promise<Outcome> {
    return this.#builder(params, options ?? {}).$push(options);
  }

  $replace(params: unknown, options?: Contract.RouteMatchNavigateOptions): Promise<Outcome> {
    return this.#builder(params, options ?? {}).$replace(options);
  }

  $preload(params: unknown, options?: Contract.RouteRefOptions): Promise<void> {
    return this.#builder(params, {}).$preload(options);
  }

  /** Another route, looking at the same URL as this one. */
  #relative(node: RouteNode): Contract.RouteMatchShared {
    const {routes, store} = this.#pipeline.state;
    return this.#source === store ? routes.routeOf(node) : routes.viewOf(node, this.#source);
  }

  /** With `options`, it is for a navigation, and keeps the groups that they do not close. */
  #builder(params?: unknown, options?: Contract.RouteMatchBuildOptions): RouteBuilder {
    const node = this.#node;
    const part = {group: node.group, node, params: params as Params, route: this};
    const builder = new RouteBuilder(this.#pipeline, this.#source, {
      parts: [part],
      keepsOpen: !!options,
      leaves: [options?.leaves ?? []].flat(),
    });
    return options?.leave ? builder.$leave(node.group.name!) : builder;
  }

  #derive<T>(read: () => T): T {
    return this.#pipeline.state.store.derive(read);
  }
}

/** Routes come in many shapes, which makes each read of their fields slow. So it takes them as arguments. */
function refOf(
  pipeline: RouterPipeline,
  source: Source,
  node: RouteNode,
  params: unknown,
  options: Contract.RouteRefOptions | undefined,
): string {
  const recipe = {parts: [{group: node.group, node, params: params as Params}]};
  return pipeline.state.store.derive(() => build(pipeline, source, recipe, options));
}
