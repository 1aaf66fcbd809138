import {
  HistoryStore,
  MemoryHistory,
  RouterError,
  type Blocker,
  type IRouteService,
  type LoadHandle,
  type Outcome,
  type Transition,
} from 'snapback-router';
import {route, router, sidebar} from './app.js';
import {typeOf} from './expect.js';

declare const signedIn: boolean;
const order = route.orders.id;

// A hook's arguments.
order.$beforeEnter((next, {descendants, signal, transition}) => {
  typeOf(next.$params.id).is<number>();
  typeOf(next.edit.$matched).is<boolean>();
  typeOf([descendants, signal, transition] as const).is<
    readonly [boolean, AbortSignal, Transition]
  >();
  // @ts-expect-error `next` takes no hooks.
  next.$afterEnter(() => {});
});
order.$willUpdate(next => typeOf(next.$params.page).is<number>(), {traceDescendants: true});
order.$beforeLeave(({transition}) => transition.to.route !== route.about);
// @ts-expect-error A leave hook has no `next`.
order.$beforeLeave(next => next.$params);
// @ts-expect-error Nor has an after hook.
order.$afterEnter(next => next.$params);

// What a before hook returns.
order.$beforeEnter(() => (signedIn ? undefined : route.signIn.$({returnTo: '/'})));
order.$beforeEnter(async () => (signedIn ? true : route.signIn));
order.$beforeUpdate(next => (signedIn ? next.edit : {redirect: '/'}));
order.$beforeEnter(() => route.about.$replace());
order.$beforeEnter(async () => {
  if (!signedIn) return sidebar.cart;
  return undefined;
});
router.$before(({to}, {signal}) => (signal.aborted || to.route ? undefined : route.about));
// @ts-expect-error A ref would be ignored: a redirect is `{redirect}`.
order.$beforeEnter(() => '/sign-in');
// @ts-expect-error The same from an async hook on the router.
router.$before(async () => '/sign-in');
typeOf(order.$afterLeave(() => route.about.$push())).is<() => void>();

// Reactions.
order.$reaction(
  () => order.$params.id,
  id => typeOf(id).is<number>(),
  {fireImmediately: true},
);

// Services.
type User = typeof route.users.name;
class UserService implements IRouteService<User> {
  age: number | undefined;

  beforeEnter(next: User['$next']): boolean {
    return next.$params.name !== 'root';
  }
}
typeOf(route.users.name.$service(() => new UserService()).age).is<number | undefined>();
route.users.name.$service(new UserService());
route.users.name.$service(async user => ({
  age: user.$params.name.length,
  willUpdate: (next, {descendants}) => descendants || typeOf(next.$params.name).is<string>(),
}));
// @ts-expect-error The extension has another type.
route.users.name.$service(() => ({age: 'old'}));
// @ts-expect-error The extension is missing.
route.users.name.$service(() => ({afterEnter() {}}));
// @ts-expect-error A hook returns a ref.
route.about.$service({beforeEnter: () => '/'});

// Loaders.
const data = order.$load(async (next, {signal}) => ({id: next.$params.id, late: signal.aborted}));
typeOf(data.value).is<{id: number; late: boolean} | undefined>();
typeOf(data.status).is<'idle' | 'pending' | 'ready' | 'failed'>();
typeOf(data.error).is<unknown>();
typeOf(data.reload()).is<Promise<void>>();
typeOf(order.$load(next => next.$params.tag, {defer: true})).is<LoadHandle<string[]>>();
// @ts-expect-error There may be no value yet.
data.value.id;
// @ts-expect-error A handle is read-only.
data.value = undefined;
// @ts-expect-error An unknown parameter.
order.$load(next => next.$params.name);

// Blockers.
typeOf(order.$block(() => signedIn)).is<Blocker>();
typeOf(router.$block(() => signedIn).blocked).is<Transition | undefined>();
// @ts-expect-error The test is a function.
order.$block(signedIn);
// @ts-expect-error And it answers at once.
order.$block(async () => signedIn);

// Outcomes narrow by status, and nothing that comes from outside is `any`.
const outcome: Outcome = await router.$back();
if (outcome.status === 'redirected') typeOf(outcome.ref).is<string>();
if (outcome.status === 'failed') typeOf(outcome.error).is<unknown>();
// @ts-expect-error Only a redirect has a ref.
outcome.ref;
router.$onError(error => {
  typeOf(error).is<unknown>();
  // @ts-expect-error An unknown code.
  return error instanceof RouterError && error.code === 'missing';
});
typeOf(router.$location!.data).is<unknown>();
typeOf(router.$location!.params).is<Record<string, unknown>>();
typeOf(router.$error?.error).is<unknown>();

const history = new MemoryHistory<{from: string}>();
typeOf(history.snapshot.entries[0]!.data).is<{from: string} | undefined>();
// @ts-expect-error Data of another type.
history.push('/', {from: 1});
typeOf(new HistoryStore(new MemoryHistory()).location.state).is<unknown>();
