import {autorun} from 'mobx';
import {
  RouteMatch,
  Router,
  intParam,
  listParam,
  type IHistory,
  type LoadOptions,
  type Outcome,
} from 'snapback-router';
import {afterTest, createRouter, deferred, nameOf, type Deferred} from './setup.js';

export const DONE = {status: 'done'};
export const VETOED = {status: 'vetoed'};
export const SUPERSEDED = {status: 'superseded'};
export const redirectedTo = (ref: string): Outcome => ({status: 'redirected', ref});
export const failedWith = (error: unknown): Outcome => ({status: 'failed', error});

export const PHASES = ['before', 'will', 'after'] as const;
export const EVENTS = ['Enter', 'Update', 'Leave'] as const;

/** The routes of a small app, with a sidebar. */
export function declareShop(router: Router<'sidebar'>) {
  const route = router.$route({
    a: {$query: {q: true}},
    b: true,
    c: true,
    signIn: {$query: {returnTo: true}},
    orders: {
      $exact: true,
      $query: {page: intParam({default: 1}), tag: listParam()},
      $children: {id: {$match: intParam(), $exact: true, $children: {edit: true}}},
    },
    files: {$children: {name: {$match: RouteMatch.SEGMENT}}},
  });
  const sidebar = router.$route('sidebar', {cart: true, help: true});
  return {router, route, sidebar};
}

export type Shop = ReturnType<typeof createShop>;

/** The app before its first navigation. */
export function createShop(initialRef = '/') {
  const {router, history} = createRouter<'sidebar'>(initialRef);
  return {...declareShop(router), history};
}

/** The app at rest on the last of `refs`, with an entry for each. */
export async function openShop(first = '/', ...refs: string[]): Promise<Shop> {
  const shop = createShop(first);
  await shop.router.$settled();
  for (const ref of refs) await shop.history.push(ref);
  return shop;
}

/** The app on a history that exists already. */
export function shopOn(history: IHistory): ReturnType<typeof declareShop> {
  const router = new Router<'sidebar'>(history);
  afterTest(() => router.$dispose());
  return declareShop(router);
}

/** Logs every hook of these routes, as `beforeEnter orders.id`. */
export function logHooks(routes: RouteMatch[], log: string[] = []): string[] {
  for (const route of routes) {
    for (const phase of PHASES) {
      for (const event of EVENTS) {
        route[`$${phase}${event}`](() => void log.push(`${phase}${event} ${nameOf(route)}`));
      }
    }
  }
  return log;
}

/** What an observer of `read` has seen, one item for each run. */
export function observe<T>(read: () => T): T[] {
  const seen: T[] = [];
  afterTest(autorun(() => seen.push(read())));
  return seen;
}

/** Takes the router's errors away from the console. */
export function errorsOf(router: Router): unknown[] {
  const errors: unknown[] = [];
  router.$onError(error => errors.push(error));
  return errors;
}

/** A promise that never settles. */
export function hang(): Promise<never> {
  return new Promise(() => {});
}

export interface Request extends Deferred<string> {
  params: Record<string, unknown>;
  signal: AbortSignal;
}

/** A loader that answers only when told to. `requests` grows by each run. */
export function manualLoader(route: RouteMatch, options?: LoadOptions) {
  const requests: Request[] = [];
  const handle = route.$load((next, {signal}) => {
    requests.push({...deferred<string>(), params: next.$params, signal});
    return requests.at(-1)!.promise;
  }, options);
  return {handle, requests};
}
