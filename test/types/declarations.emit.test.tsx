// An app that emits declarations. The compiler has to write down the type of each export here, and
// fails if that takes a name which the package does not export.
import {observer} from 'mobx-react';
import type {ComponentProps, ReactNode} from 'react';
import {
  BrowserHistory,
  HistoryStore,
  MemoryHistory,
  RouteMatch,
  Router,
  booleanParam,
  dateParam,
  dehydrate,
  entryState,
  enumParam,
  findShadowedRoutes,
  getServerResult,
  intParam,
  jsonParam,
  listParam,
  schema,
  toHistoryV5,
  type IHistory,
  type RouteSchema,
} from 'snapback-router';
import {Await, Link, NavLink, Route, createLink, lazyView, useBlocker} from 'snapback-router/react';
import {z} from 'zod';

export const history = new BrowserHistory();
export const histories = [history, new MemoryHistory(), toHistoryV5(history)] as const;
export const store = new HistoryStore(history);
export const draft = entryState<string>(history, 'draft');

export const codecs = {
  page: intParam({default: 1}),
  open: booleanParam(),
  day: dateParam(),
  sort: enumParam(['date', 'total']),
  ids: listParam(intParam()),
  filter: jsonParam(z.object({labels: z.array(z.string())}), {default: {labels: []}}),
  size: z.coerce.number().default(10),
};

export const orders = schema({
  $query: codecs,
  $metadata: {title: 'Orders'},
  $extension: {count: 0},
  $children: {
    id: {$match: intParam(), $children: {tab: {$match: RouteMatch.SEGMENT, $optional: true}}},
  },
});

export const router = new Router<'sidebar'>(history);
export const route = router.$route({orders, about: true, hidden: false});
export const sidebar = router.$route('sidebar', {$strict: true, item: {$match: intParam()}});

export const {id: order} = route.orders;
export const {$next: next, $params: params, $rest: rest, $parent: parent} = order;
export const {$metadata: metadata, $router: owner} = order;
export const nextChild = route.$next.orders.id;
export const {$location: place, $pending: pending, $matches: matches, $error: failure} = router;
export const builder = router.$(order, {id: 7});
export const withService = route.orders.$service(() => ({count: 1}));
export const handle = order.$load(({$params}) => $params);
export const served = getServerResult(handle);
export const blocker = order.$block(() => true);
export const removal = order.$guard(() => true);
export const mounted = route.about.$mount({team: {$match: intParam()}});
export const mount = (parent: RouteMatch) => parent.$mount({id: {$match: intParam()}});
export const lazy = route.about.$lazy(async parent => mount(parent));
export const {$previous: previous, $blocked: blocked} = router;
export const outcome = order.$push({id: 7});
export const state = dehydrate(router);
export const shadowed = findShadowedRoutes(route);
export const methods = [order.$push, order.$href, order.$, sidebar.item.$push, router.$] as const;
export const hrefOf = (...args: Parameters<typeof order.$href>) => order.$href(...args);
export const inputOf = (input: Parameters<typeof order.$push>[0]) => input;

export function createApp(given: IHistory) {
  const own = new Router(given);
  const root = own.$route({orders});
  return {router: own, route: root, list: root.orders.$load(() => ['lamp'])};
}

export const section = <T extends RouteSchema>(child: T) => ({$children: {child}});

export const components = {Await, Link, NavLink, Route};
export const ButtonLink = createLink((props: {href?: string; tone?: 'loud'}) => <a {...props} />);
export const AnchorLink = createLink('a');
export const OrderLink = Link<typeof order>;
export const AboutLink = Link<typeof route.about>;
export const linkProps = (props: ComponentProps<typeof OrderLink>) => props;
export const LazyPage = lazyView(order, async () => ({default: (): ReactNode => null}));
export const Page = observer(() => <Link to={order} params={{id: 7}} />);
export const useLeaving = () => useBlocker(order, true);
