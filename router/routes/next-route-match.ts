import type {Node} from '../schema/node.js';
import type {Source} from '../url/source.js';
import {RouteMatchShared, defineChildren} from './route-match-shared.js';
import type {GeneralParamDict, OptionalParams} from './types.js';

/** A route as a navigation would leave it. URLs that it builds start from that navigation's. */
export class NextRouteMatch<
  TParamDict extends GeneralParamDict = GeneralParamDict,
  TSpecificGroupName extends string | undefined = string | undefined,
  TGroupName extends string = string,
  TInput = OptionalParams<TParamDict>,
> extends RouteMatchShared<TParamDict, TSpecificGroupName, TGroupName, TInput> {
  readonly #source: Source;

  /** @internal */
  constructor(node: Node, source: Source) {
    super(node, source);
    this.#source = source;
  }

  /** @internal */
  override $$relative(node: Node): NextRouteMatch {
    return viewOf(node, this.#source);
  }
}

/** The class of one route's views. */
export type ViewClass = new (node: Node, source: Source) => NextRouteMatch;

/**
 * The route as it is at the URL of `source`.
 * @internal
 */
export function viewOf(node: Node, source: Source): NextRouteMatch {
  const views = (source.views ??= new Map());
  let view = views.get(node);
  if (!view) views.set(node, (view = new (node.View ??= createViewClass(node))(node, source)));
  return view;
}

/** Views are made for every navigation, so the getters of the children are made only once. */
function createViewClass(node: Node): ViewClass {
  class View extends NextRouteMatch {}
  defineChildren(View.prototype, node);
  return View;
}
