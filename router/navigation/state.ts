import {RouterError, type IHistory} from '../../history/index.js';
import {agreedToLeave} from '../../internal/leaving.js';
import {notify} from '../../internal/notify.js';
import {inAction} from '../action.js';
import type {
  NextRouteMatch,
  RouteMatch,
  Router,
  RouterErrorListener,
  RouterRefusalListener,
  Transition,
} from '../contract.js';
import type {Group, RouteNode} from '../schema/node.js';
import {resolveRef} from '../url/resolve.js';
import {fixedSource, type Source} from '../url/source.js';
import {HookRegistry} from './hooks.js';
import type {LazyAttempts} from './lazy-attempts.js';
import {Store} from './store.js';

/** The way between nodes and the objects that apps hold. The router hands it in. */
export interface RouteObjects {
  routeOf(node: RouteNode): RouteMatch;
  /** The route as it is at the URL of `source`. */
  viewOf(node: RouteNode, source: Source): NextRouteMatch;
  /** Gives the route and the views of `node` the children that it has been given since. */
  updateChildren(node: RouteNode): void;
  /** The node of a route or a view of this router. */
  nodeOf(value: unknown): RouteNode | undefined;
  /** The ref that a hook of `group` redirects `pending` to by returning `result`, if it does. */
  redirectOf(result: NonNullable<unknown>, group: Group, pending: Source): string | undefined;
}

const states = new WeakMap<Router, RouterState>();

/** All that a feature sees of a router. To observe its fields, call `store.observe(state)`. */
export class RouterState {
  readonly groups: Group[] = [];
  readonly store = new Store();
  readonly hooks = new HookRegistry();
  readonly errorListeners = new Set<RouterErrorListener>();
  readonly refusalListeners = new Set<RouterRefusalListener>();
  /** What disposal has yet to stop. */
  readonly cleanups = new Set<() => void>();
  /** Those of each `$lazy` that is loading. */
  readonly lazyAttempts = new Set<LazyAttempts>();
  /** How many times routes have been declared. */
  revision = 0;
  /** How many times the app has said that the guards' answers may have changed. */
  revalidations = 0;
  /** Drops what the loaders have kept, if there are any. */
  onRevalidate: (() => void) | undefined;
  /** Has the loaders drop what they show from before the last revalidation. */
  onRefusal: ((pageStays: boolean) => void) | undefined;
  /** Is called when a navigation begins or ends a wait for a hook, for data or for code. */
  onWait!: () => void;
  /** Whether `$setUser` has ever been given a user. */
  namesUsers = false;
  /** What `$setUser` was last given. */
  user: string | undefined;
  /** Set while the user has agreed to leave, and is asked no further. Observable by itself. */
  readonly leave = {isAgreed: false};
  /** Whether a hook is on the call stack, or its answer is being read. */
  inHook = false;
  disposed = false;

  readonly #atom = this.store.atomOf(this);

  constructor(
    readonly router: Router,
    readonly history: IHistory,
    readonly routes: RouteObjects,
  ) {
    states.set(router, this);
  }

  /** Tells those who observe the router's own state, as against the URL, to look again. */
  changed(): void {
    this.#atom.reportChanged();
  }

  setLeaveAgreed(isAgreed: boolean): void {
    this.leave.isAgreed = isAgreed;
    agreedToLeave[isAgreed ? 'add' : 'delete'](this.history);
    this.store.change(this.leave);
  }

  /** A URL other than the committed one, to read routes from or to build on. */
  sourceAt(ref: string): Source {
    return fixedSource(resolveRef(this.groups, ref), this.store);
  }

  /** Runs `work` as a hook: in an action, so whoever set it off does not depend on what it reads. */
  asHook<T>(work: () => T): T {
    const {inHook} = this;
    this.inHook = true;
    try {
      return inAction(work);
    } finally {
      this.inHook = inHook;
    }
  }

  report(error: unknown, transition: Transition): void {
    const listeners = [...this.errorListeners];
    if (!listeners.length) console.error(error);
    for (const listener of listeners) notify(listener, [error, transition]);
  }

  /** Calls `free` if lazy code that is running fails, so that its next try can declare the same. */
  declareLate(free: () => void): void {
    for (const {frees} of this.lazyAttempts) frees.push(free);
  }

  /** Calls `cleanup` when the router is disposed: at once, if it already is. */
  own(cleanup: () => void): void {
    if (this.disposed) cleanup();
    else this.cleanups.add(cleanup);
  }

  assertAlive(): void {
    if (this.disposed) throw new RouterError('disposed', 'The router is disposed. Make a new one.');
  }
}

/** For a feature that is a function of its own, and is given the router. */
export function stateOf(router: Router): RouterState {
  const state = states.get(router);
  if (!state) throw new RouterError('invalid-argument', 'Pass a router.');
  return state;
}
