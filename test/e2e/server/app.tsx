import {observer} from 'mobx-react';
import {StrictMode, useEffect} from 'react';
import {
  RouteMatch,
  Router,
  intParam,
  isNotFound,
  notFound,
  redirect,
  type IHistory,
} from 'snapback-router';
import {Link, NavLink, Route, lazyView, useBlocker} from 'snapback-router/react';

export const PREFIX = '/shop';

/** What differs between the server and the browser, and from one request to the next. */
export interface Environment {
  user: string | undefined;
  fetchOrder(id: number): Promise<string | undefined>;
}

export function declareRoutes(history: IHistory) {
  const router = new Router<'sidebar'>(history);
  const route = router.$route({
    signIn: {$query: {returnTo: true}},
    orders: {$exact: true, $children: {id: {$match: intParam()}}},
    latest: true,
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
  const order = route.orders.id.$load(async next => {
    const title = await environment.fetchOrder(next.$params.id);
    if (title === undefined) throw notFound();
    return {title, placed: new Date(0)};
  });
  const heading = route.orders.id.$load(async (_next, {get}) => {
    const {title} = await get(order);
    return `${title} for ${environment.user}`;
  });
  route.latest.$load(() => Promise.reject(redirect(route.orders.id.$({id: 9}))));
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
        <button
          onClick={() => void router.$reload()}
          data-year={order.value?.placed.getUTCFullYear()}
        />
        <main>
          {!router.$location?.route && 'Not found'}
          <Route match={route.signIn}>Sign in</Route>
          <Route match={route.orders.id}>
            {() => (isNotFound(order.error) ? 'No such order' : heading.value)}
          </Route>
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
  return {router, element};
}
