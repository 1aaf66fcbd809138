import {observer} from 'mobx-react';
import {StrictMode, useEffect} from 'react';
import {RouteMatch, Router, intParam, type IHistory} from 'snapback-router';
import {Link, NavLink, Route, lazyView, useBlocker} from 'snapback-router/react';

export const PREFIX = '/shop';

/** What differs between the server and the browser, and from one request to the next. */
export interface Environment {
  user: string | undefined;
  fetchOrder(id: number): Promise<string>;
}

export function declareRoutes(history: IHistory) {
  const router = new Router<'sidebar'>(history);
  const route = router.$route({
    signIn: {$query: {returnTo: true}},
    orders: {$exact: true, $children: {id: {$match: intParam()}}},
    reports: true,
    files: {$children: {path: {$match: RouteMatch.REST}}},
  });
  return {router, route, sidebar: router.$route('sidebar', {cart: true})};
}

export function createApp(history: IHistory, environment: Environment) {
  const {router, route, sidebar} = declareRoutes(history);
  route.orders.$beforeEnter((_next, {transition}) =>
    environment.user ? undefined : route.signIn.$({returnTo: transition.to.ref}),
  );
  const order = route.orders.id.$load(next => environment.fetchOrder(next.$params.id));
  const Reports = lazyView(route.reports, () => import('./reports.js'));

  const Shop = observer(function Shop() {
    useBlocker(route.orders.id, false);
    useEffect(() => void (document.title = 'Hydrated'), []);
    return (
      <>
        <NavLink id="orders" to={route.orders} />
        <NavLink id="reports" to={route.reports} />
        <Link id="cart" to={sidebar.cart} toggle />
        <Link id="totals" to={router.$('#totals')} />
        <main>
          {!router.$location?.route && 'Not found'}
          <Route match={route.signIn}>Sign in</Route>
          <Route match={route.orders.id}>{() => `${order.value} for ${environment.user}`}</Route>
          <Route match={route.reports} component={Reports} />
          <Route match={route.files.path}>{match => match.$params.path}</Route>
          <Route match={sidebar.cart}>, with the cart</Route>
        </main>
      </>
    );
  });

  const element = (
    <StrictMode>
      <Shop />
    </StrictMode>
  );
  return {router, order, element};
}
