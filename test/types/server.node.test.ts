// Compiled as a server's project is: with Node's types, and without the DOM library.
import {MemoryHistory, RouteMatch, Router, dehydrate} from 'snapback-router';
import {ReadOnlyHistory} from 'snapback-router/history';
import {Link} from 'snapback-router/react';

const router = new Router(new MemoryHistory({initialRef: '/orders/7'}));
const route = router.$route({$children: {orders: {$children: {id: {$match: RouteMatch.SEGMENT}}}}});

export const id: string = route.orders.id.$params.id;
export const href: string = new ReadOnlyHistory({prefix: '/shop'}).getHRefByRef('/orders');
export const state = dehydrate(router);
export const link = Link;

// @ts-expect-error The declarations must not have collapsed to `any`.
export const misspelt = route.order;
