import {observer} from 'mobx-react';
import type {ComponentType, ReactNode} from 'react';
import {RouterError, type RouteMatch} from '../router/index.js';

/** What `<Route component>` passes to its component. */
export interface RouteComponentProps<TRouteMatch extends RouteMatch = RouteMatch> {
  match: TRouteMatch;
}

/** A component for `<Route component>`. */
export type RouteComponent<TRouteMatch extends RouteMatch = RouteMatch> = ComponentType<
  RouteComponentProps<TRouteMatch>
>;

/** A child of `<Route>` that is a function. Its observable reads are tracked. */
export type RouteFunctionChild<TRouteMatch extends RouteMatch = RouteMatch> = (
  match: TRouteMatch,
) => ReactNode;

/** Props of `Route`. */
export interface RouteProps<TRouteMatch extends RouteMatch = RouteMatch> {
  /** A route, or several, of which the first that matches wins. */
  match: TRouteMatch | readonly TRouteMatch[];
  /** Whether a match of a descendant does not count. */
  exact?: boolean;
  /** Rendered with the route as `match`, in place of children. */
  component?: RouteComponent<TRouteMatch>;
  children?: RouteFunctionChild<TRouteMatch> | ReactNode;
}

/** Renders its content while a route is matched. */
export const Route = /* @__PURE__ */ observer(function Route({
  match,
  exact,
  component: Component,
  children,
}: RouteProps): ReactNode {
  const routes = [match].flat();
  if (!routes.every(route => route?.$router) || (Component && children !== undefined)) {
    const message = '<Route> takes routes as `match`, and either `component` or children.';
    throw new RouterError('invalid-argument', message);
  }
  const route = routes.find(candidate => (exact ? candidate.$exact : candidate.$matched));
  if (!route) return null;
  if (Component) return <Component match={route} />;
  return typeof children === 'function' ? children(route) : children;
}) as <TRouteMatch extends RouteMatch>(props: RouteProps<TRouteMatch>) => ReactNode;
