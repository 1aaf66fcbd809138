import type {Outcome} from '../../history/index.js';
import type * as Contract from '../contract.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import type {GeneralParamDict} from '../schema/infer.js';
import {isPage} from '../schema/match.js';
import type {RouteNode} from '../schema/node.js';
import type {Params} from '../url/build-path.js';
import type {Source} from '../url/source.js';
import {RouteBuilder, hrefOf} from './route-builder.js';
import {RouteReader} from './route-reader.js';

/** By a child's position among its siblings: the getter that every parent has for it. */
const childGetters: (() => unknown)[] = [];

/** What routes and their views have in common. */
export abstract class RouteMatchShared implements Contract.RouteMatchShared {
  readonly $name: string;

  /** Routes come in many shapes, which makes each read of their fields slow. So they have only one. */
  readonly #reader: RouteReader;

  constructor(pipeline: RouterPipeline, node: RouteNode, source: Source) {
    this.$name = node.key;
    this.#reader = new RouteReader(pipeline, node, source);
  }

  /** The node of a route or a view. */
  static nodeOf(value: unknown): RouteNode | undefined {
    return value instanceof RouteMatchShared ? value.#reader.node : undefined;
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
      const reader = this.#reader;
      return reader.relative(reader.node.children[index]!);
    };
  }

  get $group(): string | undefined {
    return this.#reader.node.group.name;
  }

  get $parent(): Contract.RouteMatchShared | undefined {
    const {parent} = this.#reader.node;
    return parent && this.#reader.relative(parent);
  }

  get $router(): Contract.Router {
    return this.#reader.pipeline.state.router;
  }

  get $matched(): boolean {
    return this.#reader.isMatched(false);
  }

  get $exact(): boolean {
    return this.#reader.isMatched(true);
  }

  get $isPage(): boolean {
    return isPage(this.#reader.node);
  }

  get $params(): GeneralParamDict {
    return this.#reader.params();
  }

  get $rest(): this {
    return this.#reader.rest() as this;
  }

  $isActive(params?: Partial<GeneralParamDict>, options?: Contract.RouteActiveOptions): boolean {
    return this.#reader.isActive(params, options?.exact);
  }

  $(first: unknown, params?: unknown): RouteBuilder {
    return first instanceof RouteMatchShared
      ? this.#builder().$(first, params)
      : this.#builder(first);
  }

  $ref(params: unknown, options?: Contract.RouteRefOptions): string {
    return this.#reader.ref(params as Params, options);
  }

  $href(params: unknown, options?: Contract.RouteHrefOptions): string {
    const reader = this.#reader;
    return hrefOf(reader.pipeline.state, reader.ref(params as Params, options), options?.mask);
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

  /** With `options`, it is for a navigation, and keeps the groups that they do not close. */
  #builder(params?: unknown, options?: Contract.RouteMatchBuildOptions): RouteBuilder {
    const {pipeline, node, source} = this.#reader;
    const part = {group: node.group, node, params: params as Params, route: this};
    const builder = new RouteBuilder(pipeline, source, {
      parts: [part],
      keepsOpen: !!options,
      leaves: [options?.leaves ?? []].flat(),
    });
    return options?.leave ? builder.$leave(node.group.name!) : builder;
  }
}
