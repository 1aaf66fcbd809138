import {
  RouteMatch,
  findShadowedRoutes,
  schema,
  type Outcome,
  type Place,
  type RouteBuilder,
  type RouteSchema,
} from 'snapback-router';
import {route, router, sidebar, strict} from './app.js';
import {typeOf} from './expect.js';

// Routes follow the schema.
typeOf(route.orders.id.edit.$matched).is<boolean>();
// @ts-expect-error An unknown route.
route.order;
// @ts-expect-error An unknown child.
route.orders.id.view;
// @ts-expect-error `false` is no route.
route.hidden;
// @ts-expect-error Routes cannot be assigned to.
route.about = undefined as never;
// @ts-expect-error Nor can their state.
route.about.$matched = true;

// Any route stands for a `RouteMatch`.
const routes: RouteMatch[] = [route, route.orders.id, route.users.name, sidebar.cart];
routes.push(strict.teams.team.member);
typeOf(router.$location?.route === route.orders.id).is<boolean>();
typeOf(router.$transition?.entering.includes(strict.teams.team)).is<boolean | undefined>();
typeOf(findShadowedRoutes(route)[0]!.by.$name).is<string>();

// The flat root, alone and mixed.
const flat = router.$route({a: true, $query: {q: true}, $children: {b: {$children: {c: true}}}});
typeOf(flat.a.$params).is<{q: string | undefined}>();
typeOf(flat.b.c.$exact).is<boolean>();

// Mistakes in a schema.
// @ts-expect-error A misspelt option.
router.$route({a: {$matches: RouteMatch.SEGMENT}});
// @ts-expect-error The same beside a right one, further down.
router.$route({$children: {a: {$children: {b: {$exact: true, $matches: 'x'}}}}});
// @ts-expect-error The same on a root.
router.$route({$child: {a: true}});
// @ts-expect-error The same in a group.
router.$route('sidebar', {a: {$exact: true, $querry: {}}});
// @ts-expect-error Only the root is flat.
router.$route({a: {$exact: true, b: true}});
// @ts-expect-error A route is a boolean or options.
router.$route({a: 'a'});
// @ts-expect-error `$strict` belongs on the root.
router.$route({a: {$exact: true, $strict: true}});
// @ts-expect-error A root has no segment to match.
router.$route({$match: 'a', $children: {b: true}});
// @ts-expect-error A number is no pattern.
router.$route({a: {$match: 7}});
// @ts-expect-error Nor a query id.
router.$route({a: {$query: {q: 7}}});

// A schema that is written apart keeps its types.
const user = schema({$match: RouteMatch.SEGMENT, $query: {tab: true}, $children: {posts: true}});
const top = schema({user, off: false, $strict: true});
typeOf(router.$route(top).user.posts.$params).is<{user: string; tab: string | undefined}>();
// @ts-expect-error `$strict` is kept too.
router.$route(top).user.$push();
// @ts-expect-error A misspelt option in it.
schema({$exact: true, $children: {a: {$exact: true, $matches: 'x'}}});
const frozen = {$children: {id: {$match: /\d+/, $query: {q: true}}}} as const;
typeOf(router.$route(frozen).id.$params).is<{id: string; q: string | undefined}>();
const checked = {$query: {q: true}} satisfies RouteSchema;
typeOf(router.$route({checked}).checked.$params).is<{q: string | undefined}>();
declare const flag: boolean;
typeOf(router.$route({beta: flag}).beta.$matched).is<boolean>();

// Parameters: the path's are there, the query's may be absent, and a fixed `$match` makes none.
typeOf(route.users.name.$params).is<{lang: string | undefined; name: string}>();
typeOf(route.signIn.$params).is<{lang: string | undefined; returnTo: string | undefined}>();
typeOf(route.orders.id.edit.$params.id).is<number>();
typeOf(route.orders.$next.id.$params.id).is<number>();
// @ts-expect-error A child's parameter.
route.orders.$params.id;
// @ts-expect-error A sibling's key.
route.about.$params.returnTo;
const clash = router.$route({$query: {id: true}, id: {$match: /\d+/}});
typeOf(clash.id.$params).is<{id: string}>();

// Calls.
typeOf(route.orders.id.$push({id: 7}, {data: {}, hash: 'top'})).is<Promise<Outcome>>();
typeOf(route.orders.id.$href()).is<string>();
route.orders.$replace({page: undefined, lang: 'en'});
route.orders.id.$push(route.orders.id.$params);
route.about.$push(undefined, {onComplete() {}});
sidebar.cart.$push({}, {leave: true});
route.orders.id.$isActive({id: 7}, {exact: true});
// @ts-expect-error An unknown parameter.
route.orders.id.$push({id: 7, idd: 7});
// @ts-expect-error The same on a route that has none.
sidebar.cart.$href({id: 7});
// @ts-expect-error A value of the wrong type.
route.orders.id.$href({id: '7'});
// @ts-expect-error The same for text.
route.users.name.$push({name: 7});
// @ts-expect-error The same in `$isActive`.
route.orders.id.$isActive({id: '7'});
// @ts-expect-error The same in `$preload`.
route.orders.id.$preload({id: '7'});
// @ts-expect-error An unknown option.
route.about.$push({}, {state: 1});

// Builders.
typeOf(sidebar.cart.$(route.orders.id, {id: 7})).is<RouteBuilder<'sidebar' | 'dialog'>>();
router.$(route.about).$(sidebar.cart).$('?page=2').$leave(['dialog']).$push({hash: 'top'});
// @ts-expect-error A value of the wrong type.
router.$(route.orders.id, {id: '7'});
// @ts-expect-error An unknown parameter.
router.$current.$(route.about, {id: 7});
// @ts-expect-error The same for the second route.
sidebar.cart.$(route.about, {id: 7});
// @ts-expect-error The router takes refs.
router.$push(route.about);
typeOf(router.$resolve(route.signIn.$params.returnTo)).is<Place | undefined>();

// `$strict` requires every path parameter, and nothing else.
strict.about.$push();
strict.teams.$href({page: 2});
strict.teams.team.member.$push({team: 'a', member: 1});
strict.teams.team.member.$isActive({member: 1});
router.$(strict.about).$(strict.teams.team, {team: 'a'});
// @ts-expect-error None is given.
strict.teams.team.$push();
// @ts-expect-error An ancestor's is missing.
strict.teams.team.member.$href({member: 1});
// @ts-expect-error `undefined` is not a value.
strict.teams.team.$ref({team: undefined});
// @ts-expect-error None is given to the route's builder.
strict.teams.team.$();
// @ts-expect-error Nor on `$next`.
strict.teams.team.$next.$replace();
// @ts-expect-error Nor to the router's builder.
router.$(strict.teams.team);
// @ts-expect-error Nor as a builder's next part.
router.$current.$(strict.teams.team);
// @ts-expect-error Nor as a route's second part.
sidebar.cart.$(strict.teams.team);

// Groups.
typeOf(router.$groups).is<('sidebar' | 'dialog')[]>();
typeOf(sidebar.cart.$group).is<'sidebar' | undefined>();
typeOf(route.about.$group).is<undefined>();
route.about.$parallel({groups: ['dialog'], matches: [sidebar.cart]});
route.about.$push({}, {leaves: ['sidebar', 'dialog']});
// @ts-expect-error An unknown group.
router.$route('drawer', {a: true});
// @ts-expect-error The same in `leaves`.
route.about.$push({}, {leaves: 'drawer'});
// @ts-expect-error The same in `$leave`.
route.about.$().$leave('drawer');
// @ts-expect-error The same in `$parallel`.
route.about.$parallel({groups: ['drawer']});

// Metadata is inherited, and an extension is not.
typeOf(route.orders.id.$metadata.title).is<string>();
typeOf(route.orders.id.$metadata.icon).is<string>();
typeOf(route.users.name.age).is<number | undefined>();
// @ts-expect-error A sibling's metadata.
route.about.$metadata.icon;
// @ts-expect-error A child's extension.
route.users.age;
