import type {RouterPipeline} from '../navigation/pipeline.js';
import type {RouteObjects} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import {NextRouteMatch} from './next-route-match.js';
import {redirectOf} from './redirect.js';
import {RouteMatchShared} from './route-match-shared.js';
import {RouteMatch} from './route-match.js';

/** Makes the routes and views of one router, each when it is first used. */
export function createRouteObjects(getPipeline: () => RouterPipeline): RouteObjects {
  const routes = new Map<RouteNode, RouteMatch>();
  const viewClasses = new Map<RouteNode, typeof NextRouteMatch>();

  /** Views are made for every navigation, so the getters of the children are made only once. */
  function viewClassOf(node: RouteNode): typeof NextRouteMatch {
    let View = viewClasses.get(node);
    if (!View) {
      viewClasses.set(node, (View = class extends NextRouteMatch {}));
      RouteMatchShared.defineChildren(View.prototype, node);
    }
    return View;
  }

  return {
    routeOf(node) {
      let route = routes.get(node);
      if (!route) routes.set(node, (route = new RouteMatch(getPipeline(), node)));
      return route;
    },
    viewOf(node, source) {
      const views = (source.views ??= new Map());
      let view = views.get(node);
      if (!view) views.set(node, (view = new (viewClassOf(node))(getPipeline(), node, source)));
      return view;
    },
    updateChildren(node) {
      RouteMatchShared.defineChildren(routes.get(node)!, node);
      RouteMatchShared.defineChildren(viewClassOf(node).prototype, node);
    },
    nodeOf(value) {
      const node = RouteMatchShared.nodeOf(value);
      return node && getPipeline().state.groups[node.group.index] === node.group ? node : undefined;
    },
    redirectOf: (result, group, pending) => redirectOf(getPipeline().state, result, group, pending),
  };
}
