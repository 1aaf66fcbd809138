/// <reference types="vite/client" />
import {
  RouteMatch,
  Router,
  enumParam,
  intParam,
  notFound,
  type RouteBuilder,
} from 'snapback-router';
import {cart} from './cart.js';
import {fetchOrder, fetchOrders, fetchSales, fetchUnpaid} from './data/api.js';
import {STATUSES, type Order} from './data/orders.js';
import {history} from './history.js';
import {session} from './session.js';

export const router = new Router<'sidebar' | 'modal'>(history);

export const route = router.$route({
  $children: {
    home: {$match: ''},
    orders: {
      $exact: true,
      $query: {page: intParam({default: 1}), status: enumParam(STATUSES), q: true},
      $children: {
        id: {$match: intParam(), $exact: true, $children: {edit: true}},
      },
    },
    products: {$exact: true, $children: {sku: {$match: RouteMatch.SEGMENT}}},
    checkout: {$children: {delivery: true, review: true}},
    thanks: {$children: {id: {$match: intParam()}}},
    reports: true,
    billing: {$exact: true, $children: {id: {$match: intParam()}}},
    signIn: {$query: {returnTo: true}},
    notFound: {$match: RouteMatch.REST},
  },
});

/** Matched beside any page, as in `/orders/1?_sidebar=/products/lamp`. */
export const sidebar = router.$route('sidebar', {
  $children: {
    help: true,
    products: {$children: {sku: {$match: RouteMatch.SEGMENT}}},
  },
});

/** Matched over a page, as in `/products?_modal=/lamp`. Links to it hide that behind a mask. */
export const modal = router.$route('modal', {
  $children: {sku: {$match: RouteMatch.SEGMENT}},
});

// Loaders

export const orderList = route.orders.$load((next, {signal}) => fetchOrders(next.$params, signal), {
  cache: 60_000,
});

export const order = route.orders.id.$load(
  (next, {signal}) => requireOrder(next.$params.id, signal),
  // The list's filters are in this URL too, and make no difference to an order.
  {deps: ({id}) => id},
);

export const unpaid = route.billing.$load((_next, {signal}) => fetchUnpaid(signal));

export const invoice = route.billing.id.$load((next, {signal}) =>
  requireOrder(next.$params.id, signal),
);

export const sales = route.reports.$load((_next, {signal}) => fetchSales(signal), {defer: true});

async function requireOrder(id: number, signal: AbortSignal): Promise<Order> {
  const found = await fetchOrder(id, signal);
  if (!found) throw notFound();
  return found;
}

// Guards

void router.$setUser(session.user);

// Starting from the wanted address keeps the sidebar that it has.
route.billing.$guard(
  (_next, {transition: {to}}) =>
    !!session.user || router.$scratch().$(to.ref).$(route.signIn, {returnTo: to.ref}),
);
route.signIn.$guard(next => !session.user || pageAfterSignIn(next.$params.returnTo));

route.checkout.$guard(() => cart.count > 0 || route.products);
route.checkout.review.$guard(() => cart.address.trim() !== '' || route.checkout.delivery);
// Thanks are for who has placed the order. Anyone else gets the order, or hears that there is none.
route.thanks.id.$guard(
  ({$params: {id}}) => cart.placed.some(placed => placed.id === id) || route.orders.id.$({id}),
);

/** The page that `returnTo` names, beside the sidebar that is open now. */
function pageAfterSignIn(returnTo = '/'): RouteBuilder {
  // Anyone can write `returnTo`, and `$resolve` accepts only addresses in the app.
  const wanted = router.$resolve(returnTo);
  return wanted?.route ? router.$(wanted.route, wanted.params) : router.$(route.home);
}

// `Status` shows failures, so they need not go to the console as well.
router.$onError(() => {});

// A hot update of this file would start a second router, and leave the old one's guards running.
import.meta.hot?.dispose(() => router.$dispose());
import.meta.hot?.accept(() => location.reload());
