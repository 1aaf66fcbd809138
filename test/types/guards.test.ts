import {
  intParam,
  type IHistory,
  type Outcome,
  type RouteMatch,
  type Transition,
} from 'snapback-router';
import {route, router, sidebar, strict} from './app.js';
import {typeOf} from './expect.js';

declare const signedIn: boolean;
const order = route.orders.id;

// Guards.
order.$guard((next, {transition}) => {
  typeOf(next.$params.id).is<number>();
  return signedIn || route.signIn.$({returnTo: transition.to.ref});
});
order.$guard(() => '/sign-in');
order.$guard((_next, {preload}) => (preload ? null : true), {preload: true});
// @ts-expect-error A ref would be ignored: a before hook's redirect is `{redirect}`.
order.$beforeEnter(() => '/sign-in');
// @ts-expect-error An unknown parameter.
order.$guard(next => !next.$params.name);
typeOf(router.$revalidate()).is<Promise<Outcome>>();
router.$onRefuse((transition, {route: refuser, by}) => {
  typeOf(transition).is<Transition>();
  typeOf(refuser).is<RouteMatch | undefined>();
  // @ts-expect-error A will hook cannot veto.
  return by === 'willEnter';
});
order.$block(transition => transition?.to.route !== route.signIn);
// @ts-expect-error There is no transition for the unload prompt.
router.$block(transition => transition.to.ref !== '/');

// Breadcrumbs.
for (const match of router.$matches) {
  typeOf(match.$metadata.title).is<unknown>();
  typeOf(match.$href()).is<string>();
  match.$parent satisfies RouteMatch | undefined;
}
router.$matches.includes(route.orders);
router.$matches satisfies readonly RouteMatch[];
// @ts-expect-error The list is the router's own.
router.$matches.pop();

// `$rest` is any route below, so it has the parameters of this one and none of its children.
typeOf(route.orders.$rest.$params.page).is<number>();
route.orders.$rest.$afterEnter(() => route.$rest === route.orders);
// @ts-expect-error It may be `id` itself.
route.orders.$rest.id;
// @ts-expect-error The same for a view.
route.orders.$next.$rest.id;

// Editing the history.
typeOf(router.$history).is<IHistory>();
typeOf(order.$backTo({id: 7})).is<Promise<Outcome>>();
strict.teams.team.$backTo();
order.$removeEntries({id: 7}, {to: route.orders});
order.$removeEntries({}, {to: order.$({id: 8})});
// @ts-expect-error The id is a number.
order.$backTo({id: '7'});
// @ts-expect-error An unknown parameter.
order.$removeEntries({name: 'x'});
// @ts-expect-error This route has no parameter of that name either.
route.about.$removeEntries({id: 7});
// @ts-expect-error `to` is no ref.
order.$removeEntries({}, {to: '/'});

sidebar.cart.$push({}, {mask: route.about, keepScroll: true});
router.$(sidebar.cart).$replace({mask: order.$({id: 7})});
router.$push('/', {mask: '/about'});
// @ts-expect-error A mask is a ref, a route or a builder.
router.$push('/', {mask: 7});
// @ts-expect-error A ref has no mask.
route.about.$ref({}, {mask: '/'});

// Users.
typeOf(router.$setUser('ada')).is<Promise<Outcome>>();
void router.$signOut({run: async () => 1, remove: [route.orders, sidebar], to: route.signIn});
// @ts-expect-error An id is a string.
void router.$setUser(7);

// What a shell reads.
typeOf(router.$previous?.route?.$metadata.title).is<string | undefined>();
typeOf(router.$blocked?.transition).is<Transition | undefined>();

// Routes that come later.
const mounted = order.$mount({
  line: {$match: intParam(), $query: {note: true}, $metadata: {title: 'Line'}},
  off: false,
});
typeOf(mounted.line.$params.line).is<number>();
typeOf(mounted.line.$params.id).is<number>();
typeOf(mounted.line.$params.note).is<string | undefined>();
mounted.line.$load(next => typeOf(next.$params.line).is<number>());
void mounted.line.$push({id: 1, line: 2});
void mounted.$push({id: 1});
// @ts-expect-error A parameter of the wrong type.
void mounted.line.$push({line: '2'});
// @ts-expect-error A child that is switched off.
mounted.off;
// @ts-expect-error A misspelt option.
order.$mount({line: {$macth: 'x'}});

const mount = (parent: RouteMatch) => parent.$mount({sku: {$match: intParam()}});
typeOf(route.orders.$lazy(async parent => mount(parent)).value?.sku.$params.sku).is<
  number | undefined
>();
route.orders.$lazy(parent => typeOf(parent.id.$params.id).is<number>());
