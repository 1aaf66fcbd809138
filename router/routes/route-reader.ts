import type {RouteMatchShared, RouteRefOptions} from '../contract.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import type {Store} from '../navigation/store.js';
import {build} from '../navigation/writes.js';
import type {GeneralParamDict} from '../schema/infer.js';
import type {RouteNode} from '../schema/node.js';
import {isActive, isMatched} from '../url/active.js';
import type {Params} from '../url/build-path.js';
import {ParamsCache} from '../url/params.js';
import {matchOf, namedMatches} from '../url/resolve.js';
import type {Source} from '../url/source.js';

/** Reads one route's state from one URL, and builds other URLs on that one. */
export class RouteReader {
  #params: ParamsCache | undefined;

  constructor(
    readonly pipeline: RouterPipeline,
    readonly node: RouteNode,
    readonly source: Source,
  ) {}

  isMatched(exact: boolean): boolean {
    return this.#store.derive(() => isMatched(this.source, this.node, exact));
  }

  isActive(params: Params | undefined, exact: boolean | undefined): boolean {
    return this.#store.derive(() => isActive(this.source, this.node, params, exact));
  }

  params(): GeneralParamDict {
    const {node, source} = this;
    return this.#store.derive(() => {
      if (this.#store.isTracked) {
        for (const {key} of node.parameters) source.read('param', node.group.index, key);
        for (const {key} of node.query) source.read('query', key);
      }
      return (this.#params ??= new ParamsCache()).read(source.read('param'), node);
    });
  }

  /** The deepest route that the URL names at or below this one. */
  rest(): RouteMatchShared {
    const {node, source} = this;
    return this.#store.derive(() => {
      const resolved = source.read('path', node.group.index);
      const named =
        matchOf(resolved, node) && namedMatches(resolved, node.group.index, node.depth).at(-1);
      return this.relative(named?.node ?? node);
    });
  }

  ref(params: Params | undefined, options: RouteRefOptions | undefined): string {
    const {pipeline, node, source} = this;
    const recipe = {parts: [{group: node.group, node, params}]};
    return pipeline.state.store.derive(() => build(pipeline, source, recipe, options));
  }

  /** Another route, looking at the same URL as this one. */
  relative(node: RouteNode): RouteMatchShared {
    const {routes, store} = this.pipeline.state;
    return this.source === store ? routes.routeOf(node) : routes.viewOf(node, this.source);
  }

  get #store(): Store {
    return this.pipeline.state.store;
  }
}
