import {
  dehydrate,
  hydrate,
  isNotFound,
  notFound,
  redirect,
  type DehydratedState,
  type LoadHandle,
  type LoadOptions,
} from 'snapback-router';
import {route, router, sidebar, strict} from './app.js';
import {typeOf} from './expect.js';

const list = route.orders.$load(async next => [next.$params.page]);

// The context.
const order = route.orders.id.$load(async (next, {get, preload}) => {
  typeOf(preload).is<boolean>();
  typeOf(get(list)).is<Promise<number[]>>();
  // @ts-expect-error It takes a handle, not a route.
  await get(route.orders);
  // @ts-expect-error The value is behind a promise.
  get(list).length;
  if (next.$params.id < 0) throw notFound();
  if (next.$params.id === 0) throw redirect(route.about);
  return {pages: await get(list)};
});
typeOf(order).is<LoadHandle<{pages: number[]}>>();
typeOf(isNotFound(order.error)).is<boolean>();

// Redirects.
redirect('/about');
redirect(sidebar.cart);
redirect(route.signIn.$({returnTo: '/'}));
redirect(strict.teams.team.$({team: 'a'}));
// @ts-expect-error It needs a target.
redirect();
// @ts-expect-error A status is none.
redirect(302);
// @ts-expect-error Nor is a handle.
redirect(list);
// @ts-expect-error An unknown parameter.
redirect(route.signIn.$({back: '/'}));

// Options.
route.orders.id.$load(() => 1, {
  cache: 60_000,
  deps(params) {
    typeOf(params.id).is<number>();
    typeOf(params.tag).is<string[]>();
    return [params.id];
  },
});
const shared: LoadOptions = {defer: true, cache: undefined, deps: undefined};
route.orders.id.$load(() => 1, shared);
// @ts-expect-error A child's parameter.
route.orders.$load(() => 1, {deps: params => params.id});
// @ts-expect-error It is a function, not a list of keys.
route.orders.$load(() => 1, {deps: ['page']});
// @ts-expect-error It is a time.
route.orders.$load(() => 1, {cache: true});

// The router.
typeOf(router.$status).is<200 | 404 | 500>();
typeOf(router.$reload()).is<Promise<void>>();
// @ts-expect-error It is read-only.
router.$status = 200;

// Hydration.
typeOf(dehydrate(router)).is<DehydratedState>();
hydrate(router, JSON.parse('{}') as unknown);
// @ts-expect-error It takes the router, not a route.
dehydrate(route);
// @ts-expect-error The state is missing.
hydrate(router);
