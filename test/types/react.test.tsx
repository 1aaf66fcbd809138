import {createElement, createRef, forwardRef, type ComponentProps, type ElementType} from 'react';
import type {Blocker, MemoryHistory, RouteMatch} from 'snapback-router';
import {
  Await,
  Link,
  NavLink,
  Route,
  createLink,
  lazyView,
  useBlocker,
  useEntryState,
  useLayer,
  type LinkProps,
  type LinkTarget,
  type NavLinkProps,
  type RouteComponentProps,
} from 'snapback-router/react';
import {route, router, sidebar, strict} from './app.js';
import {typeOf} from './expect.js';

const order = route.orders.id;
declare const anyRoute: RouteMatch;

// <Link>
<Link to={order} params={{id: 7, tag: ['a']}} hash="top" data={{}} replace preload />;
<Link to={order.edit}>Edit</Link>;
<Link to={sidebar.cart} toggle leave={false} />;
<Link to={order.$({id: 7})} target="_blank" download rel="noopener" ref={createRef()} />;
<Link to={order} onClick={event => typeOf(event.currentTarget.href).is<string>()} />;
<Link to={anyRoute} params={{anything: 1}} />;
<Link to={anyRoute.$matched ? route.about : order.$()} />;
[route.about, route.orders, sidebar.cart].map(to => <Link key={to.$name} to={to} />);
declare const untyped: any;
<Link to={untyped} params={{id: 7}} />;
<Link to={order as never} />;
<Link to={sidebar.cart} mask={order.$({id: 7})} keepScroll keepQuery={false} />;
<Link to={sidebar.cart} mask={route.about} />;
<Link to={sidebar.cart} mask="/cart" />;
// @ts-expect-error A mask is an address.
<Link to={sidebar.cart} mask />;
// @ts-expect-error An unknown route.
<Link to={route.order} />;
// @ts-expect-error A ref is no target.
<Link to="/about" />;
// @ts-expect-error A value of the wrong type.
<Link to={order} params={{id: '7'}} />;
// @ts-expect-error An unknown parameter.
<Link to={order} params={{id: 7, idd: 7}} />;
// @ts-expect-error The same on a route that has none.
<Link to={sidebar.cart} params={{id: 7}} />;
// @ts-expect-error A builder has its own parameters.
<Link to={order.$()} params={{id: 7}} />;
// @ts-expect-error The link makes its own href.
<Link to={order} href="/" />;
// @ts-expect-error Only a NavLink can be exact.
<Link to={order} exact />;
// @ts-expect-error The element is an anchor.
<Link to={order} ref={createRef<HTMLInputElement>()} />;

// `$strict`
<Link to={strict.about} />;
<Link to={strict.teams.team.member} params={{team: 'a', member: 1}} />;
// @ts-expect-error No parameters.
<Link to={strict.teams.team} />;
// @ts-expect-error Too few.
<NavLink to={strict.teams.team.member} params={{member: 1}} />;
// @ts-expect-error `undefined` is none.
<NavLink to={strict.teams.team} params={undefined} />;

// <NavLink>
<NavLink to={order} params={{id: 7}} exact activeClassName="on" className="tab" />;
// @ts-expect-error A value of the wrong type.
<NavLink to={order} params={{id: '7'}} />;

// Links that an app wraps, chooses between, or hands to a component library.
export function Tab<T extends LinkTarget>({title, ...props}: NavLinkProps<T>) {
  return <NavLink {...props}>{title}</NavLink>;
}
// @ts-expect-error A wrapper checks parameters too.
<Tab to={order} params={{id: '7'}} />;
export const Button = forwardRef<HTMLAnchorElement, Omit<LinkProps, 'ref'>>((props, ref) => (
  <Link {...props} ref={ref} />
));
const Either = anyRoute.$matched ? NavLink : Link;
<Either to={order} params={{id: 7}} />;
declare function Styled(props: ComponentProps<typeof Link>): null;
<Styled to={route.about} />;
export const elements: ElementType[] = [Link, NavLink, Route];
createElement(Link, {to: route.about}, 'About');

// createLink keeps the props of its component, and checks those of a link.
declare function Chip(props: {tone: 'calm' | 'loud'; href: string; children?: string}): null;
const ChipLink = createLink(Chip);
const ButtonLink = createLink(forwardRef<HTMLButtonElement, ComponentProps<'button'>>(() => null));
<ChipLink to={order} params={{id: 7}} tone="calm" preload keepQuery={false} />;
<ButtonLink to={order.$()} disabled ref={createRef<HTMLButtonElement>()} />;
// @ts-expect-error The component's own prop is missing.
<ChipLink to={order} />;
// @ts-expect-error It has no such prop.
<ChipLink to={order} tone="calm" download />;
// @ts-expect-error A value of the wrong type.
<ChipLink to={order} params={{id: '7'}} tone="calm" />;
// @ts-expect-error No parameters.
<ButtonLink to={strict.teams.team} />;
// @ts-expect-error The link makes its own href.
<ChipLink to={order} tone="calm" href="/" />;
// @ts-expect-error The element is a button.
<ButtonLink to={order} ref={createRef<HTMLInputElement>()} />;

// <Route>
declare function OrderPage(props: RouteComponentProps<typeof order>): null;
declare function AnyPage(props: RouteComponentProps): null;
declare function PlainPage(): null;
declare function NeedyPage(props: {title: string}): null;
<Route match={order} exact component={OrderPage} />;
<Route match={order} component={AnyPage} />;
<Route match={[route.about, order, sidebar.cart]} component={PlainPage} />;
<Route match={[route.about, order]} component={AnyPage} />;
<Route match={order}>{match => match.$params.id.toFixed()}</Route>;
<Route match={[order, route.users.name]}>{match => match.$params.lang}</Route>;
<Route match={strict.teams.team}>
  Team <b />
</Route>;
// @ts-expect-error The page is for another route.
<Route match={route.about} component={OrderPage} />;
// @ts-expect-error The page needs props that it will not get.
<Route match={order} component={NeedyPage} />;
// @ts-expect-error Only one of the routes has that parameter.
<Route match={[order, route.about]}>{match => match.$params.id}</Route>;
// @ts-expect-error A builder matches nothing.
<Route match={order.$()} />;

// <Await>
const title = order.$load(async () => 'Lamp');
<Await handle={title} pending="Loading" pendingMs={200} error={<b />} notFound={null}>
  {value => (typeOf(value).is<string>(), value)}
</Await>;
<Await
  handle={title}
  error={(error, retry) => (typeOf(error).is<unknown>(), (<a onClick={retry} />))}
>
  {() => null}
</Await>;
// @ts-expect-error The value is text.
<Await handle={title}>{(value: number) => value}</Await>;
// @ts-expect-error The child is a function.
<Await handle={title}>Lamp</Await>;
// @ts-expect-error A promise is no handle.
<Await handle={Promise.resolve('Lamp')}>{() => null}</Await>;

// useBlocker
export function useBlockers(): void {
  typeOf(useBlocker(order, true)).is<Blocker>();
  useBlocker(router, () => true);
  useBlocker(strict.teams.team, false);
  useBlocker(router, move => move?.to.route !== order);
  // @ts-expect-error There is no move for the unload prompt.
  useBlocker(router, move => move.to.route !== order);
  // @ts-expect-error The condition is required.
  useBlocker(router);
}

// useLayer and useEntryState
export function useStack(history: MemoryHistory<{from: string}>, close: () => void): void {
  useLayer(router, true, close);
  useLayer(history, true, close, {canClose: async () => false});
  // @ts-expect-error A route has no entries.
  useLayer(order, true, close);
  // @ts-expect-error Something must hear of Back.
  useLayer(router, true);

  const [rows, setRows] = useEntryState<number[]>(router, 'rows', []);
  typeOf(rows).is<number[]>();
  setRows(before => [...before, 1]);
  typeOf(useEntryState(history, 'note', () => 'text')[0]).is<string>();
  // @ts-expect-error A value of the wrong type.
  setRows(['1']);
}

// lazyView keeps the props of its component.
const LazyOrder = lazyView(order, async () => ({default: OrderPage}));
const LazyPlain = lazyView(route.about, async () => ({default: PlainPage}));
const LazyNeedy = lazyView(route.about, async () => ({default: NeedyPage}));
<Route match={order} component={LazyOrder} />;
<Route match={route.about} component={LazyPlain} />;
<LazyPlain />;
<LazyNeedy title="About" />;
// @ts-expect-error A prop is missing.
<LazyNeedy />;
// @ts-expect-error The module has no default export.
lazyView(order, async () => ({OrderPage}));

// An option may be `undefined`, as the props of an anchor may.
declare const maybe: {hash: string | undefined; replace: boolean | undefined};
<Link to={route.about} {...maybe} />;
route.about.$push({}, {hash: maybe.hash});
