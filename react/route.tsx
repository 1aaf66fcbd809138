import {observer} from 'mobx-react';
import type {ComponentType, ReactNode} from 'react';
import {RouterError, type RouteMatch} from '../router/index.js';
import {RouteBoundary} from './route-boundary.js';

/** What `<Route component>` passes to its component. */
export interface RouteComponentProps<TRouteMatch extends RouteMatch = RouteMatch> {
  /** The route that matched. */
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
  exact?: boolean | undefined;
  /** Rendered with the route as `match`, in place of children. */
  component?: RouteComponent<TRouteMatch>;
  /** Shown in place of content that throws, until the next navigation. `retry` loads what failed. */
  error?: ((error: unknown, retry: () => Promise<void>) => ReactNode) | undefined;
  /** The content, or a function that is given the route. */
  children?: RouteFunctionChild<TRouteMatch> | ReactNode;
}

/** Renders its content while a route is matched. */
export const Route = /* @__PURE__ */ observer(function RouteView({
  match,
  exact,
  component: Component,
  error,
  children,
}: RouteProps): ReactNode {
  const routes = [match].flat();
  if (!routes.every(route => route?.$router)) {
    throw new RouterError('invalid-argument', '<Route match> takes a route or an array of routes.');
  }
  const route = routes.find(candidate => (exact ? candidate.$exact : candidate.$matched));
  if (!route) return null;
  if (error) {
    // A child that is a function has to be called inside the boundary.
    return (
      <RouteBoundary router={route.$router} fallback={error}>
        <Route match={route} component={Component}>
          {children}
        </Route>
      </RouteBoundary>
    );
  }
  if (!Component) return typeof children === 'function' ? children(route) : children;
  if (children) {
    throw new RouterError('invalid-argument', '<Route> takes either `component` or children.');
  }
  return <Component match={route} />;
}) as <TRouteMatch extends RouteMatch>(props: RouteProps<TRouteMatch>) => ReactNode;
