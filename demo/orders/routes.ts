import {RouteMatch, Router, enumParam, intParam} from 'snapback-router';
import {BillingService} from './billing-service.js';
import {fetchOrder, fetchOrders} from './data/api.js';
import {STATUSES, type Order} from './data/orders.js';
import {history} from './history.js';
import {session} from './session.js';

export const router = new Router<'sidebar'>(history);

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
    reports: true,
    billing: {$extension: {unpaid: [] as Order[]}},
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

export const orderList = route.orders.$load((next, {signal}) => fetchOrders(next.$params, signal));

export const order = route.orders.id.$load((next, {signal}) => fetchOrder(next.$params.id, signal));

route.billing.$beforeEnter((_next, {transition}) =>
  session.signedIn ? undefined : route.signIn.$({returnTo: transition.to.ref}),
);

route.billing.$service(() => new BillingService());

// `NavigationStatus` shows failures, so they need not go to the console as well.
router.$onError(() => {});
